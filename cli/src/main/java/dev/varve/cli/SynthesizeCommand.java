package dev.varve.cli;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.synthesis.Generator;
import java.nio.file.Path;
import java.util.Iterator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "synthesize",
    description = "Make training images of a depositional setting.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  varve synthesize channels --grid 256x256 --out channels.gslib",
      "  varve synthesize channels --grid 48x48x32 -n 1000 --seed 7 --out set.npy"
    })
final class SynthesizeCommand implements Runnable {
  @Parameters(
      paramLabel = "KIND",
      completionCandidates = Kinds.class,
      description = "The setting, one of: ${COMPLETION-CANDIDATES}.")
  private String kind;

  @Option(
      names = "--grid",
      required = true,
      paramLabel = "NXxNY[xNZ]",
      description = "The size in cells.")
  private GridSpec grid;

  @Option(
      names = "-n",
      paramLabel = "N",
      converter = Converters.Positive.class,
      description = "The number of images (default: 1).")
  private int count = 1;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The same seed gives the same images, whatever -n is (default: 0).")
  private long seed;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The file to write: .npy, .gslib or .png.")
  private Path out;

  @Mixin private CommonOptions common;

  @Override
  public void run() {
    Generator generator = Generator.named(kind);
    Grids.checkWritable(out, grid, count);
    try (Progress progress = common.progress("synthesizing", 0, count);
        ParallelSeries<Grid> samples =
            new ParallelSeries<>(
                count,
                common.threads(),
                index -> {
                  Grid sample = generator.sample(grid, seed, index);
                  progress.step();
                  return sample;
                })) {
      Grids.write(out, count, samples);
    }
    System.out.println(
        "Wrote " + count + (count == 1 ? " image" : " images") + " of " + grid + " to " + out);
  }

  static final class Kinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Generator.names().iterator();
    }
  }
}
