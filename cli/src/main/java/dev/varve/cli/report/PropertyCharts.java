package dev.varve.cli.report;

import dev.varve.geomodel.geostatistics.ExperimentalVariogram;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.properties.BlockedLog;
import dev.varve.geomodel.properties.FieldProperty;
import dev.varve.geomodel.properties.PropertyStatistics;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The plots of continuous properties. The realizations are blue, and the wells red. */
final class PropertyCharts {
  private static final int BINS = 20;
  private static final int FEWEST_PAIRS = 5;
  private static final int MOST_POINTS = 2000;
  private static final int CURVE_POINTS = 80;

  private PropertyCharts() {}

  /** The name of a property as it is plotted. */
  static String label(FieldProperty property) {
    return (property.kind().isLogarithmic() ? "log10 " : "") + property.name();
  }

  /** Those of some cells, of which there is at least one. The logs' is declustered. */
  static XYPlot histograms(String label, List<BlockedLog> simulated, List<BlockedLog> logs) {
    DoubleSummaryStatistics all =
        Stream.concat(simulated.stream(), logs.stream())
            .mapToDouble(BlockedLog::value)
            .summaryStatistics();
    double width =
        Math.max(all.getMax() - all.getMin(), 1e-3 * Math.abs(all.getMax()) + 1e-9) / BINS;
    double[] edges =
        IntStream.rangeClosed(0, BINS).mapToDouble(i -> all.getMin() + i * width).toArray();
    XYSeriesCollection data =
        new XYSeriesCollection(Charts.steps("realizations", edges, shares(simulated, edges)));
    if (!logs.isEmpty()) {
      data.addSeries(Charts.steps("wells", edges, shares(logs, edges)));
    }
    return Charts.filled(data, label);
  }

  /** The realizations' mean and the wells' points, and the model along and across its direction. */
  static XYPlot variograms(PropertyStatistics statistics, boolean isVertical) {
    XYSeries wells = new XYSeries("wells");
    statistics.ofLogs(isVertical).lags().stream()
        .filter(lag -> lag.pairs() >= FEWEST_PAIRS)
        .forEach(lag -> wells.add(lag.distance(), lag.gamma()));
    XYSeries realizations = new XYSeries("realizations");
    ExperimentalVariogram.pooled(statistics.ofRealizations(isVertical))
        .trusted()
        .forEach(lag -> realizations.add(lag.distance(), lag.gamma()));
    XYSeriesCollection data = new XYSeriesCollection(realizations);
    data.addSeries(wells);
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    XYPlot plot = Charts.plot(data, renderer, "distance", "variogram of normal scores");
    renderer.setSeriesLinesVisible(1, false);
    renderer.setSeriesShapesVisible(1, true);
    Point range = statistics.model().range();
    double longest =
        Math.max(
            isVertical ? range.z() : range.x(),
            data.getDomainUpperBound(false) > 0 ? data.getDomainUpperBound(false) : 0);
    for (double one :
        isVertical
            ? new double[] {range.z()}
            : DoubleStream.of(range.x(), range.y()).distinct().toArray()) {
      XYSeries model = new XYSeries(data.getSeriesCount() == 2 ? "model" : "across");
      IntStream.rangeClosed(0, CURVE_POINTS)
          .mapToDouble(i -> i * longest / CURVE_POINTS)
          .forEach(lag -> model.add(lag, 1 - statistics.model().correlation(lag / one)));
      renderer.setSeriesPaint(
          data.getSeriesCount(), data.getSeriesCount() == 2 ? Color.BLACK : Color.GRAY);
      data.addSeries(model);
    }
    return plot;
  }

  /** One property against another, in the first realization and in the cells with both logs. */
  static XYPlot crossPlot(PropertyStatistics x, PropertyStatistics y) {
    XYSeriesCollection data =
        new XYSeriesCollection(pairs("realization 0", x.samples().get(0), y.samples().get(0)));
    data.addSeries(pairs("wells", x.logs(), y.logs()));
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    XYPlot plot = Charts.plot(data, renderer, label(x.property()), label(y.property()));
    renderer.setSeriesPaint(0, Charts.faint(Charts.ENSEMBLE));
    renderer.setSeriesShape(0, new Ellipse2D.Double(-2, -2, 4, 4));
    renderer.setSeriesShape(1, new Ellipse2D.Double(-1.5, -1.5, 3, 3));
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    return plot;
  }

  private static XYSeries pairs(String name, List<BlockedLog> xs, List<BlockedLog> ys) {
    Map<Integer, Double> byCell =
        xs.stream().collect(Collectors.toMap(BlockedLog::cell, BlockedLog::value));
    XYSeries series = new XYSeries(name, false);
    for (int i = 0; i < ys.size(); i += ys.size() / MOST_POINTS + 1) {
      Double x = byCell.get(ys.get(i).cell());
      if (x != null) {
        series.add(x.doubleValue(), ys.get(i).value(), false);
      }
    }
    return series;
  }

  private static double[] shares(List<BlockedLog> cells, double[] edges) {
    double total = cells.stream().mapToDouble(BlockedLog::weight).sum();
    double[] shares = new double[BINS];
    cells.forEach(
        one ->
            shares[Math.min(BINS - 1, (int) ((one.value() - edges[0]) / (edges[1] - edges[0])))] +=
                one.weight() / total);
    return shares;
  }
}
