package dev.varve.cli.commands;

import dev.varve.cli.options.ExportOptions;
import dev.varve.cli.options.GridFileOptions;
import dev.varve.cli.options.PlaceOptions;
import dev.varve.geomodel.formats.output.Outputs;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.WriteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code varve convert}: writes a grid file in another format. */
@Command(
    name = "convert",
    description = "Write a grid file in another format.",
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  varve convert image.gslib image.vti",
      "  varve convert ensemble.vti 'real-{n}.grdecl' --porosity 0=0.05,1=0.25 \\",
      "      --permeability 0=1,1=500"
    })
public final class ConvertCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "IN", description = "A grid or a stack of grids.")
  private Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description =
          "A .npy, .npz, .gslib, .vti, .vtu, .vtk, .grdecl, .roff, .roffasc, .asc, .png, .tif,"
              + " .csv or .xyz file. With {n} in its name, each grid gets a file.")
  private Path out;

  @Option(
      names = "--realization",
      paramLabel = "N",
      description = "Take only this grid of a stack, counted from 0.")
  private @Nullable Integer realization;

  @Mixin private GridFileOptions gridFile;
  @Mixin private PlaceOptions place;
  @Mixin private ExportOptions export;

  @Override
  public Integer call() throws IOException {
    WriteOptions options = export.writeOptions();
    List<Grid> grids = chosen(Grids.readAll(in, gridFile.readOptions()));
    GridSpec spec = place.placed(grids.get(0).spec(), in, gridFile);
    Outputs.checkApart(
        Grids.files(out, grids.size()),
        Stream.concat(Stream.of(in), place.file().stream()).toList());
    Grids.write(out, grids.stream().map(grid -> moved(grid, spec)).toList(), options);
    String count = grids.size() == 1 ? "1 grid" : grids.size() + " grids";
    System.out.println("Wrote " + count + " of " + spec + " to " + out);
    return 0;
  }

  private List<Grid> chosen(List<Grid> grids) {
    if (realization == null) {
      return grids;
    }
    if (realization < 0 || realization >= grids.size()) {
      throw new InputException(
          in, "there is no realization " + realization, "give 0 to " + (grids.size() - 1));
    }
    return List.of(grids.get(realization));
  }

  private Grid moved(Grid grid, GridSpec spec) {
    // Equal grids may still differ in their units, map axes and sub-grids.
    if (spec.equals(grid.spec()) && place.file().isEmpty()) {
      return grid;
    }
    byte[] cells = new byte[spec.cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) grid.at(i);
    }
    List<Integer> subgrids = (spec.subgrids().isEmpty() ? grid.spec() : spec).subgrids();
    return Grid.of(spec.withSubgrids(subgrids), grid.facies(), cells);
  }
}
