package dev.varve.cuda.emulator;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cursor over PTX words and punctuation, without the comments. */
final class Tokens {
  private record Token(String text, int line) {}

  private static final Pattern TOKEN =
      Pattern.compile(
          "(\\s+|//[^\\n]*|/\\*.*?\\*/)|\"[^\"]*\"|\\d+\\.?\\d*[eE][-+]\\d+|[%$\\w.]+|.",
          Pattern.DOTALL);

  private final List<Token> tokens;
  private int position;

  private Tokens(List<Token> tokens) {
    this.tokens = tokens;
  }

  static Tokens of(String text) {
    List<Token> tokens = new ArrayList<>();
    int line = 1;
    for (Matcher matcher = TOKEN.matcher(text); matcher.find(); ) {
      String found = matcher.group();
      if (found.chars().anyMatch(c -> c > 127)) {
        throw EmulationFault.atLine(line, "PTX is ASCII, even in comments");
      }
      if (matcher.group(1) == null) {
        tokens.add(new Token(found, line));
      }
      line += (int) found.chars().filter(c -> c == '\n').count();
    }
    return new Tokens(tokens);
  }

  /** A cursor of its own at the same place. */
  Tokens copy() {
    Tokens copy = new Tokens(tokens);
    copy.position = position;
    return copy;
  }

  String peek(int ahead) {
    return position + ahead < tokens.size() ? tokens.get(position + ahead).text() : "";
  }

  String peek() {
    return peek(0);
  }

  /** The line of the token that was read last. */
  int line() {
    return tokens.isEmpty() ? 1 : tokens.get(Math.max(0, position - 1)).line();
  }

  String next() {
    if (position == tokens.size()) {
      throw new EmulationFault("unexpected end of the text");
    }
    return tokens.get(position++).text();
  }

  boolean take(String text) {
    boolean found = peek().equals(text);
    position += found ? 1 : 0;
    return found;
  }

  void expect(String text) {
    if (!take(text)) {
      throw new EmulationFault("expected '" + text + "' but found '" + peek() + "'");
    }
  }

  boolean atNumber() {
    return peek().matches("[-(]|\\d.*");
  }

  /** Reads a constant expression of sums, products and brackets. */
  long integer() {
    long sum = product();
    while (peek().equals("+") || peek().equals("-")) {
      sum += next().equals("+") ? product() : -product();
    }
    return sum;
  }

  /** Reads a literal as the bits of the given type. */
  long literal(Type type) {
    boolean negative = peek().equals("-");
    String word = peek(negative ? 1 : 0);
    boolean single = word.matches("0[fF]\\p{XDigit}{8}");
    boolean hexadecimal = single || word.matches("0[dD]\\p{XDigit}{16}");
    boolean real = hexadecimal || word.matches("\\d+(\\.\\d*([eE][-+]?\\d+)?|[eE][-+]?\\d+)");
    if (type.isFloat() ? !real : real && type.isNumber()) {
      throw new EmulationFault("the literal " + word + " is not of type " + type);
    }
    if (!real) {
      return integer() & type.mask();
    }
    position += negative ? 2 : 1;
    Type written = single ? Type.F32 : Type.F64;
    double value =
        hexadecimal
            ? written.toDouble(Long.parseUnsignedLong(word.substring(2), 16))
            : Double.parseDouble(word);
    return (type.bits == 32 ? Type.F32 : Type.F64).fromDouble(negative ? -value : value);
  }

  private long product() {
    long product = factor();
    while (take("*")) {
      product *= factor();
    }
    return product;
  }

  private long factor() {
    if (take("-")) {
      return -factor();
    }
    if (take("(")) {
      long value = integer();
      expect(")");
      return value;
    }
    String word = next().replaceFirst("U$", "");
    try {
      return word.matches("0[xX].*")
          ? Long.parseUnsignedLong(word.substring(2), 16)
          : Long.parseUnsignedLong(word, word.startsWith("0") ? 8 : 10);
    } catch (NumberFormatException e) {
      throw new EmulationFault("expected an integer but found '" + word + "'");
    }
  }
}
