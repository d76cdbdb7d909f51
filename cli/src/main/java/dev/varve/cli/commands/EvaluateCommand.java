package dev.varve.cli.commands;

import dev.varve.cli.console.OptionNames;
import dev.varve.cli.console.StandardError;
import dev.varve.cli.options.CommonOptions;
import dev.varve.cli.options.Converters;
import dev.varve.cli.options.DeviceOptions;
import dev.varve.cli.options.FrameOptions;
import dev.varve.cli.options.GridFileOptions;
import dev.varve.cli.options.ManyFiles;
import dev.varve.cli.options.PlaceOptions;
import dev.varve.cli.options.WellFileOptions;
import dev.varve.cli.report.Report;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.formats.MapFiles;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.formats.output.Outputs;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.inputs.ImageFiles;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import dev.varve.geomodel.metrics.EvaluationInputs;
import dev.varve.geomodel.metrics.EvaluationJson;
import dev.varve.geomodel.metrics.EvaluationResult;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.EvaluationResult.Verdict;
import dev.varve.geomodel.metrics.Evaluator;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code varve evaluate}: scores an ensemble against references and wells. */
@Command(
    name = "evaluate",
    description = "Compare realizations with a reference and with wells.",
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  varve evaluate ensemble.npy --reference image.gslib --report report.html",
      "  varve evaluate ensemble.npy --reference image.gslib --wells wells.csv \\",
      "      --origin 4000,7000 --cell 25,25 --model my.model --maps maps.vti"
    })
public final class EvaluateCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "REALIZATIONS",
      arity = "1..*",
      description = "Grids of one size, from any tool.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--reference",
      paramLabel = "IMAGE",
      description = "A training image or another ensemble; may be given several times.")
  private List<Path> referenceFiles = new ArrayList<>();

  @Option(
      names = "--wells",
      paramLabel = "FILE",
      preprocessor = ManyFiles.class,
      description = "Facies to be honoured, in one or more files.")
  private List<Path> wellFiles = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "Cross-validate this model at the wells, and describe it in the report.")
  private @Nullable Path modelFile;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a page with the maps and plots.")
  private @Nullable Path report;

  @Option(
      names = "--maps",
      paramLabel = "FILE",
      description =
          "Write the frequency, variance, entropy and divergence maps, in any grid format but .png.")
  private @Nullable Path maps;

  @Option(
      names = "--json",
      description = "Print JSON, with the curves and histograms, in place of the table.")
  private boolean json;

  @Option(
      names = "--window",
      paramLabel = "NXxNY[xNZ]",
      description =
          "The size at which to compare (default: the realizations', if the reference has room).")
  private @Nullable GridSpec window;

  @Option(
      names = "--channel",
      paramLabel = "FACIES",
      description = "The facies of the channels (default: the second commonest).")
  private @Nullable String channel;

  @Option(
      names = "--sand",
      paramLabel = "FACIES",
      split = ",",
      description =
          "The permeable facies, by code or name (default: those named sand; or else all but the mud; or else all but the commonest).")
  private List<String> sand = new ArrayList<>();

  @Option(
      names = "--blind-realizations",
      paramLabel = "N",
      converter = Converters.Positive.class,
      description =
          "Realizations for each fold of cross-validation (default: "
              + EvaluationInputs.BLIND_REALIZATIONS
              + ").")
  private int blindRealizations = EvaluationInputs.BLIND_REALIZATIONS;

  @Mixin private GridFileOptions gridFile;

  @Option(
      names = "--reference-grid",
      paramLabel = "NXxNY[xNZ]",
      description = "As --grid, for the reference.")
  private @Nullable GridSpec referenceSize;

  @Option(
      names = "--reference-axes",
      paramLabel = "ORDER",
      description = "As --axes, for the reference.")
  private @Nullable String referenceAxes;

  @Option(
      names = "--reference-variable",
      paramLabel = "NAME",
      description = "As --variable, for the reference.")
  private @Nullable String referenceVariable;

  @Mixin private PlaceOptions place;
  @Mixin private FrameOptions frame;
  @Mixin private WellFileOptions wellOptions;
  @Mixin private DeviceOptions device;
  @Mixin private CommonOptions common;

  @Override
  public Integer call() throws IOException {
    List<Grid> realizations = read(files, gridFile.readOptions());
    List<Grid> references = readReferences();
    GridSpec spec = place.placed(realizations.get(0).spec(), files.get(0), gridFile);
    Wells wells = wellOptions.read(wellFiles, spec);
    common.applyThreads();
    Model model = modelFile == null ? null : Model.read(modelFile).on(device.open(common));
    checkOutputs(spec, realizations.get(0).facies().size());
    common.note("Evaluating " + realizations.size() + " of " + spec);
    EvaluationResult result =
        Evaluator.evaluate(
            new EvaluationInputs(
                realizations,
                spec,
                references,
                wells,
                model,
                frame.settings(),
                window,
                channel,
                sand,
                blindRealizations,
                common,
                OptionNames::in));
    KnownCells known = result.known();
    if (known != null) {
      known.warnings().forEach(StandardError::warn);
    }
    System.out.println(json ? EvaluationJson.of(result) : table(result));
    if (maps != null) {
      Map<String, float[]> byName = new LinkedHashMap<>();
      result.maps().forEach(map -> byName.put(map.name(), map.values()));
      MapFiles.write(maps, spec, byName);
      common.note("Wrote " + String.join(", ", byName.keySet()) + " to " + maps);
    }
    if (report != null) {
      Report.write(report, result, model);
      common.note("Wrote " + report);
    }
    return 0;
  }

  private List<Grid> readReferences() {
    Double noData = gridFile.layout().noData();
    ReadOptions options =
        ImageFiles.readOptions(referenceSize, referenceAxes, referenceVariable, noData);
    try {
      return read(referenceFiles, options);
    } catch (InputException e) {
      String message = OptionNames.in(String.valueOf(e.getMessage()));
      if (Stream.of("--grid", "--axes", "--variable").noneMatch(message::contains)) {
        throw e;
      }
      throw new InputException(
          message,
          "for a reference, these options are --reference-grid, --reference-axes and --reference-variable");
    }
  }

  private static List<Grid> read(List<Path> paths, ReadOptions options) {
    return paths.stream().flatMap(path -> Grids.readAll(path, options).stream()).toList();
  }

  private void checkOutputs(GridSpec spec, int facies) throws IOException {
    if (maps != null) {
      MapFiles.check(maps, spec, facies + 3);
    }
    List<Path> inputs = new ArrayList<>(files);
    Stream.of(referenceFiles, wellFiles, wellOptions.tables()).forEach(inputs::addAll);
    place.file().ifPresent(inputs::add);
    Stream.ofNullable(modelFile).forEach(inputs::add);
    List<Path> outputs = Stream.concat(Stream.ofNullable(maps), Stream.ofNullable(report)).toList();
    outputs.forEach(OutputFile::check);
    Outputs.checkApart(outputs, inputs);
  }

  /** The figures, and below them the notes. */
  private static String table(EvaluationResult result) {
    int width = result.figures().stream().mapToInt(one -> one.name().length()).max().orElse(1);
    String row = "%-" + Math.max("figure".length(), width) + "s  %9s  %9s  %s";
    List<String> lines = new ArrayList<>();
    lines.add(row.formatted("figure", "ensemble", "reference", "verdict"));
    for (Figure figure : result.figures()) {
      String verdict = figure.verdict() == Verdict.NONE ? "" : figure.verdict().word();
      lines.add(
          row.formatted(figure.name(), number(figure.value()), number(figure.reference()), verdict)
              .stripTrailing());
    }
    lines.add("");
    // Facies names come from files, and must not steer the terminal.
    result.notes().forEach(note -> lines.add(Description.printable(note)));
    return String.join(System.lineSeparator(), lines);
  }

  private static String number(double value) {
    return Double.isNaN(value)
        ? "-"
        : String.format(Locale.ROOT, Math.abs(value) < 10 ? "%.4f" : "%.1f", value);
  }
}
