package dev.varve.cli.report;

import dev.varve.geomodel.falsification.Verdict;
import dev.varve.geomodel.field.ZoneSummary;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.metrics.EvaluationResult;
import dev.varve.geomodel.metrics.EvaluationResult.CrossValidation;
import dev.varve.geomodel.metrics.EvaluationResult.Curve;
import dev.varve.geomodel.metrics.EvaluationResult.Histogram;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jfree.chart.plot.XYPlot;

/** The report's sections of plots. On a machine without fonts they say why they are empty. */
final class PlotSections {
  /** Each facies has up to eleven curves, so a hundred facies would swamp the page. */
  static final int MOST_FACIES = 12;

  private static final String NO_FONTS =
      "Java found no fonts, so the report has no plots; install fontconfig and a font";

  private final Html page;
  private final boolean hasFonts = Charts.hasFonts();

  PlotSections(Html page) {
    this.page = page;
  }

  void statistics(EvaluationResult result) {
    if (!hasFonts) {
      System.getLogger(PlotSections.class.getName()).log(Level.WARNING, NO_FONTS);
      page.add("<h2>Plots</h2><p>{}.</p>", NO_FONTS);
      return;
    }
    if (!result.histograms().isEmpty()) {
      open("Distributions", "The shares in each histogram sum to 1.");
      for (Histogram histogram : result.histograms()) {
        plot(histogram.title(), Charts.histogram(histogram));
      }
      close();
    }
    curves(result, "vertical_proportion", "Vertical proportion curves");
    curves(result, "variogram", "Variograms");
    curves(result, "connectivity", "Connectivity functions");
    if (!result.mds().isEmpty()) {
      open(
          "Patterns at many scales",
          "Each point is a group of grids. The two clouds mix if their patterns are alike.");
      plot("Sliced Wasserstein distances, by MDS", Charts.mds(result.mds()));
      close();
    }
    CrossValidation blind = result.crossValidation();
    if (blind != null) {
      String brier = Html.number(blind.brier());
      open(
          "Blind wells",
          "%s wells were left out in %s folds. The Brier score is %s, against %s for the proportions alone. Honest probabilities lie on the diagonal."
              .formatted(blind.wells(), blind.folds(), brier, Html.number(blind.baseline())));
      plot("Reliability", Charts.reliability(blind.reliability()));
      close();
    }
  }

  void amongSamples(List<Verdict.Datum> data, int[] samples) {
    if (!hasFonts) {
      page.add("<p>{}.</p>", NO_FONTS);
      return;
    }
    page.add("<div class=\"plots\">");
    data.forEach(datum -> plot(datum.name(), Charts.amongSamples(datum, samples)));
    close();
  }

  void verticalCurves(List<ZoneSummary.VerticalCurve> curves, int firstLayer, boolean isDepth) {
    if (!hasFonts) {
      page.add("<p>{}.</p>", NO_FONTS);
      return;
    }
    page.add(
        "<h3>Vertical proportion curves</h3><p class=\"note\">{}</p><div class=\"plots\">",
        "The realizations' line is their mean, and their band runs from P10 to P90.");
    curves.stream()
        .limit(MOST_FACIES)
        .forEach(one -> plot(one.facies().name(), Charts.verticalCurve(one, firstLayer, isDepth)));
    close();
  }

  /** Some plots by their titles, which are made only if they can be drawn. */
  void row(Map<String, Supplier<XYPlot>> plots) {
    if (!hasFonts) {
      page.add("<p>{}.</p>", NO_FONTS);
      return;
    }
    page.add("<div class=\"plots\">");
    plots.forEach((title, one) -> plot(title, one.get()));
    close();
  }

  void loss(float[] losses) {
    if (hasFonts && losses.length > 0) {
      plot("Training loss", Charts.loss(losses));
    }
  }

  private void curves(EvaluationResult result, String kind, String heading) {
    List<Curve> curves = result.curves().stream().filter(one -> one.kind().equals(kind)).toList();
    List<Facies> facies = curves.stream().map(Curve::facies).distinct().toList();
    if (curves.isEmpty()) {
      return;
    }
    open(
        heading,
        "Lines are means, and bands run from P10 to P90."
            + (facies.size() > MOST_FACIES
                ? " Only the first " + MOST_FACIES + " of " + facies.size() + " facies are drawn."
                : ""));
    for (Curve curve : curves) {
      if (facies.indexOf(curve.facies()) < MOST_FACIES) {
        plot(curve.title(), Charts.curve(curve));
      }
    }
    close();
  }

  private void open(String heading, String note) {
    page.add("<h2>{}</h2><p class=\"note\">{}</p><div class=\"plots\">", heading, note);
  }

  private void close() {
    page.add("</div>");
  }

  /** The title is the page's text, since the browser has fonts for more scripts than Java. */
  private void plot(String title, XYPlot plot) {
    page.add(
        "<figure><figcaption>{}</figcaption><img alt=\"{} against {}\" src=\"{}\"></figure>",
        title,
        plot.getRangeAxis().getLabel(),
        plot.getDomainAxis().getLabel(),
        Html.source(Charts.draw(plot)));
  }
}
