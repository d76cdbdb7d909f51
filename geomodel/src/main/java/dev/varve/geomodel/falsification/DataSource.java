package dev.varve.geomodel.falsification;

import dev.varve.geomodel.arrays.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The data of one source: all wells, or the seismic cube. Each datum has several views, such as one
 * facies alone, of which the first is the whole. What varies most is often not what tells scenarios
 * apart, so posteriors come from the view that best predicts the samples' own scenarios.
 */
final class DataSource<F> {
  private final ScenarioLabels labels;
  private final List<ScenarioClassifier<F>> wholeView;
  private final List<ScenarioClassifier<F>> bestView;
  private final int view;

  /** From the features of each sample, by datum and then by view. */
  DataSource(List<List<List<F>>> samples, ScenarioLabels labels, ToDoubleBiFunction<F, F> metric) {
    this.labels = labels;
    int data = samples.get(0).size();
    int views = data == 0 ? 1 : samples.get(0).get(0).size();
    IntFunction<List<F>> features =
        i -> samples.stream().map(one -> one.get(i % data).get(i / data)).toList();
    List<ScenarioClassifier<F>> all =
        Parallel.map(
            views * data, i -> new ScenarioClassifier<>(features.apply(i), labels, metric));
    IntFunction<List<ScenarioClassifier<F>>> inView =
        which -> List.copyOf(all.subList(which * data, (which + 1) * data));
    ToDoubleFunction<Integer> score =
        which -> inView.apply(which).stream().mapToDouble(ScenarioClassifier::score).sum();
    view = IntStream.range(0, views).boxed().max(Comparator.comparingDouble(score)).orElseThrow();
    wholeView = inView.apply(0);
    bestView = inView.apply(view);
  }

  /** The observed data, the most informative first. */
  List<Verdict.Datum> classify(List<String> names, List<List<F>> observed) {
    List<Verdict.Datum> data = new ArrayList<>();
    for (int i = 0; i < wholeView.size(); i++) {
      double typicality = wholeView.get(i).typicality(observed.get(i).get(0));
      data.add(bestView.get(i).classify(names.get(i), observed.get(i).get(view), typicality));
    }
    data.sort(Comparator.comparingDouble(one -> -one.divergence()));
    return data;
  }

  /** The leave-one-out posterior from each datum of a sample. */
  List<double[]> posteriorsOf(int sample) {
    return bestView.stream().map(datum -> datum.posteriorOf(sample)).toList();
  }

  /** Fisher's sum of log p-values, ranked among the samples' own, as wells are not independent. */
  double typicality(List<Verdict.Datum> observed) {
    double[] sums = new double[labels.samples()];
    Arrays.setAll(
        sums, i -> wholeView.stream().mapToDouble(datum -> -Math.log(datum.typicalityOf(i))).sum());
    return ScenarioClassifier.tailShare(
        sums, observed.stream().mapToDouble(datum -> -Math.log(datum.typicality())).sum(), 1);
  }
}
