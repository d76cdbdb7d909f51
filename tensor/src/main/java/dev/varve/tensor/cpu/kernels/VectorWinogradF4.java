package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Species.FLOATS;
import static dev.varve.tensor.cpu.kernels.Species.LANES;
import static dev.varve.tensor.cpu.kernels.WinogradTransforms.A;
import static dev.varve.tensor.cpu.kernels.WinogradTransforms.B;

import jdk.incubator.vector.FloatVector;

/**
 * The matrices of F(4, 3), factored: the points ±A and ±B share their even and odd parts. Rows and
 * lanes run in one loop, because a row is often only two vectors long.
 */
final class VectorWinogradF4 {
  private static final FloatVector A1 = FloatVector.broadcast(FLOATS, A);
  private static final FloatVector A2 = FloatVector.broadcast(FLOATS, A * A);
  private static final FloatVector A3 = FloatVector.broadcast(FLOATS, A * A * A);
  private static final FloatVector B1 = FloatVector.broadcast(FLOATS, B);
  private static final FloatVector B2 = FloatVector.broadcast(FLOATS, B * B);
  private static final FloatVector B3 = FloatVector.broadcast(FLOATS, B * B * B);
  private static final FloatVector MINUS_A1 = FloatVector.broadcast(FLOATS, -A);
  private static final FloatVector MINUS_B1 = FloatVector.broadcast(FLOATS, -B);
  private static final FloatVector MINUS_A2 = FloatVector.broadcast(FLOATS, -A * A);
  private static final FloatVector MINUS_B2 = FloatVector.broadcast(FLOATS, -B * B);
  private static final FloatVector PRODUCT = FloatVector.broadcast(FLOATS, A * A * B * B);
  private static final FloatVector MINUS_SUM = FloatVector.broadcast(FLOATS, -A * A - B * B);
  private static final FloatVector AT_ZERO = FloatVector.broadcast(FLOATS, 1 / (A * A * B * B));
  private static final FloatVector AT_A =
      FloatVector.broadcast(FLOATS, 1 / (2 * A * A * (A * A - B * B)));
  private static final FloatVector AT_B =
      FloatVector.broadcast(FLOATS, 1 / (2 * B * B * (B * B - A * A)));

  private VectorWinogradF4() {}

  static void apply(
      WinogradTransforms.Stage stage,
      Array3d from,
      int fromAt,
      Array3d to,
      int toAt,
      int rows,
      int n) {
    switch (stage) {
      case INPUT -> input(from, fromAt, to, toAt, rows, n);
      case WEIGHT -> weight(from, fromAt, to, toAt, rows, n);
      case OUTPUT -> output(from, fromAt, to, toAt, rows, n);
      case OUTPUT_GRADIENT -> outputGradient(from, fromAt, to, toAt, rows, n);
      case WEIGHT_GRADIENT -> weightGradient(from, fromAt, to, toAt, rows, n);
    }
  }

  private static void input(Array3d from, int fromAt, Array3d to, int toAt, int rows, int n) {
    float[] in = from.data();
    float[] out = to.data();
    int s = from.step();
    int t = to.step();
    for (int row = 0, lane = 0; row < rows; ) {
      int i = fromAt + row * from.rowStride() + lane;
      int o = toAt + row * to.rowStride() + lane;
      FloatVector x0 = FloatVector.fromArray(FLOATS, in, i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, in, i + s);
      FloatVector x2 = FloatVector.fromArray(FLOATS, in, i + 2 * s);
      FloatVector x3 = FloatVector.fromArray(FLOATS, in, i + 3 * s);
      FloatVector x4 = FloatVector.fromArray(FLOATS, in, i + 4 * s);
      FloatVector x5 = FloatVector.fromArray(FLOATS, in, i + 5 * s);
      FloatVector evenA = x2.fma(MINUS_B2, x4);
      FloatVector oddA = x1.fma(MINUS_B2, x3);
      FloatVector evenB = x2.fma(MINUS_A2, x4);
      FloatVector oddB = x1.fma(MINUS_A2, x3);
      x0.fma(PRODUCT, x2.fma(MINUS_SUM, x4)).intoArray(out, o);
      oddA.fma(A1, evenA).intoArray(out, o + t);
      oddA.fma(MINUS_A1, evenA).intoArray(out, o + 2 * t);
      oddB.fma(B1, evenB).intoArray(out, o + 3 * t);
      oddB.fma(MINUS_B1, evenB).intoArray(out, o + 4 * t);
      x1.fma(PRODUCT, x3.fma(MINUS_SUM, x5)).intoArray(out, o + 5 * t);
      lane += LANES;
      if (lane >= n) {
        lane = 0;
        row++;
      }
    }
  }

  private static void weight(Array3d from, int fromAt, Array3d to, int toAt, int rows, int n) {
    float[] in = from.data();
    float[] out = to.data();
    int s = from.step();
    int t = to.step();
    for (int row = 0, lane = 0; row < rows; ) {
      int i = fromAt + row * from.rowStride() + lane;
      int o = toAt + row * to.rowStride() + lane;
      FloatVector x0 = FloatVector.fromArray(FLOATS, in, i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, in, i + s);
      FloatVector x2 = FloatVector.fromArray(FLOATS, in, i + 2 * s);
      FloatVector evenA = x2.fma(A2, x0).mul(AT_A);
      FloatVector oddA = x1.mul(AT_A);
      FloatVector evenB = x2.fma(B2, x0).mul(AT_B);
      FloatVector oddB = x1.mul(AT_B);
      x0.mul(AT_ZERO).intoArray(out, o);
      oddA.fma(A1, evenA).intoArray(out, o + t);
      oddA.fma(MINUS_A1, evenA).intoArray(out, o + 2 * t);
      oddB.fma(B1, evenB).intoArray(out, o + 3 * t);
      oddB.fma(MINUS_B1, evenB).intoArray(out, o + 4 * t);
      x2.intoArray(out, o + 5 * t);
      lane += LANES;
      if (lane >= n) {
        lane = 0;
        row++;
      }
    }
  }

  private static void output(Array3d from, int fromAt, Array3d to, int toAt, int rows, int n) {
    float[] in = from.data();
    float[] out = to.data();
    int s = from.step();
    int t = to.step();
    for (int row = 0, lane = 0; row < rows; ) {
      int i = fromAt + row * from.rowStride() + lane;
      int o = toAt + row * to.rowStride() + lane;
      FloatVector x0 = FloatVector.fromArray(FLOATS, in, i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, in, i + s);
      FloatVector x2 = FloatVector.fromArray(FLOATS, in, i + 2 * s);
      FloatVector x3 = FloatVector.fromArray(FLOATS, in, i + 3 * s);
      FloatVector x4 = FloatVector.fromArray(FLOATS, in, i + 4 * s);
      FloatVector x5 = FloatVector.fromArray(FLOATS, in, i + 5 * s);
      FloatVector evenA = x1.add(x2);
      FloatVector oddA = x1.sub(x2);
      FloatVector evenB = x3.add(x4);
      FloatVector oddB = x3.sub(x4);
      x0.add(evenA).add(evenB).intoArray(out, o);
      oddA.fma(A1, oddB.mul(B1)).intoArray(out, o + t);
      evenA.fma(A2, evenB.mul(B2)).intoArray(out, o + 2 * t);
      oddA.fma(A3, oddB.fma(B3, x5)).intoArray(out, o + 3 * t);
      lane += LANES;
      if (lane >= n) {
        lane = 0;
        row++;
      }
    }
  }

  private static void outputGradient(
      Array3d from, int fromAt, Array3d to, int toAt, int rows, int n) {
    float[] in = from.data();
    float[] out = to.data();
    int s = from.step();
    int t = to.step();
    for (int row = 0, lane = 0; row < rows; ) {
      int i = fromAt + row * from.rowStride() + lane;
      int o = toAt + row * to.rowStride() + lane;
      FloatVector x0 = FloatVector.fromArray(FLOATS, in, i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, in, i + s);
      FloatVector x2 = FloatVector.fromArray(FLOATS, in, i + 2 * s);
      FloatVector x3 = FloatVector.fromArray(FLOATS, in, i + 3 * s);
      FloatVector evenA = x2.fma(A2, x0);
      FloatVector oddA = x3.fma(A2, x1);
      FloatVector evenB = x2.fma(B2, x0);
      FloatVector oddB = x3.fma(B2, x1);
      x0.intoArray(out, o);
      oddA.fma(A1, evenA).intoArray(out, o + t);
      oddA.fma(MINUS_A1, evenA).intoArray(out, o + 2 * t);
      oddB.fma(B1, evenB).intoArray(out, o + 3 * t);
      oddB.fma(MINUS_B1, evenB).intoArray(out, o + 4 * t);
      x3.intoArray(out, o + 5 * t);
      lane += LANES;
      if (lane >= n) {
        lane = 0;
        row++;
      }
    }
  }

  private static void weightGradient(
      Array3d from, int fromAt, Array3d to, int toAt, int rows, int n) {
    float[] in = from.data();
    float[] out = to.data();
    int s = from.step();
    int t = to.step();
    for (int row = 0, lane = 0; row < rows; ) {
      int i = fromAt + row * from.rowStride() + lane;
      int o = toAt + row * to.rowStride() + lane;
      FloatVector x0 = FloatVector.fromArray(FLOATS, in, i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, in, i + s);
      FloatVector x2 = FloatVector.fromArray(FLOATS, in, i + 2 * s);
      FloatVector x3 = FloatVector.fromArray(FLOATS, in, i + 3 * s);
      FloatVector x4 = FloatVector.fromArray(FLOATS, in, i + 4 * s);
      FloatVector x5 = FloatVector.fromArray(FLOATS, in, i + 5 * s);
      FloatVector evenA = x1.add(x2).mul(AT_A);
      FloatVector oddA = x1.sub(x2).mul(AT_A);
      FloatVector evenB = x3.add(x4).mul(AT_B);
      FloatVector oddB = x3.sub(x4).mul(AT_B);
      x0.fma(AT_ZERO, evenA.add(evenB)).intoArray(out, o);
      oddA.fma(A1, oddB.mul(B1)).intoArray(out, o + t);
      evenA.fma(A2, evenB.fma(B2, x5)).intoArray(out, o + 2 * t);
      lane += LANES;
      if (lane >= n) {
        lane = 0;
        row++;
      }
    }
  }
}
