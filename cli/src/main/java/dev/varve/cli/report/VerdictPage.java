package dev.varve.cli.report;

import dev.varve.geomodel.falsification.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What data say of scenarios, as one HTML file. */
public final class VerdictPage {
  private static final int MOST_PLOTS = 8;

  private VerdictPage() {}

  /** Writes the page atomically, with the first of the conclusions as its headline. */
  public static void write(Path file, Verdict verdict, List<String> conclusions) {
    Html page = Html.page();
    page.add("<h1>Scenarios weighed by the data</h1>");
    page.add(
        "<section id=\"verdict\" class=\"{}\"><h2>{}</h2>",
        verdict.falsifiesPrior() ? "poor" : "good",
        conclusions.get(0));
    conclusions.stream().skip(1).forEach(sentence -> page.add("<p>{}</p>", sentence));
    page.add("</section><h2>Posteriors</h2><table><tr><th>Data");
    verdict.scenarios().forEach(name -> page.add("<th class=\"n\"><bdi>{}</bdi>", name));
    page.add("<th class=\"n\">KL divergence (bits)");
    row(page, "All data", verdict.posterior(), Double.NaN);
    if (!verdict.wells().isEmpty()) {
      row(page, "All wells, with τ = " + Html.number(verdict.tau()), verdict.ofWells(), Double.NaN);
    }
    List<Verdict.Datum> data =
        Stream.concat(Stream.ofNullable(verdict.seismic()), verdict.wells().stream()).toList();
    data.forEach(datum -> row(page, datum.name(), datum.posterior(), datum.divergence()));
    page.add("</table><h2>The data among the samples</h2><p class=\"legend\">");
    for (int k = 0; k < verdict.scenarios().size(); k++) {
      page.swatch(k, verdict.scenarios().get(k));
    }
    page.add("</p>");
    new PlotSections(page)
        .amongSamples(data.subList(0, Math.min(MOST_PLOTS, data.size())), verdict.samples());
    page.trusted("</body></html>").write(file);
  }

  private static void row(Html page, String name, double[] posterior, double divergence) {
    page.add("<tr><td><bdi>{}</bdi>", name);
    for (double share : posterior) {
      page.add(
          "<td class=\"n\" style=\"background:linear-gradient(to left,#a6d3ee {}%,#fff 0)\">{}",
          Math.round(100 * share), String.format(Locale.ROOT, "%.2f", share));
    }
    page.add(
        "<td class=\"n\">{}",
        Double.isNaN(divergence) ? "" : String.format(Locale.ROOT, "%.2f", divergence));
  }
}
