package dev.varve.tensor;

import dev.varve.tensor.runtime.Accessors;
import dev.varve.tensor.runtime.TensorAccessor;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.Kernel.Binary;
import dev.varve.tensor.spi.Kernel.Reduce;
import dev.varve.tensor.spi.Kernel.Unary;
import dev.varve.tensor.spi.View;
import java.util.Arrays;
import java.util.List;

/**
 * An immutable N-dimensional array of floats on a {@link Device}, safe to share between threads.
 *
 * <p>Elementwise operations broadcast as in NumPy. Negative axes count from the end. Shapes that do
 * not fit throw an {@link IllegalArgumentException} that names the operation and both shapes. See
 * also {@link Convolution}, {@link Norms}, {@link RandomStream} and {@link Scope}.
 */
public final class Tensor {
  static {
    Accessors.register(Tensor.class, new TensorAccessor<>(tensor -> tensor.view, Tensor::new));
  }

  final View view;

  Tensor(View view) {
    this.view = view;
  }

  /** A tensor on the CPU with a copy of {@code values}, in row-major order. */
  public static Tensor of(float[] values, int... shape) {
    return Device.cpu().tensor(values, shape);
  }

  /** The parts joined along one axis. */
  public static Tensor concat(int axis, List<Tensor> parts) {
    return Movement.concat(axis, parts);
  }

  /** The sum of each term times its weight, in one pass over memory. */
  public static Tensor combine(float[] weights, Tensor... terms) {
    return Arithmetic.combine(weights, terms);
  }

  /** The extent of each axis. */
  public int[] shape() {
    return view.shape();
  }

  /** The number of axes. */
  public int rank() {
    return view.rank();
  }

  /** The number of elements. */
  public int size() {
    return view.size();
  }

  /** The extent of one axis. */
  public int size(int axis) {
    return view.extent(Shapes.axis("size", shape(), axis));
  }

  /** Where the tensor lives. */
  public Device device() {
    return new Device(view.buffer().backend());
  }

  /** A copy of the elements in row-major order. */
  public float[] toArray() {
    float[] values = new float[size()];
    view.buffer().checkOpen();
    Scope.run(() -> view.buffer().backend().download(detach().contiguous().view, values));
    return values;
  }

  /** The only element. */
  public float item() {
    if (size() != 1) {
      throw new IllegalArgumentException("item: " + view + " has more than one element");
    }
    return toArray()[0];
  }

  /** The same values on {@code device}. */
  public Tensor to(Device device) {
    return Movement.transfer(this, device);
  }

  /** The same values as a constant, through which no gradient flows. */
  public Tensor detach() {
    return new Tensor(view.alias());
  }

  /** The same values in row-major order in memory, copied only if they are not so already. */
  public Tensor contiguous() {
    return view.isContiguous() ? this : Arithmetic.run(new Kernel.Copy(), shape(), this);
  }

  /** The elements in another shape, of which one extent may be -1 for "the rest". */
  public Tensor reshape(int... shape) {
    return Movement.reshape(this, shape);
  }

  /** A view whose axis i is this tensor's axis {@code order[i]}. */
  public Tensor permute(int... order) {
    return Movement.permute(this, order);
  }

  /** A view with two axes swapped. */
  public Tensor transpose(int first, int second) {
    return Movement.transpose(this, first, second);
  }

  /** A view of the positions {@code from} (included) to {@code to} (not) along an axis. */
  public Tensor slice(int axis, int from, int to) {
    return Movement.slice(this, axis, from, to);
  }

  /** A view that repeats the elements along new leading axes and axes of extent 1. */
  public Tensor broadcast(int... shape) {
    return Movement.broadcast("broadcast", this, shape);
  }

  /** This tensor between zeros along an axis. */
  public Tensor pad(int axis, int before, int after) {
    return Movement.pad(this, axis, before, after);
  }

  /** The sums of the elements. */
  public Tensor add(Tensor other) {
    return Arithmetic.elementwise("add", Binary.ADD, this, other);
  }

  /** Each element plus a number. */
  public Tensor add(float constant) {
    return Arithmetic.run(new Kernel.Combine(new float[] {1}, constant), shape(), this);
  }

  /** The differences of the elements. */
  public Tensor subtract(Tensor other) {
    return Arithmetic.elementwise("subtract", Binary.SUBTRACT, this, other);
  }

  /** The products of the elements. */
  public Tensor multiply(Tensor other) {
    return Arithmetic.elementwise("multiply", Binary.MULTIPLY, this, other);
  }

  /** Each element times a number. */
  public Tensor multiply(float factor) {
    return combine(new float[] {factor}, this);
  }

  /** The quotients of the elements. */
  public Tensor divide(Tensor other) {
    return Arithmetic.elementwise("divide", Binary.DIVIDE, this, other);
  }

  /** Linear interpolation: {@code (1 - weight) * this + weight * end}. */
  public Tensor lerp(Tensor end, float weight) {
    return Arithmetic.elementwise(
        "lerp", new Kernel.Combine(new float[] {1 - weight, weight}, 0), this, end);
  }

  /** The larger of each pair. At a tie the gradient goes to {@code other}. */
  public Tensor maximum(Tensor other) {
    return Arithmetic.elementwise("maximum", Binary.MAX, this, other);
  }

  /** Each element, moved into the range from {@code low} to {@code high}. */
  public Tensor clamp(float low, float high) {
    return maximum(device().full(low)).negate().maximum(device().full(-high)).negate();
  }

  /** 1 where this tensor is greater, else 0. */
  public Tensor greaterThan(Tensor other) {
    return Arithmetic.elementwise("greaterThan", Binary.GREATER, this, other);
  }

  /** 1 where both are equal, else 0. */
  public Tensor equalTo(Tensor other) {
    return Arithmetic.elementwise("equalTo", Binary.EQUAL, this, other);
  }

  /** Each element with its sign changed. */
  public Tensor negate() {
    return multiply(-1);
  }

  /** Each element times itself. */
  public Tensor square() {
    return multiply(this);
  }

  /** The square roots. */
  public Tensor sqrt() {
    return map(Unary.SQRT);
  }

  /** The exponentials, which are 0 below about -87.7 and infinite above about 88.4. */
  public Tensor exp() {
    return map(Unary.EXP);
  }

  /** The natural logarithms. */
  public Tensor log() {
    return map(Unary.LOG);
  }

  /** The sines. */
  public Tensor sin() {
    return map(Unary.SIN);
  }

  /** The cosines. */
  public Tensor cos() {
    return map(Unary.COS);
  }

  /** The hyperbolic tangents. */
  public Tensor tanh() {
    return map(Unary.TANH);
  }

  /** {@code 1 / (1 + exp(-x))}. */
  public Tensor sigmoid() {
    return map(Unary.SIGMOID);
  }

  /** {@code max(x, 0)}. */
  public Tensor relu() {
    return maximum(device().full(0));
  }

  /** {@code x * sigmoid(x)}. */
  public Tensor silu() {
    return map(Unary.SILU);
  }

  /** {@code x} times the normal distribution function at x, without the tanh approximation. */
  public Tensor gelu() {
    return multiply(multiply((float) Math.sqrt(0.5)).map(Unary.ERF).add(1)).multiply(0.5f);
  }

  /** The sum of all elements, with no axes. */
  public Tensor sum() {
    return reshape(-1).sum(0).reshape();
  }

  /** The sums over the given axes, which stay, with extent 1. */
  public Tensor sum(int... axes) {
    return Arithmetic.reduce("sum", Reduce.SUM, this, axes);
  }

  /** The mean of all elements, with no axes. */
  public Tensor mean() {
    return sum().multiply(1f / size());
  }

  /** The means over the given axes, which stay, with extent 1. */
  public Tensor mean(int... axes) {
    Tensor sums = Arithmetic.reduce("mean", Reduce.SUM, this, axes);
    return sums.multiply((float) sums.size() / size());
  }

  /** The largest elements along an axis, which stays, with extent 1. Ties share the gradient. */
  public Tensor max(int axis) {
    return Arithmetic.reduce("max", Reduce.MAX, this, new int[] {axis});
  }

  /** The position of the first largest element along an axis, which stays, with extent 1. */
  public Tensor argmax(int axis) {
    return Arithmetic.reduce("argmax", Reduce.ARGMAX, this, new int[] {axis});
  }

  /** Probabilities from logits along an axis. */
  public Tensor softmax(int axis) {
    return Arithmetic.softmax("softmax", this, axis, false);
  }

  /** The logarithm of {@link #softmax}, exact even where that is too small for a float. */
  public Tensor logSoftmax(int axis) {
    return Arithmetic.softmax("logSoftmax", this, axis, true);
  }

  /** The matrix products over the last two axes; the axes before them broadcast. */
  public Tensor matmul(Tensor other) {
    return Arithmetic.matmul(this, other);
  }

  /** The shape and the device. */
  @Override
  public String toString() {
    return "Tensor " + Arrays.toString(shape()) + " on " + device();
  }

  private Tensor map(Unary function) {
    return Arithmetic.run(function, shape(), this);
  }
}
