package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.input.WordReader;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** The keywords of a GRDECL file and of the files that it includes. */
final class Deck {
  private static final int MOST_INCLUDES = 100;
  private static final int MOST_KEYWORDS = 100_000;
  private static final Pattern KEYWORD = Pattern.compile("[A-Z][A-Z0-9_+-]{0,63}");
  private static final Set<String> TEXT_KEYWORDS =
      Set.of("SPECGRID", "DIMENS", "MAPUNITS", "GRIDUNIT");
  private static final Set<String> GEOMETRY =
      Set.of("COORD", "ZCORN", "MAPAXES", "DX", "DY", "DZ", "DXV", "DYV", "DZV", "TOPS");

  // Each record of these changes an array. An empty record ends them.
  private static final Set<String> EDITS =
      Set.of("EQUALS", "COPY", "ADD", "MULTIPLY", "MINVALUE", "MAXVALUE", "OPERATE", "EQUALREG");

  private final Map<String, KeywordData> arrays = new LinkedHashMap<>();
  private final Map<String, List<String>> texts = new HashMap<>();
  private final Map<String, InputException> unusable = new HashMap<>();
  private int includes;

  private Deck() {}

  /** Reads all keywords. Of one that comes twice, the last counts. */
  static Deck read(InputFile file) throws IOException {
    Deck deck = new Deck();
    try {
      return deck.add(file);
    } catch (OutOfMemoryError e) {
      deck.arrays.clear();
      throw file.fault(
          "the keywords need more memory than Java has",
          "export fewer properties, or raise the limit, as in VARVE_OPTS=-Xmx16g");
    }
  }

  /** The keywords that hold numbers and are not geometry, in the file's order. */
  List<String> properties() {
    return arrays.keySet().stream().filter(name -> !GEOMETRY.contains(name)).toList();
  }

  /** Whether a keyword is given values. */
  boolean has(String keyword) {
    return arrays.containsKey(keyword) || unusable.containsKey(keyword);
  }

  /** The numbers of a keyword that the deck {@linkplain #has has}. */
  KeywordData get(String keyword) {
    InputException fault = unusable.get(keyword);
    if (fault != null) {
      throw fault;
    }
    return Objects.requireNonNull(arrays.get(keyword), keyword);
  }

  /** How many numbers a keyword has. */
  long count(String keyword) {
    KeywordData values = arrays.get(keyword);
    return values == null ? 0 : values.size();
  }

  /** The words after a keyword of size or units; none if it is absent. */
  List<String> words(String keyword) {
    return texts.getOrDefault(keyword, List.of());
  }

  private Deck add(InputFile file) throws IOException {
    try (WordReader words = new WordReader(file)) {
      DeckTokenizer tokens = new DeckTokenizer(words);
      while (tokens.next()) {
        String keyword = tokens.text().toUpperCase(Locale.ROOT);
        if (!tokens.mayBeKeyword() || !KEYWORD.matcher(keyword).matches()) {
          continue; // A further record of a keyword that says nothing of cells, such as FAULTS.
        }
        if (arrays.size() + unusable.size() > MOST_KEYWORDS) {
          throw tokens.fault("there are more than 100,000 keywords", "split the file");
        }
        if (keyword.equals("END")) {
          break;
        } else if (keyword.equals("INCLUDE")) {
          include(file.path(), tokens);
        } else if (keyword.equals("TITLE") && tokens.next()) {
          tokens.skipLine();
        } else if (keyword.equals("CARFIN")) {
          skipRefinement(tokens);
        } else if (TEXT_KEYWORDS.contains(keyword)) {
          texts.put(keyword, record(tokens));
        } else if (EDITS.contains(keyword)) {
          noteEdits(keyword, tokens);
        } else {
          readArray(file, keyword, tokens);
        }
      }
    }
    return this;
  }

  private void readArray(InputFile file, String keyword, DeckTokenizer tokens) throws IOException {
    KeywordData values = new KeywordData(file, tokens.line(), keyword);
    InputException fault = null;
    boolean first = true;
    boolean closed = false;
    while (!closed && tokens.next()) {
      closed = tokens.isSlash();
      if (first && tokens.mayBeKeyword() && !tokens.text().equalsIgnoreCase("nan")) {
        tokens.putBack(); // A keyword without data, such as NOECHO.
        return;
      }
      first = false;
      if (!closed && fault == null && !addNumber(values, tokens.text())) {
        fault =
            tokens.fault(
                Text.quote(tokens.text()) + " in " + keyword + " is not a number",
                "give numbers or repeats such as 3*1, and end them with /");
        if (tokens.mayBeKeyword() && values.size() > 0) {
          throw fault; // Going on would swallow the next keyword.
        }
      }
    }
    if (!closed && !first) {
      String cause =
          Text.format("the file ends after %,d values of %s, with no /", values.size(), keyword);
      throw tokens.fault(cause, "export or copy it again");
    }
    if (values.size() > 0) {
      arrays.put(keyword, values);
      unusable.remove(keyword);
    }
    if (fault != null) {
      unusable.put(keyword, fault);
    }
  }

  static boolean addNumber(KeywordData values, String text) {
    int star = text.indexOf('*');
    double repeat = star < 0 ? 1 : number(text.substring(0, star));
    String rest = text.substring(star + 1);
    double value = number(rest);
    boolean absent = (star > 0 && rest.isEmpty()) || rest.equalsIgnoreCase("nan");
    if (!Numbers.isInt(repeat) || repeat < 1 || (Double.isNaN(value) && !absent)) {
      return false;
    }
    values.add((int) repeat, value);
    return true;
  }

  private static double number(String text) {
    return text.isEmpty() ? Double.NaN : Numbers.parse(text.toCharArray(), 0, text.length());
  }

  private static List<String> record(DeckTokenizer tokens) throws IOException {
    List<String> words = new ArrayList<>();
    while (tokens.next() && words.size() < 100) {
      if (tokens.isSlash()) {
        return words;
      }
      words.add(tokens.text().strip());
    }
    throw tokens.fault("a keyword's data does not end", "end it with /");
  }

  // Edits are not applied, so an array that they touch would be wrong.
  private void noteEdits(String keyword, DeckTokenizer tokens) throws IOException {
    for (List<String> edit = record(tokens); !edit.isEmpty(); edit = record(tokens)) {
      String target =
          edit.get(keyword.equals("COPY") && edit.size() > 1 ? 1 : 0).toUpperCase(Locale.ROOT);
      String cause = keyword + " changes " + Text.quote(target) + ", and Varve does not apply it";
      if (unusable.size() < MOST_KEYWORDS) {
        unusable.put(target, tokens.fault(cause, "export the finished array"));
      }
    }
  }

  private static void skipRefinement(DeckTokenizer tokens) throws IOException {
    while (tokens.next()) {
      if (tokens.text().equalsIgnoreCase("ENDFIN")) {
        return;
      }
    }
  }

  private void include(Path from, DeckTokenizer tokens) throws IOException {
    List<String> names = record(tokens);
    if (names.size() != 1 || ++includes > MOST_INCLUDES) {
      throw tokens.fault(
          names.size() != 1
              ? "INCLUDE does not name one file"
              : "there are more than " + MOST_INCLUDES + " INCLUDEs, or a file includes itself",
          "include each file once, with its name in quotes");
    }
    Path file;
    try {
      file = from.resolveSibling(names.get(0).replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw tokens.fault(Text.quote(names.get(0)) + " is not a file's name", "correct it");
    }
    if (!Files.isRegularFile(file)) {
      throw tokens.fault(
          "the included file " + Text.quote(names.get(0)) + " is missing",
          "give its path from the folder of this file");
    }
    InputFile.read(file, this::add);
  }
}
