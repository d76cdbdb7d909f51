package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.WordReader;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Eclipse's words: without comments or what SKIP hides, with quoted text in one piece, and each
 * slash by itself.
 */
final class DeckTokenizer {
  private static final Pattern SKIP = Pattern.compile("(?i)(SKIP(?:[13]00)?|ENDSKIP)(--.*)?");

  private final WordReader words;
  private final Consumer<String> warnings;
  private String token = "";
  private boolean quoted;
  private boolean slashFollows;
  private boolean again;
  private boolean atEnd;
  private long skippedLine;
  private long line;
  private long previousLine;

  DeckTokenizer(WordReader words, Consumer<String> warnings) {
    this.warnings = warnings;
    this.words = words;
  }

  /** Moves to the next token, and says whether there was one. */
  boolean next() throws IOException {
    if (again) {
      again = false;
      return !atEnd;
    }
    previousLine = line;
    quoted = false;
    while (!slashFollows) {
      if (!words.next()) {
        atEnd = true;
        return false;
      }
      if (words.line() != skippedLine && !(words.line() != line && skips())) {
        line = words.line();
        token = unquoteOrCut(words.word());
        if (quoted || !token.isEmpty()) {
          return true;
        }
      }
    }
    slashFollows = false;
    token = "/";
    return true;
  }

  // Passes over SKIP and all up to ENDSKIP, if the current word starts them.
  private boolean skips() throws IOException {
    String word = words.word();
    if (!Character.isLetter(word.charAt(0))) {
      return false;
    }
    Matcher skip = SKIP.matcher(word);
    if (!skip.matches()) {
      return false;
    }
    String keyword = skip.group(1).toUpperCase(Locale.ROOT);
    skippedLine = words.line();
    if (keyword.endsWith("00")) {
      warnings.accept(keyword + " is taken as Eclipse 100 takes it: only SKIP100 hides keywords");
    }
    if (keyword.equals("ENDSKIP") || keyword.equals("SKIP300")) {
      return true;
    }
    long start = skippedLine;
    while (words.next()) {
      boolean startsLine = words.line() != skippedLine;
      skippedLine = words.line();
      if (startsLine && words.word().regionMatches(true, 0, "ENDSKIP", 0, 7)) {
        return true;
      }
    }
    throw fault(keyword + " on line " + start + " does not end", "end it with ENDSKIP");
  }

  /** Passes over the line after TITLE, whatever quotes it has. */
  void skipTitle() throws IOException {
    while (words.next()) {
      if (words.line() != skippedLine && !words.word().startsWith("--")) {
        skippedLine = words.line();
        return;
      }
      skippedLine = words.line();
    }
  }

  /** Makes {@link #next} give the current token once more. */
  void putBack() {
    again = true;
  }

  /** Ignores the rest of the current line. */
  void skipLine() {
    skippedLine = line;
    slashFollows = false;
  }

  String text() {
    return token;
  }

  long line() {
    return line;
  }

  boolean isSlash() {
    return !quoted && token.equals("/");
  }

  /** Whether the token is a bare word that starts both its line and with a letter. */
  boolean mayBeKeyword() {
    return !quoted && line != previousLine && Character.isLetter(token.charAt(0));
  }

  InputException fault(String cause, String remedy) {
    return words.fault(cause, remedy);
  }

  private String unquoteOrCut(String word) throws IOException {
    char first = word.charAt(0);
    if (first != '\'' && first != '"') {
      return cut(word);
    }
    StringBuilder text = new StringBuilder(word.substring(1));
    String mark = String.valueOf(first);
    while (text.indexOf(mark) < 0) {
      if (text.length() > 4096 || !words.next() || words.line() != line) {
        throw fault("a quote on line " + line + " is not closed", "close it");
      }
      text.append(' ').append(words.word());
    }
    int end = text.indexOf(mark);
    cut(text.substring(end + 1));
    quoted = true;
    return text.substring(0, end);
  }

  // What follows a slash on its line is a comment too.
  private String cut(String word) {
    int comment = word.indexOf("--");
    int slash = word.indexOf('/');
    if (comment < 0 && slash < 0) {
      return word;
    }
    skippedLine = line;
    slashFollows = slash >= 0 && (comment < 0 || slash < comment);
    return word.substring(0, slashFollows ? slash : comment);
  }
}
