package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Species.FLOATS;
import static dev.varve.tensor.cpu.kernels.Species.LANES;

import jdk.incubator.vector.FloatVector;

/** The matrices of F(2, 3), at the points 0, 1, -1 and infinity. */
final class VectorWinogradF2 {

  private VectorWinogradF2() {}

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
    for (int left = rows, lane = 0, i = fromAt, o = toAt; left > 0; i += LANES, o += LANES) {
      FloatVector x0 = FloatVector.fromArray(FLOATS, in, i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, in, i + s);
      FloatVector x2 = FloatVector.fromArray(FLOATS, in, i + 2 * s);
      FloatVector x3 = FloatVector.fromArray(FLOATS, in, i + 3 * s);
      x2.sub(x0).intoArray(out, o);
      x2.add(x1).intoArray(out, o + t);
      x2.sub(x1).intoArray(out, o + 2 * t);
      x3.sub(x1).intoArray(out, o + 3 * t);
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
    for (int left = rows, lane = 0, i = fromAt, o = toAt; left > 0; i += LANES, o += LANES) {
      FloatVector x0 = FloatVector.fromArray(FLOATS, in, i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, in, i + s);
      FloatVector x2 = FloatVector.fromArray(FLOATS, in, i + 2 * s);
      FloatVector even = x0.add(x2);
      x0.neg().intoArray(out, o);
      even.add(x1).mul(0.5f).intoArray(out, o + t);
      even.sub(x1).mul(0.5f).intoArray(out, o + 2 * t);
      x2.intoArray(out, o + 3 * t);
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
    for (int left = rows, lane = 0, i = fromAt, o = toAt; left > 0; i += LANES, o += LANES) {
      FloatVector x0 = FloatVector.fromArray(FLOATS, in, i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, in, i + s);
      FloatVector x2 = FloatVector.fromArray(FLOATS, in, i + 2 * s);
      FloatVector x3 = FloatVector.fromArray(FLOATS, in, i + 3 * s);
      x0.add(x1).add(x2).intoArray(out, o);
      x1.sub(x2).add(x3).intoArray(out, o + t);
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
    for (int left = rows, lane = 0, i = fromAt, o = toAt; left > 0; i += LANES, o += LANES) {
      FloatVector x0 = FloatVector.fromArray(FLOATS, in, i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, in, i + s);
      x0.intoArray(out, o);
      x0.add(x1).intoArray(out, o + t);
      x0.sub(x1).intoArray(out, o + 2 * t);
      x1.intoArray(out, o + 3 * t);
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
    for (int left = rows, lane = 0, i = fromAt, o = toAt; left > 0; i += LANES, o += LANES) {
      FloatVector x0 = FloatVector.fromArray(FLOATS, in, i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, in, i + s);
      FloatVector x2 = FloatVector.fromArray(FLOATS, in, i + 2 * s);
      FloatVector x3 = FloatVector.fromArray(FLOATS, in, i + 3 * s);
      FloatVector even = x1.add(x2).mul(0.5f);
      even.sub(x0).intoArray(out, o);
      x1.sub(x2).mul(0.5f).intoArray(out, o + t);
      even.add(x3).intoArray(out, o + 2 * t);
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
