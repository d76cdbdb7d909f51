package dev.varve.cli.report;

import dev.varve.geomodel.falsification.Verdict;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.metrics.Findings;
import dev.varve.geomodel.metrics.Findings.CrossValidation;
import dev.varve.geomodel.metrics.Findings.Curve;
import dev.varve.geomodel.metrics.Findings.Histogram;
import java.lang.System.Logger.Level;
import java.util.List;
import org.jfree.chart.plot.XYPlot;

/** The report's sections of plots. On a machine without fonts they say why they are empty. */
final class Plots {
  /** Each facies has up to eleven curves, so a hundred facies would swamp the page. */
  private static final int MOST_FACIES = 12;

  private static final String NO_FONTS =
      "Java found no fonts, so the report has no plots; install fontconfig and a font";

  private final Html page;
  private final boolean hasFonts = Charts.hasFonts();

  Plots(Html page) {
    this.page = page;
  }

  void statistics(Findings findings) {
    if (!hasFonts) {
      System.getLogger(Plots.class.getName()).log(Level.WARNING, NO_FONTS);
      page.add("<h2>Plots</h2><p>{}.</p>", NO_FONTS);
      return;
    }
    if (!findings.histograms().isEmpty()) {
      open("Distributions", "The shares in each histogram sum to 1.");
      for (Histogram histogram : findings.histograms()) {
        plot(histogram.title(), Charts.histogram(histogram));
      }
      close();
    }
    curves(findings, "vertical_proportion", "Vertical proportion curves");
    curves(findings, "variogram", "Variograms");
    curves(findings, "connectivity", "Connectivity functions");
    if (!findings.groups().isEmpty()) {
      open(
          "Patterns at many scales",
          "Each point is a group of grids. The two clouds mix if their patterns are alike.");
      plot("Sliced Wasserstein distances, by MDS", Charts.groups(findings.groups()));
      close();
    }
    CrossValidation blind = findings.crossValidation();
    if (blind != null) {
      open(
          "Blind wells",
          blind.wells()
              + " wells were left out in "
              + blind.folds()
              + " folds. The Brier score is "
              + Html.number(blind.brier())
              + ", against "
              + Html.number(blind.baseline())
              + " for the proportions alone. Honest probabilities lie on the diagonal.");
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

  void loss(float[] losses) {
    if (hasFonts && losses.length > 0) {
      plot("Training loss", Charts.loss(losses));
    }
  }

  private void curves(Findings findings, String kind, String heading) {
    List<Curve> curves = findings.curves().stream().filter(one -> one.kind().equals(kind)).toList();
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
        "<figure><figcaption>{}</figcaption><img alt=\"{} against {}\"" + " src=\"{}\"></figure>",
        title,
        plot.getRangeAxis().getLabel(),
        plot.getDomainAxis().getLabel(),
        Html.source(Charts.draw(plot)));
  }
}
