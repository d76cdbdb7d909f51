package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.grid.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads one array of a NumPy archive, stored or deflated. */
final class NpzReader implements ValueReader {
  private static final int MOST_ARRAYS = 10_000;

  @Override
  public String name() {
    return ".npz";
  }

  @Override
  public boolean recognizes(InputFile file) {
    return file.isZip();
  }

  @Override
  public void read(InputFile file, Layout layout, Values values) throws IOException {
    Map<String, InputFile.Member> members = file.members();
    if (members.size() > MOST_ARRAYS) {
      throw new InputException(
          file.path(), "there are more than 10,000 arrays", "stack them into one");
    }
    List<String> names = new ArrayList<>();
    List<String> shapes = new ArrayList<>();
    List<InputFile.Member> arrays = new ArrayList<>();
    for (Map.Entry<String, InputFile.Member> member : members.entrySet()) {
      String name = member.getKey();
      if (name.toLowerCase(Locale.ROOT).endsWith(".npy")) {
        byte[] head = member.getValue().open().head();
        NpyHeader header = NpyHeader.read(new ByteArrayInputStream(head), file.path()).header();
        // Scalars and lists, such as an origin, are not grids.
        if (header.shape().size() >= 2) {
          names.add(name.substring(0, name.length() - ".npy".length()));
          shapes.add(header.shapeText());
          arrays.add(member.getValue());
        }
      }
    }
    if (names.isEmpty()) {
      throw new InputException(
          file.path(), "no array in it is a grid", "save one with 2, 3 or 4 axes");
    }
    int[] chosen = layout.select(file.path(), names);
    if (chosen.length > 1) {
      throw new InputException(
          file.path(),
          "there are "
              + names.size()
              + " arrays, of shapes "
              + shapes.stream().distinct().limit(5).collect(Collectors.joining(", ")),
          Layout.chooseAmong(names));
    }
    new NpyReader().read(arrays.get(chosen[0]).open(), layout, values);
  }
}
