package dev.varve.geomodel.formats.input;

import dev.varve.geomodel.grid.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads a text file by lines or by blank-separated words, with no allocation for a number. */
public final class WordReader implements Closeable {
  private static final int LONGEST = 1 << 16;

  private final Path path;
  private final Reader reader;
  private final int longest;
  private char[] buffer = new char[LONGEST];
  private int start;
  private int position;
  private int limit;
  private long lineEnds;
  private long line;
  private boolean afterReturn;

  /** Opens the file at its first line. */
  public WordReader(InputFile file) throws IOException {
    this(file, LONGEST);
  }

  /** Opens a file whose words or lines may have up to {@code longest} characters. */
  public WordReader(InputFile file, int longest) throws IOException {
    this(file.path(), Text.open(file), longest);
  }

  /** Reads a part of a file. */
  public WordReader(Path path, Reader part) {
    this(path, part, LONGEST);
  }

  private WordReader(Path path, Reader reader, int longest) {
    this.longest = longest;
    this.path = path;
    this.reader = reader;
  }

  /** The next line that is not blank, trimmed, or null at the end of the file. */
  public @Nullable String nextLine() throws IOException {
    return skipBlanks(true) ? Text.trim(restOfLine()) : null;
  }

  /** The next line that is not empty, with its tabs, or null at the end of the file. */
  public @Nullable String nextWholeLine() throws IOException {
    return skipBlanks(false) ? restOfLine() : null;
  }

  private String restOfLine() throws IOException {
    while ((position < limit || fill()) && buffer[position] != '\n' && buffer[position] != '\r') {
      position++;
    }
    return word();
  }

  /** Moves to the next word, and says whether there was one. */
  public boolean next() throws IOException {
    if (!skipBlanks(true)) {
      return false;
    }
    do {
      int end = position;
      while (end < limit && !Text.isBlank(buffer[end])) {
        end++;
      }
      position = end;
    } while (position == limit && fill());
    return true;
  }

  /** The current word. */
  public String word() {
    return new String(buffer, start, position - start);
  }

  /** The current word's value, or NaN if it is not a number. */
  public double number() {
    return Numbers.parse(buffer, start, position);
  }

  /** The current word as the value of a cell: a number, or NaN for a word that means no data. */
  public double cellValue() {
    double value = number();
    if (!Double.isNaN(value) || Numbers.isMissing(word())) {
      return value;
    }
    value = parse(word());
    if (Double.isNaN(value)) {
      throw fault(
          Text.quote(word()) + " is not a number",
          "give every cell a whole-number facies code, with blanks between the values");
    }
    return value;
  }

  /** A word's value, or NaN. Between blanks, a comma can only be a decimal one. */
  public static double parse(String word) {
    return word.endsWith(",") ? Double.NaN : Numbers.parseEitherMark(word);
  }

  /** The line, counted from 1, of the last word or line read. */
  public long line() {
    return line;
  }

  /** A fault on the current line. */
  public InputException fault(String cause, String remedy) {
    return new InputException(path, line, cause, remedy);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private boolean skipBlanks(boolean tabsToo) throws IOException {
    for (start = position; position < limit || fill(); start = ++position) {
      char c = buffer[position];
      if (c == '\r' || (c == '\n' && !afterReturn)) {
        lineEnds++;
      }
      afterReturn = c == '\r';
      if (!Text.isBlank(c) || (c == '\t' && !tabsToo)) {
        line = lineEnds + 1;
        return true;
      }
    }
    return false;
  }

  /** Reads on, and keeps what follows {@code start}. */
  private boolean fill() throws IOException {
    int kept = limit - start;
    if (kept == buffer.length && kept < longest) {
      buffer = Arrays.copyOf(buffer, 2 * kept);
    } else if (kept == buffer.length) {
      throw fault(
          "a word or line is longer than " + longest + " characters",
          "separate values by blanks or line ends");
    }
    System.arraycopy(buffer, start, buffer, 0, kept);
    start = 0;
    position = kept;
    limit = kept + Math.max(0, reader.read(buffer, kept, buffer.length - kept));
    return limit > kept;
  }
}
