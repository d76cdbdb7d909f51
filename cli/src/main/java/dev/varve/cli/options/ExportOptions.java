package dev.varve.cli.options;

import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.io.WriteOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of commands that write grids for other tools. Add them with {@code @Mixin}. */
@Heading(Heading.Topic.OUTPUT)
public final class ExportOptions {
  @Option(
      names = "--porosity",
      paramLabel = "FACIES=FRACTION,...",
      description = "For .grdecl: the porosity of each facies, by code or name.")
  private List<String> porosity = new ArrayList<>();

  @Option(
      names = "--permeability",
      paramLabel = "FACIES=MD,...",
      description = "For .grdecl: the permeability of each facies.")
  private List<String> permeability = new ArrayList<>();

  @Option(
      names = "--vertical-permeability",
      paramLabel = "FACIES=MD,...",
      description = "For .grdecl: PERMZ (default: the permeability).")
  private List<String> vertical = new ArrayList<>();

  @Option(
      names = "--keyword",
      paramLabel = "NAME",
      description =
          "For .grdecl: the facies' keyword (default: FACIES, or OPERNUM with properties).")
  private @Nullable String keyword;

  @Option(
      names = "--fill",
      paramLabel = "CODE",
      description = "What to write in cells without data (default: -999).")
  private @Nullable Integer fill;

  /** How to write the grids. */
  public WriteOptions writeOptions() {
    WriteOptions options = WriteOptions.defaults();
    if (!porosity.isEmpty()) {
      options = options.withPorosity(byFacies("--porosity", porosity));
    }
    if (!permeability.isEmpty()) {
      options = options.withPermeability(byFacies("--permeability", permeability));
    }
    if (!vertical.isEmpty()) {
      options = options.withVerticalPermeability(byFacies("--vertical-permeability", vertical));
    }
    options = keyword == null ? options : options.withKeyword(keyword);
    return fill == null ? options : options.withFill(fill);
  }

  private static Map<String, Double> byFacies(String option, List<String> lists) {
    Map<String, Double> values = new HashMap<>();
    for (String pair : String.join(",", lists).split(",", -1)) {
      int equals = pair.lastIndexOf('=');
      String number = pair.substring(equals + 1).strip();
      if (equals < 1 || !number.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
        throw new InputException(
            "'" + pair + "' in " + option + " is not FACIES=VALUE",
            "write it like 0=0.05,1=0.25, with decimal points");
      }
      String facies = pair.substring(0, equals).strip();
      if (values.put(facies, Double.valueOf(number)) != null) {
        throw new InputException(option + " has two values for facies " + facies, "keep one");
      }
    }
    return values;
  }
}
