package dev.varve.geomodel.formats.numpy;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.ReadSettings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads one array of a NumPy archive, stored or deflated. */
public final class NpzReader implements GridReader {
  private static final int MOST_ARRAYS = 10_000;
  private static final Pattern MASK = Pattern.compile("(?i)(.*[_.])?mask|actnum|active|valid");
  private static final Pattern PLACE =
      Pattern.compile(
          "(?i)(origin|spacing|cell_?size|d[xyz]|extent|transform|no_?data|fill_value)\\.npy");

  @Override
  public boolean recognizes(InputFile file) {
    return file.isZip();
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    Map<String, InputFile.Member> members = file.members();
    if (members.size() > MOST_ARRAYS) {
      throw file.fault("there are more than 10,000 arrays", "stack them into one");
    }
    List<String> names = new ArrayList<>();
    List<String> shapes = new ArrayList<>();
    List<InputFile.Member> arrays = new ArrayList<>();
    for (Map.Entry<String, InputFile.Member> member : members.entrySet()) {
      String name = member.getKey();
      if (name.toLowerCase(Locale.ROOT).endsWith(".npy")) {
        byte[] head = member.getValue().open().head();
        NpyHeader header = NpyHeader.read(new ByteArrayInputStream(head), file).header();
        // Scalars and lists, such as an origin, are not grids.
        if (header.shape().size() >= 2) {
          names.add(name.substring(0, name.length() - ".npy".length()));
          shapes.add(header.shapeText());
          arrays.add(member.getValue());
        }
      }
    }
    if (names.isEmpty()) {
      throw file.fault("no array in it is a grid", "save one with 2, 3 or 4 axes");
    }
    int[] chosen = settings.select(file, names);
    if (chosen.length > 1) {
      String some = shapes.stream().distinct().limit(5).collect(Collectors.joining(", "));
      throw file.fault(
          "there are " + names.size() + " arrays, of shapes " + some,
          ReadSettings.chooseAmong(names));
    }
    String name = names.get(chosen[0]);
    for (int i = 0; i < names.size(); i++) {
      if (i != chosen[0] && MASK.matcher(names.get(i)).matches()) {
        // True hides a cell in numpy.ma, and keeps it in most other code.
        String cause =
            "the array " + Text.quote(names.get(i)) + " may mark cells with or without data";
        if (settings.variable() == null) {
          throw file.fault(
              cause, "save those without as NaN or -999, or give `variable` to read all cells");
        }
        builder.warn(cause + ", and is not used");
      }
    }
    List<String> unused = members.keySet().stream().filter(PLACE.asMatchPredicate()).toList();
    if (!unused.isEmpty()) {
      builder.warn(unused + " are not used: the grid has no place, and the usual no-data marks");
    }
    builder.noteVariables(List.of(name));
    new NpyReader().read(arrays.get(chosen[0]).open(), settings, builder);
  }
}
