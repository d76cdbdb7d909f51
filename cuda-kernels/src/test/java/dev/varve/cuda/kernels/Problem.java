package dev.varve.cuda.kernels;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.tensor.spi.Backend;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/** One kernel with its inputs and the shapes of its outputs, to run on any back end. */
record Problem(Kernel kernel, List<Input> inputs, List<int[]> outputs) {
  /** Values in a shape, and the view of them that the kernel gets. */
  record Input(float[] values, int[] shape, UnaryOperator<View> view) {
    static Input of(float... values) {
      return new Input(values, new int[] {values.length}, UnaryOperator.identity());
    }

    static Input normal(int seed, int... shape) {
      Random random = new Random(seed);
      float[] values = new float[View.sizeOf(shape)];
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) random.nextGaussian();
      }
      return of(values).shaped(shape);
    }

    Input shaped(int... newShape) {
      return new Input(values, newShape, view);
    }

    Input seenAs(UnaryOperator<View> newView) {
      return new Input(values, shape, newView);
    }
  }

  static Problem of(Kernel kernel, int[] output, Input... inputs) {
    return new Problem(kernel, List.of(inputs), List.of(output));
  }

  /** Every kernel that reduces, on {@code [n, cells, channels]}. All tensors begin with n. */
  static List<Problem> reducing(int n, int cells, int channels, int groups) {
    int[] shape = {n, cells, channels};
    int[] perSample = {n, channels};
    Input x = Input.normal(1, shape);
    Input gradient = Input.normal(2, shape);
    Input scale = Input.normal(3, perSample);
    Input shift = Input.normal(4, perSample);
    List<int[]> gradients = List.of(shape, perSample, perSample);
    List<Problem> all = new ArrayList<>();
    for (Kernel.Reduce kind : Kernel.Reduce.values()) {
      all.add(of(kind, new int[] {n, 1, channels}, x));
    }
    all.add(of(new Kernel.Softmax(false), shape, x));
    all.add(of(new Kernel.Softmax(true), shape, x));
    all.add(of(new Kernel.SoftmaxBackward(), shape, x, gradient));
    all.add(of(new Kernel.RmsNorm(0.1f), shape, x, scale, shift));
    all.add(new Problem(new Kernel.RmsNormBackward(0.1f), List.of(x, scale, gradient), gradients));
    for (boolean silu : new boolean[] {false, true}) {
      Problem forward =
          new Problem(
              new Kernel.GroupNorm(groups, 0.1f, silu),
              List.of(x, scale, shift),
              List.of(shape, new int[] {n, groups, 2}));
      Input statistics = Input.of(forward.run(cpu()).get(1)).shaped(n, groups, 2);
      List<Input> saved = List.of(x, scale, shift, statistics, gradient);
      all.add(forward);
      all.add(new Problem(new Kernel.GroupNormBackward(groups, silu), saved, gradients));
    }
    return all;
  }

  List<float[]> run(Backend backend) {
    View[] in = new View[inputs.size()];
    for (int i = 0; i < in.length; i++) {
      View whole = allocate(backend, inputs.get(i).shape());
      backend.upload(inputs.get(i).values(), whole);
      in[i] = inputs.get(i).view().apply(whole);
    }
    View[] out = outputs.stream().map(shape -> allocate(backend, shape)).toArray(View[]::new);
    backend.execute(kernel, in, out);
    return Arrays.stream(out).map(Problem::read).toList();
  }

  /** The tolerance is a share of the largest finite value in each of the CPU's outputs. */
  void assertMatchesCpu(double tolerance) {
    assertMatchesCpu(tolerance, 0);
  }

  void assertMatchesCpu(double tolerance, float leastScale) {
    List<float[]> expected = run(cpu());
    List<float[]> actual = run(new Interpreted());
    for (int output = 0; output < expected.size(); output++) {
      float[] theirs = expected.get(output);
      float largest = leastScale;
      for (float value : theirs) {
        largest = Float.isFinite(value) ? Math.max(largest, Math.abs(value)) : largest;
      }
      String what = kernel + " to " + Arrays.toString(outputs.get(output)) + ", output " + output;
      for (int i = 0; i < theirs.length; i++) {
        assertEquals(theirs[i], actual.get(output)[i], tolerance * largest, what);
      }
    }
  }

  /** The reference. Its package is not exported, so it cannot be named at compile time. */
  static Backend cpu() {
    try {
      return (Backend)
          Class.forName("dev.varve.tensor.cpu.CpuBackend").getMethod("plain").invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the CPU back end has moved", e);
    }
  }

  static View allocate(Backend backend, int... shape) {
    return View.of(backend.allocate(View.sizeOf(shape)), shape);
  }

  static float[] read(View view) {
    float[] values = new float[view.size()];
    view.buffer().backend().download(view, values);
    return values;
  }
}
