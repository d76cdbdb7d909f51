package dev.varve.cli.commands;

import dev.varve.cli.options.GridFileOptions;
import dev.varve.cli.options.WellFileOptions;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.formats.FileKind;
import dev.varve.geomodel.formats.GridContent;
import dev.varve.geomodel.formats.spi.ReadSettings;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code varve inspect}: says what Varve finds in a file. */
@Command(
    name = "inspect",
    description = "Describe what Varve finds in a file.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  varve inspect image.gslib",
      "  varve inspect cube.npy --axes zyx",
      "  varve inspect wells.csv --json"
    })
public final class InspectCommand implements Runnable {
  @Parameters(paramLabel = "FILE", description = "Grids, seismic, wells, or a model.")
  private Path file;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private GridFileOptions gridFile;
  @Mixin private WellFileOptions wellFile;

  @Override
  public void run() {
    ReadSettings settings = gridFile.layout();
    Description description =
        switch (wellFile.areGiven()
            ? FileKind.WELLS
            : settings.size() == null ? FileKind.of(file) : FileKind.GRID) {
          case GRID -> GridDescription.of(GridContent.read(file, settings), gridFile.names());
          case WELLS -> WellsDescription.of(file, wellFile);
          case MODEL -> Description.ofModel(Model.read(file));
        };
    System.out.println(json ? description.json() : description.text());
  }
}
