package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Writes legacy VTK structured points as text, with an array of cell data for each grid. */
final class LegacyVtkWriter implements GridWriter {
  private static final int LONGEST_TITLE = 255;

  @Override
  public List<String> extensions() {
    return List.of("vtk");
  }

  @Override
  public Optional<String> loss(GridSpec spec) {
    return GridWriter.lossOfBoxes(spec);
  }

  @Override
  public void write(GridStack stack, OutputStream out, Path file) throws IOException {
    GridSpec spec = stack.spec();
    String title = "Facies" + Label.of(stack.facies(), spec).text();
    if (title.length() > LONGEST_TITLE) {
      title = "Facies" + Label.of(List.of(), spec).text();
    }
    Writer text = GridWriter.text(out);
    text.write("# vtk DataFile Version 3.0\n" + title + "\nASCII\nDATASET STRUCTURED_POINTS\n");
    text.write("DIMENSIONS " + (spec.nx() + 1) + " " + (spec.ny() + 1) + " " + (spec.nz() + 1));
    text.write("\nORIGIN " + GridWriter.words(spec.origin()));
    text.write("\nSPACING " + GridWriter.words(spec.cell()) + "\nCELL_DATA " + spec.cells() + "\n");
    int[] codes = stack.codes();
    for (int g = 0; g < stack.count(); g++) {
      text.write("SCALARS " + stack.name(g) + " int 1\nLOOKUP_TABLE default\n");
      byte[] cells = stack.next();
      for (int i = 0; i < cells.length; i++) {
        text.write(codes[cells[i]] + (i % 20 == 19 || i == cells.length - 1 ? "\n" : " "));
      }
    }
    text.flush();
  }
}
