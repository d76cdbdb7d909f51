package dev.varve.geomodel.formats.vtk;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.WordReader;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.grid.InputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The lines and arrays of a legacy VTK file, in its ASCII or its binary form. */
interface LegacyVtkInput extends Closeable {
  /** The next line that is not blank, trimmed, or null at the end. */
  @Nullable String line() throws IOException;

  /** The next number of an array; {@link EOFException} if the array ends early. */
  double number(NumberType type) throws IOException;

  /** The next string of an array. */
  String string() throws IOException;

  /** A fault at the present place. */
  InputException fault(String cause, String remedy);

  static LegacyVtkInput open(InputFile file, boolean binary) throws IOException {
    if (!binary) {
      return new Ascii(new WordReader(file));
    }
    DataInputStream in = new DataInputStream(new BufferedInputStream(file.open()));
    return new Binary(file, in, new byte[Long.BYTES]);
  }

  /** Numbers as words, and a line for each string. */
  record Ascii(WordReader words) implements LegacyVtkInput {
    @Override
    public @Nullable String line() throws IOException {
      return words.nextLine();
    }

    @Override
    public double number(NumberType type) throws IOException {
      if (!words.next() || (Double.isNaN(words.number()) && words.word().matches("[A-Z_]{5,}"))) {
        throw new EOFException();
      }
      return words.cellValue();
    }

    @Override
    public String string() throws IOException {
      String line = line();
      if (line == null) {
        throw new EOFException();
      }
      return LegacyVtkReader.unescape(line);
    }

    @Override
    public InputException fault(String cause, String remedy) {
      return words.fault(cause, remedy);
    }

    @Override
    public void close() throws IOException {
      words.close();
    }
  }

  /** Big-endian numbers between lines of text. {@code value} is room for one number. */
  record Binary(InputFile file, DataInputStream in, byte[] value) implements LegacyVtkInput {
    private static final int LONGEST_LINE = 1 << 16;

    @Override
    public @Nullable String line() throws IOException {
      StringBuilder line = new StringBuilder();
      for (int c = in.read(); c >= 0 && (c != '\n' || line.isEmpty()); c = in.read()) {
        if (line.length() == LONGEST_LINE) {
          throw fault("an array is longer than its header says", "save the file again");
        }
        if (c > ' ' || !line.isEmpty()) {
          line.append((char) c);
        }
      }
      return line.isEmpty() ? null : line.toString().strip();
    }

    @Override
    public double number(NumberType type) throws IOException {
      in.readFully(value, 0, type.bytes());
      return type.take(ByteBuffer.wrap(value));
    }

    /** The top two bits of a string's length tell whether that takes 8, 4, 2 or 1 bytes. */
    @Override
    public String string() throws IOException {
      int first = in.readUnsignedByte();
      long length = first & 0x3F;
      for (int i = 1; i < Long.BYTES >> (first >> 6); i++) {
        length = (length << 8) | in.readUnsignedByte();
      }
      if (length > LONGEST_LINE) {
        throw fault("a string is longer than " + LONGEST_LINE + " bytes", "leave it out");
      }
      return new String(in.readNBytes((int) length), StandardCharsets.UTF_8);
    }

    @Override
    public InputException fault(String cause, String remedy) {
      return file.fault(cause, remedy);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
