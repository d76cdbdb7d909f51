package dev.varve.cli;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import dev.varve.geomodel.io.WriteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code varve convert}: writes a grid file in another format. */
@Command(
    name = "convert",
    description = "Write a grid file in another format.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  varve convert image.gslib image.vti",
      "  varve convert ensemble.vti 'real-{n}.grdecl' --porosity 0=0.05,1=0.25 \\",
      "      --permeability 0=1,1=500"
    })
final class ConvertCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "IN", description = "A grid or a stack of grids.")
  private Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description =
          "A .npy, .npz, .gslib, .vti, .vtu, .vtk, .grdecl, .png, .tif or .csv file. With {n} in"
              + " its name, each grid gets a file.")
  private Path out;

  @Option(
      names = "--realization",
      paramLabel = "N",
      description = "Take only this grid of a stack, counted from 0.")
  private @Nullable Integer realization;

  @Mixin private GridFileOptions gridFile;

  @Option(
      names = "--like",
      paramLabel = "FILE",
      description = "Take the geometry and active cells from this grid, of the same size.")
  private @Nullable Path like;

  @Option(
      names = "--origin",
      paramLabel = "X,Y[,Z]",
      converter = Converters.Origin.class,
      description = "Set the outer corner of the first cell.")
  private @Nullable Point origin;

  @Option(
      names = "--cell",
      paramLabel = "DX,DY[,DZ]",
      converter = Converters.CellSize.class,
      description = "Set the size of a cell.")
  private @Nullable Point cell;

  @Option(
      names = "--rotation",
      paramLabel = "DEGREES",
      description = "Set the angle from east to the x axis, anticlockwise.")
  private @Nullable Double rotation;

  @Option(names = "--depth", description = "Take z as depth, and the first layer as the top.")
  private boolean depth;

  @Mixin private ExportOptions export;

  @Override
  public Integer call() throws IOException {
    WriteOptions options = export.writeOptions();
    List<Grid> grids = chosen(Grids.readAll(in, gridFile.readOptions()));
    GridSpec spec = place(grids.get(0).spec());
    for (Path file : Grids.files(out, grids.size())) {
      Outputs.checkApart(file, in);
      if (like != null) {
        Outputs.checkApart(file, like);
      }
    }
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

  private GridSpec place(GridSpec own) {
    GridSpec spec = like == null ? own : Grids.readSpec(like, ReadOptions.defaults());
    if (spec.nx() != own.nx() || spec.ny() != own.ny() || spec.nz() != own.nz()) {
      throw new InputException(
          in, "the grid is " + own + ", but --like is " + spec, "give grids of one size");
    }
    if (own.isDepth() && !spec.isDepth() && !depth && own.nz() > 1) {
      throw new InputException(
          in, "the grid is in depth, and --like would turn it over", "give a grid in depth");
    }
    if (spec.corners().isPresent() && (origin != null || cell != null || rotation != null)) {
      throw new InputException(
          "a corner-point grid cannot be moved", "leave out --origin, --cell and --rotation");
    }
    spec = origin == null ? spec : spec.withOrigin(origin.x(), origin.y(), origin.z());
    spec = cell == null ? spec : spec.withCell(cell.x(), cell.y(), cell.z());
    spec = rotation == null ? spec : spec.withRotation(rotation);
    return depth ? spec.withDepth(true) : spec;
  }

  private static Grid moved(Grid grid, GridSpec spec) {
    if (spec.equals(grid.spec())) {
      return grid;
    }
    byte[] cells = new byte[spec.cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) grid.at(i);
    }
    return Grid.of(spec, grid.facies(), cells);
  }
}
