package dev.varve.cli.commands;

import dev.varve.cli.options.CommonOptions;
import dev.varve.cli.options.GridFileOptions;
import dev.varve.cli.options.PlaceOptions;
import dev.varve.cli.options.SeismicOptions;
import dev.varve.geomodel.formats.MapFiles;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.output.Outputs;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.seismic.SeismicModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code varve seismic}: makes synthetic seismic from facies. */
@Command(
    name = "seismic",
    description = "Make synthetic seismic from a facies grid.",
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n",
    footer = "  varve seismic truth.npy --cell 50,50,0.5 --out seismic.npy")
public final class SeismicCommand implements Callable<Integer> {
  @Parameters(paramLabel = "GRID", description = "One 3D grid or section, with cells in metres.")
  private Path file;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The amplitudes, with the earliest sample first, in any grid format but .png.")
  private Path out;

  @Mixin private SeismicOptions seismic;
  @Mixin private PlaceOptions place;
  @Mixin private GridFileOptions gridFile;
  @Mixin private CommonOptions common;

  @Override
  public Integer call() throws IOException {
    List<Grid> grids = Grids.readAll(file, gridFile.readOptions());
    Outputs.checkApart(List.of(out), List.of(file));
    if (grids.size() > 1) {
      throw new InputException(
          file, "this is a stack of " + grids.size() + " grids", "give a single one");
    }
    common.applyThreads();
    Grid grid = grids.get(0);
    GridSpec spec = place.placed(grid.spec(), file, gridFile);
    SeismicModel model = seismic.model(grid.facies(), SeismicOptions.USUAL_INTERVAL, common);
    int samples = model.samplesFor(spec);
    MapFiles.check(out, GridSpec.of(spec.nx(), spec.ny(), samples), 1);
    Volume cube = model.simulate(grid, spec, samples, seismic.seed());
    float[] amplitudes = new float[cube.spec().cells()];
    for (int i = 0; i < amplitudes.length; i++) {
      amplitudes[i] = cube.at(i);
    }
    Outputs.checkApart(List.of(out), place.file().stream().toList());
    // No format knows time. These three would put the earliest sample at the bottom, unless it is
    // given as depth; the others keep the samples in their order.
    boolean asDepth = InputFile.extension(out).matches("grdecl|vtu|csv");
    MapFiles.write(out, cube.spec().withDepth(asDepth), Map.of("amplitude", amplitudes));
    System.out.println(
        "Wrote " + cube.spec() + " amplitudes, every " + model.interval() + " ms, to " + out);
    return 0;
  }
}
