package dev.varve.geomodel.properties;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.GridFormats;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.properties.PropertyModel.Populated;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A file of realizations with continuous properties, or with <code>{n}</code> a file for each.
 *
 * @param names the properties that go into it
 * @param faciesName what the facies are called in it; null to leave them out
 * @param fill the facies' value in cells without data
 */
public record PropertyFile(Path file, List<String> names, @Nullable String faciesName, int fill) {
  private static final String NAME = "{name}";

  private static final Map<PropertyKind, String> USUAL_NAMES =
      Map.of(
          PropertyKind.POROSITY,
          "PORO",
          PropertyKind.PERMEABILITY,
          "PERMX",
          PropertyKind.CONDUCTIVITY,
          "K");

  // The formats in which arrays have names, and so facies and properties can stand side by side.
  private static final Set<String> OF_WHOLE_MODELS =
      Set.of("roff", "roffasc", "vti", "vtu", "vtk", "grdecl", "inc", "satnum", "npf", "dis");

  /** Whether a file's format takes the facies and all properties together. */
  public static boolean holdsAll(Path file) {
    return OF_WHOLE_MODELS.contains(InputFile.extension(file));
  }

  /** Whether a file's name has <code>{name}</code>, which gives each property a file. */
  public static boolean isByName(Path file) {
    return String.valueOf(file.getFileName()).contains(NAME);
  }

  /**
   * The files that a name stands for, refused now if they cannot take so many realizations.
   *
   * @param keyword that of the facies in GRDECL, if the user has one
   */
  public static List<PropertyFile> of(
      Path file,
      PropertyModel model,
      List<String> names,
      int count,
      @Nullable String keyword,
      int fill) {
    List<PropertyFile> files = new ArrayList<>();
    if (isByName(file)) {
      for (String name : model.withDerived(names)) {
        // A copy of another property is not worth a file.
        if (names.contains(name)
            || (!name.equals("PERMY")
                && model.properties().stream().anyMatch(FieldProperty::hasKvKh))) {
          Path own = file.resolveSibling(String.valueOf(file.getFileName()).replace(NAME, name));
          files.add(new PropertyFile(own, List.of(name), null, fill));
        }
      }
    } else if (holdsAll(file)) {
      boolean isNamed = keyword != null && InputFile.extension(file).equals("grdecl");
      files.add(
          new PropertyFile(
              file,
              taken(file, model, names),
              isNamed ? capitals(Objects.requireNonNull(keyword)) : "facies",
              fill));
    } else if (names.size() == 1) {
      files.add(new PropertyFile(file, names, null, fill));
    } else {
      throw new InputException(
          file,
          "this format takes one property, and there are " + String.join(", ", names),
          "put {name} in the file's name, or write .roff, .vtu or .inc");
    }
    files.forEach(one -> one.check(model, count));
    return files;
  }

  /** A warning for each of some properties that none of the files takes. */
  public static List<String> unwritten(Collection<String> names, List<PropertyFile> files) {
    return names.stream()
        .filter(name -> files.stream().noneMatch(file -> file.names().contains(name)))
        .map(
            name ->
                "no file takes the property "
                    + name
                    + "; add one such as \"real-{n}.roff\" or \"{name}.npy\" to `out`")
        .toList();
  }

  private static List<String> taken(Path file, PropertyModel model, List<String> names) {
    GridWriter writer = GridFormats.writerOf(file);
    List<String> taken =
        model.withDerived(names).stream().filter(name -> writer.takes(capitals(name))).toList();
    for (String name : names) {
      String usual = USUAL_NAMES.get(model.find(name).orElseThrow().kind());
      if (usual != null
          && !taken.contains(name)
          && writer.takes(usual)
          && model.find(usual).isEmpty()) {
        throw new InputException(file, "this format has no keyword " + name, "call it " + usual);
      }
    }
    return taken;
  }

  private static String capitals(String name) {
    return name.toUpperCase(Locale.ROOT);
  }

  // Simulators' keywords are in capitals.
  private List<String> namesInFile() {
    return Set.of("inc", "npf").contains(InputFile.extension(file))
        ? names.stream().map(PropertyFile::capitals).toList()
        : names;
  }

  private void check(PropertyModel model, int count) {
    List<Path> files = Grids.files(file, count);
    int each = count / files.size();
    files.forEach(OutputFile::check);
    GridWriter writer = GridFormats.writerOf(file);
    if (InputFile.extension(file).equals("grdecl")) {
      GridWriter.checkSingle(file, each);
    }
    writer.check(file, model.grid(), faciesName == null ? 0 : each, each * names.size());
    writer.checkNames(file, namesInFile());
    if (faciesName != null
        && FaciesNames.byCode(fill, model.facies()).isPresent()
        && model.grid().activeCells() < model.grid().cells()) {
      throw new InputException(
          file, fill + " would mean both a facies and no data", "choose another value with `fill`");
    }
  }

  /** How many times {@link #write} asks for each realization. */
  public static int passes(List<PropertyFile> files, int count, boolean isWatched) {
    int whole = (int) files.stream().filter(one -> !one.isNumbered(count)).count();
    return Math.max(isWatched ? 1 : 0, whole + (whole < files.size() ? 1 : 0));
  }

  /**
   * Writes realizations, and holds one at a time. The numbered files share one pass over them, and
   * each other file takes its own. The watcher sees each realization once.
   */
  public static void write(
      List<PropertyFile> files,
      PropertyModel model,
      int count,
      IntFunction<Populated> source,
      @Nullable Consumer<Populated> watcher) {
    files.forEach(
        one ->
            GridFormats.warnOfLoss(
                one.file, model.grid(), one.faciesName == null ? List.of() : model.facies()));
    BitSet seen = new BitSet();
    IntFunction<Populated> watched =
        index -> {
          Populated one = source.apply(index);
          if (watcher != null && !seen.get(index)) {
            seen.set(index);
            watcher.accept(one);
          }
          return one;
        };
    Map<PropertyFile, List<Path>> numbered = new LinkedHashMap<>();
    for (PropertyFile one : files) {
      if (one.isNumbered(count)) {
        numbered.put(one, Grids.files(one.file, count));
      } else {
        one.write(one.file, model, count, watched);
      }
    }
    for (int index : IntStream.range(0, count).toArray()) {
      if (!numbered.isEmpty() || (watcher != null && !seen.get(index))) {
        Populated one = watched.apply(index);
        numbered.forEach((file, paths) -> file.write(paths.get(index), model, 1, unused -> one));
      }
    }
  }

  private boolean isNumbered(int count) {
    return Grids.files(file, count).size() == count;
  }

  private void write(Path path, PropertyModel model, int count, IntFunction<Populated> source) {
    GridSpec grid = model.grid();
    List<Property> properties = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String suffix = count == 1 ? "" : "_" + i;
      if (faciesName != null) {
        properties.add(Property.discrete(faciesName + suffix, model.facies(), fill));
      }
      namesInFile()
          .forEach(name -> properties.add(Property.continuous(name + suffix, NumberType.FLOAT32)));
    }
    Deque<IntToDoubleFunction> ready = new ArrayDeque<>();
    PrimitiveIterator.OfInt indices = IntStream.range(0, count).iterator();
    Supplier<IntToDoubleFunction> next =
        () -> {
          if (ready.isEmpty()) {
            Populated one = source.apply(indices.nextInt());
            Grid facies = one.facies();
            if (faciesName != null) {
              ready.add(
                  cell ->
                      facies.at(cell) < 0 || !grid.isActive(cell)
                          ? fill
                          : facies.facies().get(facies.at(cell)).code());
            }
            names.stream()
                .map(name -> Objects.requireNonNull(one.values().get(name)))
                .forEach(values -> ready.add(cell -> values[cell]));
          }
          return ready.remove();
        };
    OutputFile.write(
        path,
        out ->
            GridFormats.writerOf(path).write(new PropertyStack(grid, properties, next), out, path));
  }
}
