package dev.varve.geomodel.falsification;

import dev.varve.geomodel.metrics.Parallel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * The data of one kind: all wells, or the seismic cube. Each datum has several views, such as one
 * facies alone, of which the first is the whole. What varies most is often not what tells scenarios
 * apart, so posteriors come from the view that best predicts the samples' own scenarios.
 */
final class Source<F> {
  private final Labels labels;
  private final List<Evidence<F>> whole;
  private final List<Evidence<F>> telling;
  private final int view;

  /** From the features of each sample, by datum and then by view. */
  Source(List<List<List<F>>> samples, Labels labels, ToDoubleBiFunction<F, F> metric) {
    this.labels = labels;
    int data = samples.get(0).size();
    int views = data == 0 ? 1 : samples.get(0).get(0).size();
    List<Evidence<F>> all =
        Parallel.map(
            views * data,
            i ->
                new Evidence<>(
                    samples.stream().map(one -> one.get(i % data).get(i / data)).toList(),
                    labels,
                    metric));
    IntFunction<List<Evidence<F>>> inView =
        which -> List.copyOf(all.subList(which * data, (which + 1) * data));
    view =
        IntStream.range(0, views)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    which -> inView.apply(which).stream().mapToDouble(Evidence::score).sum()))
            .orElseThrow();
    whole = inView.apply(0);
    telling = inView.apply(view);
  }

  /** The observed data, the most informative first. */
  List<Verdict.Datum> judge(List<String> names, List<List<F>> observed) {
    return IntStream.range(0, whole.size())
        .mapToObj(
            i ->
                telling
                    .get(i)
                    .judge(
                        names.get(i),
                        observed.get(i).get(view),
                        whole.get(i).typicality(observed.get(i).get(0))))
        .sorted(Comparator.comparingDouble(one -> -one.divergence()))
        .toList();
  }

  /** The posterior that each datum of a sample would get, were that not among the samples. */
  List<double[]> posteriorsOf(int sample) {
    return telling.stream().map(datum -> datum.posteriorOf(sample)).toList();
  }

  /** Fisher's sum over the data, ranked among the samples' own, as wells are not independent. */
  double typicality(List<Verdict.Datum> observed) {
    double[] sums = new double[labels.samples()];
    Arrays.setAll(
        sums, i -> whole.stream().mapToDouble(datum -> -Math.log(datum.typicalityOf(i))).sum());
    return Evidence.share(
        sums, observed.stream().mapToDouble(datum -> -Math.log(datum.typicality())).sum(), 1);
  }
}
