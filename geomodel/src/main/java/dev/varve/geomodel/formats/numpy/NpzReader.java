package dev.varve.geomodel.formats.numpy;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.ReadSettings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads one array of a NumPy archive, stored or deflated. */
public final class NpzReader implements GridReader {
  private static final int MOST_ARRAYS = 10_000;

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
    new NpyReader().read(arrays.get(chosen[0]).open(), settings, builder);
  }
}
