package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.input.WordReader;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the text of a GRDECL file or a whole deck, up to its SUMMARY or SCHEDULE section. */
final class DeckParser {
  private static final int MOST_INCLUDES = 100;
  private static final int MOST_ITEMS = 1000;
  private static final Pattern KEYWORD = Pattern.compile("[A-Z][A-Z0-9_+-]{0,63}");
  private static final Pattern REPEAT = Pattern.compile("(\\d{1,3})\\*(.*)");
  private static final Pattern HUGE_REPEAT = Pattern.compile("\\d{10,}\\*.*");

  // Keywords that say nothing of cells, by the form of their data.
  private static final Pattern NO_RECORD =
      Pattern.compile("(NO)?(ECHO|WARN)|INIT|NEWTRAN|OLDTRANR?|NOGGF|NONNC|ENDFIN");
  private static final Pattern ONE_RECORD =
      Pattern.compile(
          "RPT(GRIDL?|INIT|ISOL|PROPS|REGS|SOL|RST)|PINCH(XY)?|GRIDFILE|GRIDOPTS"
              + "|MESSAGES|JFUNC|FILEUNIT|COORDSYS|TOLCRIT");
  private static final Pattern RECORDS =
      Pattern.compile(
          "FAULTS|MULTFLT|THPRESFT?|MULTREG[TPDH]|NNC|EDITNNCR?|AQUCON|AQUANCON|AMALGAM");

  private final Deck deck;
  private final @Nullable String variable;
  private final DeckEdits edits;
  private final Map<String, String> paths = new HashMap<>();
  private String section = "";
  private int includes;
  private boolean ended;

  /** A parser that looks for the keyword that the user named, if any, in every section. */
  DeckParser(Deck deck, @Nullable String variable) {
    this.variable = variable;
    this.deck = deck;
    this.edits = new DeckEdits(deck);
  }

  /** Whether a word in capitals has the form of a keyword. */
  static boolean isKeyword(String word) {
    return KEYWORD.matcher(word).matches();
  }

  /** Adds a file's keywords to the deck. */
  Deck add(InputFile file) throws IOException {
    try (WordReader words = new WordReader(file)) {
      DeckTokenizer tokens = new DeckTokenizer(words, deck::warn);
      while (!ended && tokens.next()) {
        String keyword = tokens.text().toUpperCase(Locale.ROOT);
        if (!tokens.mayBeKeyword() || !isKeyword(keyword)) {
          if (holdsCells() && !tokens.isSlash()) {
            deck.addStray(tokens);
          }
        } else if (keyword.equals("ENDINC")) {
          break;
        } else {
          read(file, keyword, tokens);
        }
      }
    }
    return deck;
  }

  // The other sections hold mostly settings and tables.
  private boolean holdsCells() {
    return !section.equals("RUNSPEC") && !section.equals("PROPS") && !section.equals("SOLUTION");
  }

  private void read(InputFile file, String keyword, DeckTokenizer tokens) throws IOException {
    switch (keyword) {
      case "RUNSPEC", "GRID", "EDIT", "PROPS", "REGIONS", "SOLUTION" -> {
        section = keyword;
        edits.setBox(List.of());
        tokens.skipLine();
      }
      case "SUMMARY", "SCHEDULE" -> ended = true;
      case "END" -> {
        ended = true;
        if (!file.path().equals(deck.file().path())) {
          deck.warn("END in " + file + " ends the whole deck; ENDINC would end only that file");
        }
      }
      case "TITLE" -> tokens.skipTitle();
      case "METRIC", "PVT-M" -> deck.putWords(Deck.UNIT_SYSTEM, List.of("METRES"));
      case "FIELD" -> deck.putWords(Deck.UNIT_SYSTEM, List.of("FEET"));
      case "LAB" -> deck.putWords(Deck.UNIT_SYSTEM, List.of("CM"));
      case "BOX" -> edits.setBox(record(tokens));
      case "ENDBOX" -> edits.setBox(List.of());
      case "INCLUDE", "IMPORT", "GDFILE" -> include(file, keyword, tokens);
      case "PATHS" -> {
        for (List<String> path = record(tokens); path.size() > 1; path = record(tokens)) {
          paths.put(path.get(0), path.get(1));
        }
      }
      case "CARFIN", "RADFIN", "RADFIN4", "REFINE" -> skipRefinement(keyword, tokens);
      case "RADIAL", "SPIDER", "DR", "DRV", "DTHETA", "DTHETAV", "INRAD" ->
          throw tokens.fault(keyword + " makes the grid radial", "export a Cartesian grid");
      case "DUALPORO", "DUALPERM" ->
          throw tokens.fault(
              keyword + " doubles the layers for dual porosity", "export the matrix cells alone");
      case "PYINPUT" ->
          throw tokens.fault("PYINPUT runs Python, which may change any array", "remove it");
      case "NUMRES" -> DeckGeometry.checkReservoirs(deck, record(tokens), 0);
      case "ADDZCORN", "EQLZCORN" -> {
        String cause = keyword + " moves corners, and Varve does not apply it";
        throw tokens.fault(cause, "export the finished grid, or give the simulator's EGRID file");
      }
      case "MINPV", "MINPORV", "MINPVV" -> {
        deck.warn(keyword + " is not applied, so a simulator may have fewer active cells");
        skipRecord(tokens);
      }
      case "COARSEN", "AQUNUM" -> {
        deck.warn(keyword + " is not applied, so its cells stay ordinary cells");
        skipRecords(tokens);
      }
      default -> readOther(file, keyword, tokens);
    }
  }

  private void readOther(InputFile file, String keyword, DeckTokenizer tokens) throws IOException {
    if (Deck.TEXTS.contains(keyword)) {
      deck.putWords(keyword, record(tokens));
    } else if (DeckEdits.isEdit(keyword)) {
      edits.start();
      for (List<String> items = record(tokens); !items.isEmpty(); items = record(tokens)) {
        edits.apply(new KeywordData(file, tokens.line(), keyword), items);
      }
    } else if (NO_RECORD.matcher(keyword).matches()) {
      tokens.skipLine();
    } else if (ONE_RECORD.matcher(keyword).matches()) {
      skipRecord(tokens);
    } else if (RECORDS.matcher(keyword).matches()) {
      skipRecords(tokens);
    } else if (holdsCells()
        || keyword.equalsIgnoreCase(variable)
        || KeywordChoice.isKnownArray(keyword)) {
      readArray(new KeywordData(file, tokens.line(), keyword), tokens);
    }
  }

  private void readArray(KeywordData values, DeckTokenizer tokens) throws IOException {
    String keyword = values.keyword();
    InputException fault = null;
    boolean first = true;
    boolean closed = false;
    while (!closed && tokens.next()) {
      closed = tokens.isSlash();
      if (first && tokens.mayBeKeyword() && !tokens.text().equalsIgnoreCase("nan")) {
        tokens.putBack(); // A keyword without data.
        break;
      }
      first = false;
      if (!closed && fault == null && !values.add(tokens.text())) {
        fault = notANumber(keyword, tokens);
        if (tokens.mayBeKeyword() && values.size() > 0) {
          throw fault; // Going on would swallow the next keyword.
        }
      } else if (fault != null && tokens.mayBeKeyword() && isNeeded(tokens.text())) {
        throw fault;
      }
    }
    if (!closed && !first) {
      String cause =
          Text.format("the file ends after %,d values of %s, with no /", values.size(), keyword);
      throw fault != null ? fault : tokens.fault(cause, "export or copy it again");
    }
    if (fault != null) {
      deck.spoil(keyword, fault);
    } else if (values.size() > 0) {
      edits.assign(values);
    } else if (KeywordChoice.isKnownArray(keyword) && !deck.has(keyword)) {
      deck.spoil(keyword, values.fault("is followed by no numbers", "give one for each cell"));
    }
  }

  private static boolean isNeeded(String word) {
    String keyword = word.toUpperCase(Locale.ROOT);
    return KeywordChoice.isKnownArray(keyword)
        || DeckEdits.isEdit(keyword)
        || Deck.TEXTS.contains(keyword)
        || Set.of("INCLUDE", "IMPORT", "GDFILE", "BOX").contains(keyword);
  }

  private static InputException notANumber(String keyword, DeckTokenizer tokens) {
    String what = Text.quote(tokens.text()) + " in " + keyword;
    return HUGE_REPEAT.matcher(tokens.text()).matches()
        ? tokens.fault(
            what + " repeats a value more often than a GRDECL grid can have cells",
            "correct the count before the *")
        : tokens.fault(
            what + " is not a number", "give numbers or repeats such as 3*1, and end them with /");
  }

  // A defaulted item, as in 2*, is empty.
  private static List<String> record(DeckTokenizer tokens) throws IOException {
    List<String> items = new ArrayList<>();
    while (tokens.next() && items.size() < MOST_ITEMS) {
      if (tokens.isSlash()) {
        return items;
      }
      String item = tokens.text().strip();
      Matcher repeat = REPEAT.matcher(item.equals("*") ? "1*" : item);
      if (repeat.matches()) {
        items.addAll(Collections.nCopies(Integer.parseInt(repeat.group(1)), repeat.group(2)));
      } else {
        items.add(item);
      }
    }
    throw tokens.fault("a keyword's data does not end", "end it with /");
  }

  // Says whether the record held anything.
  private static boolean skipRecord(DeckTokenizer tokens) throws IOException {
    boolean any = false;
    while (tokens.next() && !tokens.isSlash()) {
      any = true;
      // Reports list the names of arrays, so only a name that is alone on its line is a keyword.
      if (tokens.mayBeKeyword() && isNeeded(tokens.text())) {
        String word = tokens.text();
        long line = tokens.line();
        if (tokens.next() && tokens.line() > line && Character.isDigit(first(tokens.text()))) {
          throw tokens.fault("the data before " + word + " does not end", "end it with /");
        }
        tokens.putBack();
      }
    }
    return any;
  }

  private static char first(String word) {
    return word.isEmpty() ? ' ' : word.charAt(0);
  }

  private static void skipRecords(DeckTokenizer tokens) throws IOException {
    boolean more = true;
    while (more) {
      more = skipRecord(tokens);
    }
  }

  private void skipRefinement(String keyword, DeckTokenizer tokens) throws IOException {
    deck.warn("the local refinements of " + keyword + " are left out; only the main grid is read");
    while (tokens.next()) {
      if (tokens.text().equalsIgnoreCase("ENDFIN")) {
        return;
      }
    }
    throw tokens.fault(keyword + " does not end", "end the local refinement with ENDFIN");
  }

  private void include(InputFile from, String keyword, DeckTokenizer tokens) throws IOException {
    List<String> items = record(tokens);
    boolean isText = keyword.equals("INCLUDE");
    if (items.isEmpty() || items.size() > (isText ? 1 : 2)) {
      throw tokens.fault(keyword + " does not name one file", "give its name in quotes");
    }
    if (++includes > MOST_INCLUDES) {
      throw tokens.fault(
          "there are more than " + MOST_INCLUDES + " INCLUDEs, or a file includes itself",
          "include each file once");
    }
    Path file = locate(from, items.get(0), keyword.equals("GDFILE"), tokens);
    if (isText && Files.size(file) > 0) {
      InputFile.read(file, this::add);
    } else if (!isText) {
      InputFile.read(file, binary -> EclipseBinaryReader.addGrid(binary, deck, edits));
    }
  }

  // Simulators start a path from the root file. Hand-made files often start from their own folder.
  private Path locate(InputFile from, String given, boolean isGrid, DeckTokenizer tokens) {
    String name =
        Pattern.compile("\\$([\\w-]+)")
            .matcher(given)
            .replaceAll(m -> Matcher.quoteReplacement(paths.getOrDefault(m.group(1), m.group())))
            .replace('\\', '/');
    List<Path> found;
    try {
      found =
          Stream.of(deck.file().path(), from.path())
              .flatMap(
                  base ->
                      (isGrid ? Stream.of("", ".EGRID", ".FEGRID") : Stream.of(""))
                          .map(extension -> base.resolveSibling(name + extension))
                          .filter(Files::isRegularFile)
                          .limit(1))
              .toList();
    } catch (InvalidPathException e) {
      throw tokens.fault(Text.quote(given) + " is not a file's name", "correct it");
    }
    if (found.isEmpty()) {
      throw tokens.fault(
          "the included file " + Text.quote(given) + " is missing",
          "give its path from the folder of " + deck.file());
    }
    if (found.stream().map(path -> path.toAbsolutePath().normalize()).distinct().count() > 1) {
      deck.warn(found.get(0) + " is included, as a simulator would, and not " + found.get(1));
    }
    return found.get(0);
  }
}
