package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keywords of a text or binary file, and of the files that it includes, after all edits. */
final class Deck {
  /** The geometry that has a value for each cell, though lower layers may be left out. */
  static final Set<String> BLOCK_GEOMETRY = Set.of("DX", "DY", "DZ", "TOPS");

  /** The geometry that has another number of values. */
  static final Set<String> OTHER_GEOMETRY =
      Set.of("COORD", "ZCORN", "MAPAXES", "DXV", "DYV", "DZV", "DEPTHZ");

  /** The keywords whose words are kept. */
  static final Set<String> TEXTS = Set.of("SPECGRID", "DIMENS", "MAPUNITS", "GRIDUNIT", "GDORIENT");

  /** The name under which the unit that FIELD, METRIC or LAB implies is kept among the texts. */
  static final String UNIT_SYSTEM = "unit system";

  private static final int MOST_KEYWORDS = 100_000;
  private static final int MOST_WARNINGS = 20;

  private final InputFile file;
  private final @Nullable GridSpec given;
  private final Set<String> names = new LinkedHashSet<>();
  private final Map<String, KeywordData> arrays = new HashMap<>();
  private final Map<String, InputException> unusable = new HashMap<>();
  private final Map<String, List<String>> texts = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable InputException strayFault;
  private long strays;
  private boolean isInit;

  /** Adds a file's keywords to a deck. */
  @FunctionalInterface
  interface Source {
    void addTo(Deck deck) throws IOException;
  }

  private Deck(InputFile file, @Nullable GridSpec given) {
    this.file = file;
    this.given = given;
  }

  /** Reads all keywords. The size that the user gave serves a deck that states none. */
  static Deck read(InputFile file, @Nullable GridSpec given, Source source) throws IOException {
    Deck deck = new Deck(file, given);
    try {
      source.addTo(deck);
      return deck;
    } catch (OutOfMemoryError e) {
      deck.arrays.clear();
      throw file.fault(
          "the keywords need more memory than Java has",
          "export fewer properties, or raise the limit, as in VARVE_OPTS=-Xmx16g");
    }
  }

  /** The file that the user gave. */
  InputFile file() {
    return file;
  }

  /** Whether the size is known yet. */
  boolean hasSize() {
    return given != null || texts.containsKey("SPECGRID") || texts.containsKey("DIMENS");
  }

  /** The size that the deck states, or else the one that the user gave. */
  GridSpec size() {
    GridSpec size = DeckGeometry.size(this);
    if (size != null) {
      return size;
    }
    if (given == null) {
      throw file.fault(
          "neither SPECGRID nor DIMENS gives the grid's size", "give the size as `grid`");
    }
    return GridSpec.of(given.nx(), given.ny(), given.nz());
  }

  /** The keywords that should hold numbers and are not geometry, in the file's order. */
  List<String> properties() {
    return names.stream()
        .filter(name -> !BLOCK_GEOMETRY.contains(name) && !OTHER_GEOMETRY.contains(name))
        .toList();
  }

  /** Whether a keyword is given values, even faulty ones. */
  boolean has(String keyword) {
    return names.contains(keyword);
  }

  /** Whether {@link #get} would refuse a keyword. */
  boolean isFaulty(String keyword) {
    return unusable.containsKey(keyword);
  }

  /** The numbers of a keyword that the deck {@linkplain #has has}. */
  KeywordData get(String keyword) {
    InputException fault = unusable.get(keyword);
    if (fault != null) {
      throw fault;
    }
    return Objects.requireNonNull(arrays.get(keyword), keyword);
  }

  /** How many usable numbers a keyword has. */
  long count(String keyword) {
    KeywordData values = arrays.get(keyword);
    return values == null ? 0 : values.size();
  }

  /** Sets a keyword's numbers, in place of any earlier ones. */
  void put(KeywordData values) {
    list(values.keyword());
    arrays.put(values.keyword(), values);
    unusable.remove(values.keyword());
  }

  /** Keeps a keyword's fault until the keyword is needed, which it may never be. */
  void spoil(String keyword, InputException fault) {
    list(keyword);
    arrays.remove(keyword);
    unusable.putIfAbsent(keyword, fault);
  }

  void remove(String keyword) {
    names.remove(keyword);
    arrays.remove(keyword);
    unusable.remove(keyword);
  }

  private void list(String keyword) {
    if (names.add(keyword) && names.size() > MOST_KEYWORDS) {
      throw file.fault("there are more than 100,000 keywords", "split the file");
    }
  }

  /** The words after a keyword of size or units; none if it is absent. */
  List<String> words(String keyword) {
    return texts.getOrDefault(keyword, List.of());
  }

  void putWords(String keyword, List<String> words) {
    texts.put(keyword, words);
  }

  /** Counts a word that belongs to no keyword. */
  void addStray(DeckTokenizer tokens) {
    if (strays++ == 0) {
      strayFault =
          tokens.fault(
              Text.quote(tokens.text()) + " is not a keyword, and belongs to none",
              "put a keyword of letters and digits on a line of its own, before its values");
    }
  }

  /** Refuses a deck with enough stray words to be a property whose keyword is damaged. */
  void checkStrays() {
    if (strayFault != null && strays >= size().cells()) {
      throw strayFault;
    }
  }

  /** Notes that DX, DY, DZ and TOPS are a simulator's results, which place no cell. */
  void markInit() {
    isInit = true;
  }

  boolean isInit() {
    return isInit;
  }

  /** Keeps a warning until the reading has succeeded. */
  void warn(String message) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(message);
    }
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }
}
