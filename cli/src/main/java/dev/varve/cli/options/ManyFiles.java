package dev.varve.cli.options;

import dev.varve.geomodel.formats.FileKind;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.wells.TableSummary;
import dev.varve.geomodel.formats.wells.WellFormats;
import dev.varve.geomodel.grid.InputException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Lets one {@code --wells} or {@code --survey} take many files, as a shell makes of *.las. The
 * command's own arguments may follow too, so the list ends at a file of another kind.
 */
public final class ManyFiles implements IParameterPreprocessor {
  @Override
  @SuppressWarnings("JdkObsolete") // The stack is picocli's.
  public boolean preprocess(
      Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
    if (args.size() > 1) {
      String name = ((OptionSpec) option).longestName();
      String next = args.get(args.size() - 2);
      if (!next.startsWith("-")
          && (command.positionalParameters().isEmpty()
              || isAnother(
                  args.peek(), next, name.equals("--survey"), namesColumns(args, command)))) {
        // As if the option had been given again.
        args.add(args.size() - 1, name);
      }
    }
    return false;
  }

  /** Whether --column is given, without which a table that is not recognized cannot be wells. */
  private static boolean namesColumns(List<String> rest, CommandSpec command) {
    OptionSpec column = command.findOption("--column");
    return (column != null && !column.stringValues().isEmpty())
        || rest.stream().anyMatch(arg -> arg.startsWith("--column"));
  }

  private static boolean isAnother(
      String first, String next, boolean ofSurveys, boolean namesColumns) {
    boolean isTable = false;
    try {
      Path file = Path.of(next);
      if (!Files.isRegularFile(file)) {
        // A misspelt name is reported best by the option that it was meant for.
        String extension = InputFile.extension(file);
        return !Files.exists(file)
            && !extension.isEmpty()
            && extension.equals(InputFile.extension(Path.of(first)));
      }
      isTable = InputFile.read(file, WellFormats::recognizes);
      return ofSurveys
          ? isTable
              && TableSummary.withoutFacies(file)
                  .filter(table -> table.kind().equals("survey"))
                  .isPresent()
          : isTable || (namesColumns && FileKind.of(file) == FileKind.WELLS);
    } catch (InputException | InvalidPathException e) {
      return isTable;
    }
  }
}
