package dev.varve.cuda.emulator;

import java.util.ArrayList;
import java.util.List;

/** A declared register, parameter or shared array. An array's type is B32 whatever it holds. */
record Variable(String space, String name, Type type, int bytes, int alignment, boolean array) {
  /** Reads one declaration; {@code several} allows further names after commas. */
  static List<Variable> read(Tokens in, boolean several) {
    String space = in.next();
    int alignment = in.take(".align") ? (int) in.integer() : 0;
    String typeName = in.next().substring(1);
    boolean ofBytes = typeName.equals("b8") && !space.equals(".reg");
    Type type = ofBytes ? Type.B32 : Type.named(typeName);
    int size = ofBytes ? 1 : type.bits / 8;
    alignment = Math.max(alignment, size);
    List<Variable> variables = new ArrayList<>();
    do {
      String name = in.next();
      if (in.take("<")) {
        for (long i = in.integer() - 1; i >= 0; i--) {
          variables.add(new Variable(space, name + i, type, size, alignment, false));
        }
        in.expect(">");
        continue;
      }
      boolean array = in.peek().equals("[");
      int bytes = size;
      while (in.take("[")) {
        bytes *= (int) in.integer();
        in.expect("]");
      }
      variables.add(new Variable(space, name, array ? Type.B32 : type, bytes, alignment, array));
    } while (several && in.take(","));
    return variables;
  }

  /** Reads a bracketed list of parameters, if there is one. */
  static List<Variable> readList(Tokens in) {
    List<Variable> variables = new ArrayList<>();
    if (in.take("(") && !in.take(")")) {
      do {
        variables.addAll(read(in, false));
      } while (in.take(","));
      in.expect(")");
    }
    return variables;
  }
}
