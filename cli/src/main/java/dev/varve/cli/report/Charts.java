package dev.varve.cli.report;

import dev.varve.geomodel.falsification.Verdict;
import dev.varve.geomodel.field.ZoneSummary;
import dev.varve.geomodel.metrics.EvaluationResult.Band;
import dev.varve.geomodel.metrics.EvaluationResult.Bin;
import dev.varve.geomodel.metrics.EvaluationResult.Curve;
import dev.varve.geomodel.metrics.EvaluationResult.Histogram;
import dev.varve.geomodel.metrics.EvaluationResult.MdsPoint;
import dev.varve.geomodel.picture.Palette;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Stroke;
import java.awt.font.FontRenderContext;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYAreaRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Draws plots with JFreeChart. The ensemble is blue and solid, the reference red and dashed. */
final class Charts {
  private static final int WIDTH = 300;
  private static final int HEIGHT = 230;
  private static final int PIXELS_PER_POINT = 2;
  private static final int MOST_LOSS_POINTS = 200;
  static final Color ENSEMBLE = new Color(0x0072B2);
  private static final Color REFERENCE = new Color(0xD55E00);
  private static final Color GRID = new Color(0xE4E7EB);
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  private static final Stroke SOLID = new BasicStroke(1.6f);
  private static final Stroke DASHED =
      new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 2}, 0);

  private Charts() {}

  static boolean hasFonts() {
    try {
      return FONT.getStringBounds("0", new FontRenderContext(null, true, true)).getWidth() > 0;
    } catch (RuntimeException | LinkageError | InternalError e) {
      // Which of these comes depends on the JDK, and on whether fonts or their libraries are gone.
      return false;
    }
  }

  static XYPlot curve(Curve curve) {
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    data.addSeries(band("ensemble", curve.x(), curve.ensemble()));
    Band reference = curve.reference();
    if (reference != null) {
      data.addSeries(band("reference", curve.x(), reference));
    }
    DeviationRenderer renderer = new DeviationRenderer(true, curve.x().length == 1);
    renderer.setSeriesFillPaint(0, ENSEMBLE);
    renderer.setSeriesFillPaint(1, REFERENCE);
    renderer.setAlpha(0.18f);
    XYPlot plot = plot(data, renderer, curve.xLabel(), curve.yLabel());
    if (curve.kind().equals("vertical_proportion")) {
      plot.setOrientation(PlotOrientation.HORIZONTAL);
    }
    return plot;
  }

  /** With the top layer at the top. */
  static XYPlot verticalCurve(ZoneSummary.VerticalCurve curve, int firstLayer, boolean isDepth) {
    double[] layers =
        IntStream.range(firstLayer, firstLayer + curve.wells().length).asDoubleStream().toArray();
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    data.addSeries(band("realizations", layers, curve.realizations()));
    data.addSeries(band("wells", layers, new Band(curve.wells(), curve.wells(), curve.wells())));
    data.addSeries(band("asked", layers, new Band(curve.asked(), curve.asked(), curve.asked())));
    DeviationRenderer renderer = new DeviationRenderer(true, false);
    renderer.setSeriesFillPaint(0, ENSEMBLE);
    renderer.setSeriesShapesVisible(1, true);
    renderer.setSeriesPaint(2, Color.BLACK);
    renderer.setAlpha(0.18f);
    for (int i = 1; i < data.getSeriesCount(); i++) {
      renderer.setSeriesVisibleInLegend(i, data.getItemCount(i) > 0);
    }
    XYPlot plot = plot(data, renderer, "layer", "share");
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.getDomainAxis().setInverted(isDepth);
    plot.getDomainAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    return plot;
  }

  private static YIntervalSeries band(String name, double[] x, Band band) {
    YIntervalSeries series = new YIntervalSeries(name);
    for (int i = 0; i < x.length; i++) {
      if (Double.isFinite(band.mean()[i] + band.p10()[i] + band.p90()[i])) {
        series.add(x[i], band.mean()[i], band.p10()[i], band.p90()[i]);
      }
    }
    return series;
  }

  static XYPlot histogram(Histogram histogram) {
    XYSeriesCollection data = new XYSeriesCollection();
    data.addSeries(steps("ensemble", histogram.edges(), histogram.ensemble()));
    double[] reference = histogram.reference();
    if (reference != null) {
      data.addSeries(steps("reference", histogram.edges(), reference));
    }
    return filled(data, histogram.xLabel());
  }

  /** Histograms from their {@link #steps}. */
  static XYPlot filled(XYSeriesCollection data, String label) {
    XYPlot plot = plot(data, new XYLineAndShapeRenderer(true, false), label, "share");
    XYAreaRenderer fill = new XYAreaRenderer();
    fill.setSeriesPaint(0, faint(ENSEMBLE));
    fill.setSeriesPaint(1, faint(REFERENCE));
    plot.setFixedLegendItems(plot.getLegendItems());
    plot.setDataset(1, data);
    plot.setRenderer(1, fill);
    return plot;
  }

  static XYSeries steps(String name, double[] edges, double[] shares) {
    XYSeries series = new XYSeries(name, false);
    series.add(edges[0], 0);
    for (int i = 0; i < shares.length; i++) {
      series.add(edges[i], shares[i]);
      series.add(edges[i + 1], shares[i]);
    }
    series.add(edges[shares.length], 0);
    return series;
  }

  static XYPlot mds(List<MdsPoint> points) {
    XYSeriesCollection data = new XYSeriesCollection(new XYSeries("ensemble"));
    data.addSeries(new XYSeries("reference"));
    points.forEach(one -> data.getSeries(one.isReference() ? 1 : 0).add(one.x(), one.y()));
    return plot(data, new XYLineAndShapeRenderer(false, true), "MDS axis 1", "MDS axis 2");
  }

  /** A datum as a black cross among the samples, of which each scenario has so many. */
  static XYPlot amongSamples(Verdict.Datum datum, int[] samples) {
    XYSeriesCollection data = new XYSeriesCollection(new XYSeries("observed"));
    data.getSeries(0).add(datum.place()[0], datum.place()[1]);
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    XYPlot plot = plot(data, renderer, "MDS axis 1", "MDS axis 2");
    renderer.setSeriesPaint(0, Color.BLACK);
    renderer.setSeriesShape(0, ShapeUtils.createDiagonalCross(5, 1));
    for (int k = 0, first = 0; k < samples.length; first += samples[k++]) {
      XYSeries series = new XYSeries("scenario " + k, false);
      Arrays.stream(datum.points(), first, first + samples[k])
          .forEach(at -> series.add(at[0], at[1]));
      data.addSeries(series);
      renderer.setSeriesPaint(k + 1, new Color(Palette.rgb(k)));
      renderer.setSeriesShape(k + 1, new Ellipse2D.Double(-1.5, -1.5, 3, 3));
      renderer.setSeriesVisibleInLegend(k + 1, false);
    }
    return plot;
  }

  static XYPlot reliability(List<Bin> bins) {
    XYSeries forecasts = new XYSeries("model");
    bins.forEach(bin -> forecasts.add(bin.predicted(), bin.observed()));
    XYSeries diagonal = new XYSeries("perfect");
    diagonal.add(0, 0);
    diagonal.add(1, 1);
    XYSeriesCollection data = new XYSeriesCollection(forecasts);
    data.addSeries(diagonal);
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, true);
    renderer.setSeriesShapesVisible(1, false);
    return plot(data, renderer, "predicted probability", "observed frequency");
  }

  static XYPlot loss(float[] losses) {
    int span = (losses.length + MOST_LOSS_POINTS - 1) / MOST_LOSS_POINTS;
    XYSeries series = new XYSeries(span == 1 ? "each step" : "mean of " + span + " steps");
    for (int from = 0; from < losses.length; from += span) {
      int to = Math.min(from + span, losses.length);
      series.add(to, IntStream.range(from, to).mapToDouble(i -> losses[i]).sum() / (to - from));
    }
    XYItemRenderer renderer = new XYLineAndShapeRenderer(true, losses.length == 1);
    return plot(new XYSeriesCollection(series), renderer, "step", "loss");
  }

  static XYPlot plot(XYDataset data, XYItemRenderer renderer, String x, String y) {
    renderer.setSeriesPaint(0, ENSEMBLE);
    renderer.setSeriesPaint(1, REFERENCE);
    renderer.setSeriesStroke(0, SOLID);
    renderer.setSeriesStroke(1, DASHED);
    if (renderer instanceof XYLineAndShapeRenderer lines) {
      // Otherwise the dashes start anew at every point.
      lines.setDrawSeriesLineAsPath(true);
    }
    NumberAxis domain = axis(x);
    domain.setAutoRangeIncludesZero(false);
    XYPlot plot = new XYPlot(data, domain, axis(y), renderer);
    plot.setOutlineVisible(false);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(GRID);
    plot.setRangeGridlineStroke(new BasicStroke(0.6f));
    return plot;
  }

  private static NumberAxis axis(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setLabelFont(FONT);
    axis.setTickLabelFont(FONT.deriveFont(10f));
    axis.setNumberFormatOverride(
        new DecimalFormat("0.########", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return axis;
  }

  static Color faint(Color colour) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 46);
  }

  static BufferedImage draw(XYPlot plot) {
    JFreeChart chart = new JFreeChart(null, FONT, plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.getLegend().setItemFont(FONT);
    BufferedImage image =
        new BufferedImage(
            WIDTH * PIXELS_PER_POINT, HEIGHT * PIXELS_PER_POINT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    chart.draw(graphics, new Rectangle(WIDTH, HEIGHT));
    graphics.dispose();
    return image;
  }
}
