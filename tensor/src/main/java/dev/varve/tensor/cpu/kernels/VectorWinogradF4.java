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
    FloatVector a1 = FloatVector.broadcast(FLOATS, A);
    FloatVector b1 = FloatVector.broadcast(FLOATS, B);
    FloatVector minusA1 = FloatVector.broadcast(FLOATS, -A);
    FloatVector minusB1 = FloatVector.broadcast(FLOATS, -B);
    FloatVector minusA2 = FloatVector.broadcast(FLOATS, -A * A);
    FloatVector minusB2 = FloatVector.broadcast(FLOATS, -B * B);
    FloatVector product = FloatVector.broadcast(FLOATS, A * A * B * B);
    FloatVector minusSum = FloatVector.broadcast(FLOATS, -A * A - B * B);
    for (int left = rows, lane = 0, i = fromAt, o = toAt; left > 0; i += LANES, o += LANES) {
      FloatVector x0 = FloatVector.fromArray(FLOATS, in, i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, in, i + s);
      FloatVector x2 = FloatVector.fromArray(FLOATS, in, i + 2 * s);
      FloatVector x3 = FloatVector.fromArray(FLOATS, in, i + 3 * s);
      FloatVector x4 = FloatVector.fromArray(FLOATS, in, i + 4 * s);
      FloatVector x5 = FloatVector.fromArray(FLOATS, in, i + 5 * s);
      FloatVector evenA = x2.fma(minusB2, x4);
      FloatVector oddA = x1.fma(minusB2, x3);
      FloatVector evenB = x2.fma(minusA2, x4);
      FloatVector oddB = x1.fma(minusA2, x3);
      x0.fma(product, x2.fma(minusSum, x4)).intoArray(out, o);
      oddA.fma(a1, evenA).intoArray(out, o + t);
      oddA.fma(minusA1, evenA).intoArray(out, o + 2 * t);
      oddB.fma(b1, evenB).intoArray(out, o + 3 * t);
      oddB.fma(minusB1, evenB).intoArray(out, o + 4 * t);
      x1.fma(product, x3.fma(minusSum, x5)).intoArray(out, o + 5 * t);
      lane += LANES;
      if (lane >= n) {
        i += from.rowStride() - lane;
        o += to.rowStride() - lane;
        lane = 0;
        left--;
      }
    }
  }

  private static void weight(Array3d from, int fromAt, Array3d to, int toAt, int rows, int n) {
    float[] in = from.data();
    float[] out = to.data();
    int s = from.step();
    int t = to.step();
    FloatVector a1 = FloatVector.broadcast(FLOATS, A);
    FloatVector a2 = FloatVector.broadcast(FLOATS, A * A);
    FloatVector b1 = FloatVector.broadcast(FLOATS, B);
    FloatVector b2 = FloatVector.broadcast(FLOATS, B * B);
    FloatVector minusA1 = FloatVector.broadcast(FLOATS, -A);
    FloatVector minusB1 = FloatVector.broadcast(FLOATS, -B);
    FloatVector atZero = FloatVector.broadcast(FLOATS, 1 / (A * A * B * B));
    FloatVector atA = FloatVector.broadcast(FLOATS, 1 / (2 * A * A * (A * A - B * B)));
    FloatVector atB = FloatVector.broadcast(FLOATS, 1 / (2 * B * B * (B * B - A * A)));
    for (int left = rows, lane = 0, i = fromAt, o = toAt; left > 0; i += LANES, o += LANES) {
      FloatVector x0 = FloatVector.fromArray(FLOATS, in, i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, in, i + s);
      FloatVector x2 = FloatVector.fromArray(FLOATS, in, i + 2 * s);
      FloatVector evenA = x2.fma(a2, x0).mul(atA);
      FloatVector oddA = x1.mul(atA);
      FloatVector evenB = x2.fma(b2, x0).mul(atB);
      FloatVector oddB = x1.mul(atB);
      x0.mul(atZero).intoArray(out, o);
      oddA.fma(a1, evenA).intoArray(out, o + t);
      oddA.fma(minusA1, evenA).intoArray(out, o + 2 * t);
      oddB.fma(b1, evenB).intoArray(out, o + 3 * t);
      oddB.fma(minusB1, evenB).intoArray(out, o + 4 * t);
      x2.intoArray(out, o + 5 * t);
      lane += LANES;
      if (lane >= n) {
        i += from.rowStride() - lane;
        o += to.rowStride() - lane;
        lane = 0;
        left--;
      }
    }
  }

  private static void output(Array3d from, int fromAt, Array3d to, int toAt, int rows, int n) {
    float[] in = from.data();
    float[] out = to.data();
    int s = from.step();
    int t = to.step();
    FloatVector a1 = FloatVector.broadcast(FLOATS, A);
    FloatVector a2 = FloatVector.broadcast(FLOATS, A * A);
    FloatVector a3 = FloatVector.broadcast(FLOATS, A * A * A);
    FloatVector b1 = FloatVector.broadcast(FLOATS, B);
    FloatVector b2 = FloatVector.broadcast(FLOATS, B * B);
    FloatVector b3 = FloatVector.broadcast(FLOATS, B * B * B);
    for (int left = rows, lane = 0, i = fromAt, o = toAt; left > 0; i += LANES, o += LANES) {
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
      oddA.fma(a1, oddB.mul(b1)).intoArray(out, o + t);
      evenA.fma(a2, evenB.mul(b2)).intoArray(out, o + 2 * t);
      oddA.fma(a3, oddB.fma(b3, x5)).intoArray(out, o + 3 * t);
      lane += LANES;
      if (lane >= n) {
        i += from.rowStride() - lane;
        o += to.rowStride() - lane;
        lane = 0;
        left--;
      }
    }
  }

  private static void outputGradient(
      Array3d from, int fromAt, Array3d to, int toAt, int rows, int n) {
    float[] in = from.data();
    float[] out = to.data();
    int s = from.step();
    int t = to.step();
    FloatVector a1 = FloatVector.broadcast(FLOATS, A);
    FloatVector a2 = FloatVector.broadcast(FLOATS, A * A);
    FloatVector b1 = FloatVector.broadcast(FLOATS, B);
    FloatVector b2 = FloatVector.broadcast(FLOATS, B * B);
    FloatVector minusA1 = FloatVector.broadcast(FLOATS, -A);
    FloatVector minusB1 = FloatVector.broadcast(FLOATS, -B);
    for (int left = rows, lane = 0, i = fromAt, o = toAt; left > 0; i += LANES, o += LANES) {
      FloatVector x0 = FloatVector.fromArray(FLOATS, in, i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, in, i + s);
      FloatVector x2 = FloatVector.fromArray(FLOATS, in, i + 2 * s);
      FloatVector x3 = FloatVector.fromArray(FLOATS, in, i + 3 * s);
      FloatVector evenA = x2.fma(a2, x0);
      FloatVector oddA = x3.fma(a2, x1);
      FloatVector evenB = x2.fma(b2, x0);
      FloatVector oddB = x3.fma(b2, x1);
      x0.intoArray(out, o);
      oddA.fma(a1, evenA).intoArray(out, o + t);
      oddA.fma(minusA1, evenA).intoArray(out, o + 2 * t);
      oddB.fma(b1, evenB).intoArray(out, o + 3 * t);
      oddB.fma(minusB1, evenB).intoArray(out, o + 4 * t);
      x3.intoArray(out, o + 5 * t);
      lane += LANES;
      if (lane >= n) {
        i += from.rowStride() - lane;
        o += to.rowStride() - lane;
        lane = 0;
        left--;
      }
    }
  }

  private static void weightGradient(
      Array3d from, int fromAt, Array3d to, int toAt, int rows, int n) {
    float[] in = from.data();
    float[] out = to.data();
    int s = from.step();
    int t = to.step();
    FloatVector a1 = FloatVector.broadcast(FLOATS, A);
    FloatVector a2 = FloatVector.broadcast(FLOATS, A * A);
    FloatVector b1 = FloatVector.broadcast(FLOATS, B);
    FloatVector b2 = FloatVector.broadcast(FLOATS, B * B);
    FloatVector atZero = FloatVector.broadcast(FLOATS, 1 / (A * A * B * B));
    FloatVector atA = FloatVector.broadcast(FLOATS, 1 / (2 * A * A * (A * A - B * B)));
    FloatVector atB = FloatVector.broadcast(FLOATS, 1 / (2 * B * B * (B * B - A * A)));
    for (int left = rows, lane = 0, i = fromAt, o = toAt; left > 0; i += LANES, o += LANES) {
      FloatVector x0 = FloatVector.fromArray(FLOATS, in, i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, in, i + s);
      FloatVector x2 = FloatVector.fromArray(FLOATS, in, i + 2 * s);
      FloatVector x3 = FloatVector.fromArray(FLOATS, in, i + 3 * s);
      FloatVector x4 = FloatVector.fromArray(FLOATS, in, i + 4 * s);
      FloatVector x5 = FloatVector.fromArray(FLOATS, in, i + 5 * s);
      FloatVector evenA = x1.add(x2).mul(atA);
      FloatVector oddA = x1.sub(x2).mul(atA);
      FloatVector evenB = x3.add(x4).mul(atB);
      FloatVector oddB = x3.sub(x4).mul(atB);
      x0.fma(atZero, evenA.add(evenB)).intoArray(out, o);
      oddA.fma(a1, oddB.mul(b1)).intoArray(out, o + t);
      evenA.fma(a2, evenB.fma(b2, x5)).intoArray(out, o + 2 * t);
      lane += LANES;
      if (lane >= n) {
        i += from.rowStride() - lane;
        o += to.rowStride() - lane;
        lane = 0;
        left--;
      }
    }
  }
}
