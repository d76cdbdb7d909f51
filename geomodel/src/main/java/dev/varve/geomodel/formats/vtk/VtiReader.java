package dev.varve.geomodel.formats.vtk;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.input.WordReader;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads VTK's XML images: ASCII, base64 or raw, inline or appended, plain or zlib. */
public final class VtiReader implements GridReader {
  private static final int MOST_FIELD_VALUES = 1 << 16;
  private static final int MOST_FIELDS = 100;

  @Override
  public boolean recognizes(InputFile file) {
    String start = Text.start(file).stripLeading();
    return start.startsWith("<") && start.contains("<VTKFile");
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    VtiFile vti = new VtiFile(file);
    List<VtkImage.Array> chosen = vti.image.select(settings);
    GridSpec spec = vti.image.spec(chosen.get(0).onCells());
    for (VtkImage.Array array : chosen) {
      vti.checkLength(array.key(), spec.cells());
    }
    for (VtkImage.Array mask : vti.image.masks()) {
      int count = vti.image.spec(mask.onCells()).cells();
      long found = vti.read(mask.key(), count, (i, value) -> vti.image.mask(mask, i, value));
      vti.checkCount(mask.key(), found, count);
    }
    vti.readFieldData();
    vti.image.start(builder, chosen);
    for (int i = 0; i < chosen.size(); i++) {
      int key = chosen.get(i).key();
      long found = vti.read(key, spec.cells(), vti.image.sink(builder, i));
      vti.checkCount(key, found, spec.cells());
    }
  }

  /** A file's header, and where its arrays lie. */
  private static final class VtiFile {
    private final InputFile file;
    private final VtkImage image;
    private final List<VtiTags.Tag> arrays = new ArrayList<>();
    private final List<Integer> fieldKeys = new ArrayList<>();
    private final Map<Integer, Long> inlineStart = new HashMap<>();
    private VtiTags.Tag root = new VtiTags.Tag("", Map.of());
    private long appendedStart = -1;
    private boolean raw;

    VtiFile(InputFile file) throws IOException {
      this.file = file;
      this.image = new VtkImage(file);
      String section = "";
      boolean inArray = false;
      int pieces = 0;
      try (VtiTags tags = new VtiTags(file)) {
        for (VtiTags.Tag tag = tags.next(); tag != null; tag = tags.next()) {
          // An array's own text may come before or after its InformationKey elements.
          long text = tags.textBefore();
          if (inArray && text >= 0 && tag.name().matches("/(Data)?Array|InformationKey")) {
            inlineStart.putIfAbsent(arrays.size() - 1, text);
          }
          switch (tag.name()) {
            case "VTKFile" -> setRoot(tag);
            case "ImageData" -> {
              image.extent(tag.get("WholeExtent", ""));
              image.origin(tag.get("Origin", "0 0 0"));
              image.spacing(tag.get("Spacing", "1 1 1"));
              image.direction(tag.get("Direction", "1 0 0 0 1 0 0 0 1"));
            }
            case "Piece" -> {
              if (++pieces > 1) {
                throw file.fault(
                    "the image is in several pieces", "open it in ParaView, and save it in one");
              }
              image.extent(tag.get("Extent", ""));
            }
            case "CellData", "PointData", "FieldData" -> section = tag.name();
            case "DataArray", "Array" -> {
              inArray = true;
              add(tag, section);
            }
            case "/DataArray", "/Array" -> inArray = false;
            case "AppendedData" -> {
              raw = tag.get("encoding", "").equals("raw");
              appendedStart = tags.appendedData();
              return;
            }
            default -> {}
          }
        }
      }
    }

    private void setRoot(VtiTags.Tag tag) {
      root = tag;
      if (!tag.get("type", "").equals("ImageData")) {
        throw file.fault(
            "this is VTK's " + Text.quote(tag.get("type", "")) + ", not ImageData",
            "resample it to an image, and save it as .vti");
      }
    }

    private void add(VtiTags.Tag tag, String section) {
      if (section.equals("FieldData")) {
        fieldKeys.add(arrays.size());
      } else if (tag.get("NumberOfComponents", "1").equals("1")
          && VtkImage.typeOf(tag.get("type", "")).isPresent()) {
        image.add(
            new VtkImage.Array(tag.get("Name", ""), section.equals("CellData"), arrays.size()));
      } else if (VtkImage.isMask(tag.get("Name", ""))) {
        throw file.fault(
            "the mask " + tag.get("Name", "") + " is not an array of single numbers",
            "save it as UInt8");
      }
      arrays.add(tag);
    }

    void readFieldData() throws IOException {
      for (int key : fieldKeys.subList(0, Math.min(MOST_FIELDS, fieldKeys.size()))) {
        String name = arrays.get(key).get("Name", "");
        if (arrays.get(key).get("type", "").equals("String")) {
          // Strings are bytes, each ended by a zero.
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          read(key, MOST_FIELD_VALUES, (index, value) -> bytes.write((int) value));
          for (String one : bytes.toString(StandardCharsets.UTF_8).split("\0", -1)) {
            if (!one.isEmpty()) {
              image.addField(name, one);
            }
          }
        } else {
          read(key, MOST_FIELD_VALUES, (index, value) -> image.addField(name, value));
        }
      }
    }

    /** Refuses, before grids are allocated, an array that cannot fill one. */
    void checkLength(int key, int cells) throws IOException {
      if (!isAscii(key) || cells > file.size()) {
        checkCount(key, read(key, 0, (index, value) -> {}), cells);
      }
    }

    void checkCount(int key, long found, int cells) {
      if (found != cells) {
        throw file.fault(
            VtkImage.wrongCount(arrays.get(key).get("Name", ""), found, cells),
            "correct the extent, or save the file again");
      }
    }

    /** Passes on up to {@code most} of an array's values, and returns how many it has. */
    long read(int key, int most, GridBuilder.CellSink sink) throws IOException {
      VtiTags.Tag tag = arrays.get(key);
      boolean appended = tag.get("format", "").equals("appended");
      String offset = tag.get("offset", "").strip();
      long start = inlineStart.getOrDefault(key, -1L);
      if (appended && appendedStart >= 0 && offset.matches("\\d{1,18}")) {
        start = appendedStart + Long.parseLong(offset);
      }
      if (start < 0 || start >= file.size()) {
        return 0;
      }
      try (InputStream in = new BufferedInputStream(Text.openNarrow(file), 1 << 16)) {
        in.skipNBytes(start);
        if (isAscii(key)) {
          return readAscii(in, most, sink);
        }
        NumberType type = VtkImage.typeOf(tag.get("type", "")).orElse(NumberType.UINT8);
        VtiArrayStream.Encoding encoding = encoding();
        InputStream stored = appended && raw ? in : VtiArrayStream.base64(in);
        try (VtiArrayStream data = new VtiArrayStream(stored, encoding, file.size())) {
          long count = data.length() / type.bytes();
          NumberType.Source numbers = type.from(data, encoding.order());
          for (int i = 0; i < Math.min(most, count); i++) {
            sink.accept(i, numbers.next());
          }
          return count;
        }
      }
    }

    private long readAscii(InputStream in, int most, GridBuilder.CellSink sink) throws IOException {
      long count = 0;
      try (WordReader words = new WordReader(file.path(), Text.upTo(in, '<'))) {
        for (; words.next(); count++) {
          double value = words.number();
          if (Double.isNaN(value) && !Numbers.isMissing(words.word())) {
            throw file.fault(Text.quote(words.word()) + " is not a number", "save the file again");
          }
          if (count < most) {
            sink.accept((int) count, value);
          }
        }
      }
      return count;
    }

    private boolean isAscii(int key) {
      return arrays.get(key).get("format", "ascii").equalsIgnoreCase("ascii");
    }

    private VtiArrayStream.Encoding encoding() {
      String compressor = root.get("compressor", "");
      if (!compressor.isEmpty() && !compressor.equals("vtkZLibDataCompressor")) {
        throw file.fault(
            "it is packed by " + Text.quote(compressor), "save it with ZLib or without");
      }
      boolean big = root.get("byte_order", "").equals("BigEndian");
      boolean wide = root.get("header_type", "").equals("UInt64");
      return new VtiArrayStream.Encoding(
          big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
          wide ? NumberType.UINT64 : NumberType.UINT32,
          !compressor.isEmpty());
    }
  }
}
