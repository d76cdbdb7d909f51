package dev.varve.autograd.cases;

import dev.varve.autograd.Tape;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One operation at one set of shapes, with inputs that are the same on every device. */
public record OpCase(
    String name, Domain domain, List<int[]> shapes, Function<List<Tensor>, Tensor> function) {
  /** How far two devices may differ, relative to a tensor's largest value. */
  public static final double TOLERANCE = 5e-5;

  /** Where the inputs may lie. */
  public enum Domain {
    /** Standard normal numbers. */
    ANY,
    /** Numbers from 1 to 3. */
    POSITIVE,
    /** No two numbers, and no number and zero, closer than a half: for functions with kinks. */
    APART
  }

  /** The inputs, which are made on the CPU. */
  public List<Tensor> inputs(Device device) {
    List<Tensor> inputs = new ArrayList<>();
    for (int[] shape : shapes) {
      RandomStream random = RandomStream.of(name.hashCode()).split(inputs.size());
      Tensor input =
          switch (domain) {
            case ANY -> random.normal(Device.cpu(), shape);
            case POSITIVE -> random.uniform(Device.cpu(), shape).multiply(2).add(1);
            case APART -> apart(random, inputs.size(), shape);
          };
      inputs.add(input.to(device));
    }
    return inputs;
  }

  /** The output, and then each input's gradient for a fixed cotangent. */
  public List<Tensor> run(List<Tensor> inputs) {
    try (Tape tape = Tape.watch(inputs)) {
      Tensor output = function.apply(inputs);
      Tensor cotangent = RandomStream.of(1).normal(output.device(), output.shape());
      List<Tensor> results = new ArrayList<>(List.of(output));
      results.addAll(tape.gradients(output, cotangent));
      return results;
    }
  }

  /** The largest difference in any result, relative to that result's largest reference value. */
  public double error(Device device, Device reference) {
    List<Tensor> actual = run(inputs(device));
    List<Tensor> expected = run(inputs(reference));
    double worst = 0;
    for (int i = 0; i < expected.size(); i++) {
      float[] ours = actual.get(i).toArray();
      float[] theirs = expected.get(i).toArray();
      double largest = Float.MIN_NORMAL;
      double difference = 0;
      for (int j = 0; j < theirs.length; j++) {
        largest = Math.max(largest, Math.abs(theirs[j]));
        difference = Math.max(difference, Math.abs(ours[j] - theirs[j]));
      }
      worst = Math.max(worst, difference / largest);
    }
    return worst;
  }

  @Override
  public String toString() {
    return name;
  }

  private Tensor apart(RandomStream random, int input, int[] shape) {
    int size = IntStream.of(shape).reduce(1, (a, b) -> a * b);
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(order, random.generator());
    float[] values = new float[size];
    for (int i = 0; i < size; i++) {
      values[i] = (order.get(i) - (size >> 1)) * shapes.size() + input + 0.5f;
    }
    return Tensor.of(values, shape);
  }
}
