package dev.varve.cli.report;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.Provenance;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.metrics.EvaluationResult;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.EvaluationResult.Verdict;
import dev.varve.geomodel.picture.BlockPicture;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An evaluation as one HTML file that needs no other file and no network. */
public final class Report {
  private static final int BLOCKS = 4;
  private static final int BLOCK_WIDTH = 720;

  private final Html page = Html.page();
  private final EvaluationResult result;

  private Report(EvaluationResult result) {
    this.result = result;
  }

  /** Writes the page atomically. A model adds its loss curve and its provenance. */
  public static void write(Path file, EvaluationResult result, @Nullable Model model) {
    new Report(result).compose(model).write(file);
  }

  private Html compose(@Nullable Model model) {
    page.add("<h1>{} of {} cells</h1>", Html.counted(result.count(), "realization"), result.spec());
    verdict();
    grids();
    figures();
    PlotSections plots = new PlotSections(page);
    plots.statistics(result);
    if (model != null) {
      page.add("<h2>The model</h2><div class=\"model\">");
      plots.loss(model.provenance().losses());
      provenance(model.provenance());
      page.add("</div>");
    }
    page.trusted("<script type=\"application/json\" id=\"scene\">");
    page.trusted(Scene.json(result) + "</script>");
    return page.trusted("<script>" + Html.resource("report.js") + "</script></body></html>");
  }

  private void verdict() {
    List<Figure> poor = judged(Verdict.POOR);
    List<Figure> fair = judged(Verdict.FAIR);
    int good = judged(Verdict.GOOD).size();
    int all = poor.size() + fair.size() + good;
    Verdict worst = !poor.isEmpty() ? Verdict.POOR : !fair.isEmpty() ? Verdict.FAIR : Verdict.GOOD;
    page.add("<section id=\"verdict\" class=\"{}\">", (all == 0 ? Verdict.NONE : worst).word());
    if (all == 0) {
      page.add("<h2>No check could be judged</h2>");
    } else {
      String checks = Html.counted(all, "check");
      page.add("<h2>{}: {} good, {} fair, {} poor</h2>", checks, good, fair.size(), poor.size());
    }
    for (List<Figure> weak : List.of(poor, fair)) {
      if (!weak.isEmpty()) {
        String word = weak.get(0).verdict().word();
        String titles = String.join("; ", weak.stream().map(Figure::title).toList());
        page.add("<p><b class=\"badge {}\">{}</b> {}</p>", word, word, titles);
      }
    }
    page.add(
        "<p>{} <a href=\"#figures\">All figures</a></p></section>",
        result.reference() == null
            ? "Without a reference, nothing here says whether the geology is realistic."
            : "The checks compare the ensemble with the reference, not with the real reservoir.");
  }

  private List<Figure> judged(Verdict verdict) {
    return result.figures().stream().filter(figure -> figure.verdict() == verdict).toList();
  }

  /** The frames that the page's script fills from the {@link Scene}. */
  private void grids() {
    page.add("<section><h2>Realizations</h2><p class=\"legend\">");
    page.facies(result.facies());
    if (result.known() != null) {
      page.add("<span><i class=\"well\"></i>well, in the colour of its facies</span>");
    }
    page.add("<span><i class=\"gap\"></i>no data</span></p>");
    if (BlockPicture.suits(result.spec())) {
      blocks();
    }
    page.add("<div id=\"controls\"></div>");
    page.add("<noscript><p>The grids and maps need JavaScript.</p></noscript>");
    page.add("<div id=\"grids\" class=\"cards\"></div>");
    page.add("<h2>Maps of the ensemble</h2><div id=\"maps\" class=\"cards\"></div></section>");
  }

  /** The reference and the first realizations as cut-away blocks. */
  private void blocks() {
    Map<String, Grid> grids = new LinkedHashMap<>();
    Grid reference = result.reference();
    if (reference != null && BlockPicture.suits(reference.spec())) {
      grids.put("Reference", reference);
    }
    for (int i = 0; i < result.realizations().size() && grids.size() < BLOCKS; i++) {
      grids.put("Realization " + i, result.realizations().get(i));
    }
    BlockPicture picture = new BlockPicture(List.copyOf(grids.values()));
    page.add("<div class=\"blocks\">");
    grids.forEach(
        (title, grid) -> {
          BufferedImage image = picture.draw(grid, BLOCK_WIDTH);
          page.add(
              "<figure><figcaption>{}</figcaption><img alt=\"{}\" style=\"width:{}%\" src=\"{}\"></figure>",
              title, title, 100 * image.getWidth() / BLOCK_WIDTH, Html.source(image));
        });
    page.add("</div><p class=\"note\">{}</p>", picture.caption(result.realizations().get(0)));
  }

  private void figures() {
    page.add("<h2 id=\"figures\">Figures</h2><table><tr><th>Figure<th class=\"n\">Ensemble");
    page.add("<th class=\"n\">Reference<th>Verdict<th>Meaning");
    for (Figure figure : result.figures()) {
      page.add(
          "<tr><td>{}<td class=\"n\">{}<td class=\"n\">{}<td>",
          figure.title(),
          Html.number(figure.value()),
          Html.number(figure.reference()));
      if (figure.verdict() != Verdict.NONE) {
        page.add("<b class=\"badge {}\">{}</b>", figure.verdict().word(), figure.verdict().word());
      }
      page.add("<td class=\"note\">{}", figure.meaning());
    }
    page.add("</table>");
    result.notes().forEach(note -> page.add("<p class=\"note\">{}</p>", note));
  }

  private void provenance(Provenance provenance) {
    Map<String, Object> rows = new LinkedHashMap<>();
    rows.put("Method", provenance.method());
    rows.put("Weights", provenance.weightCount());
    rows.put("Steps", provenance.losses().length + " of " + provenance.steps());
    provenance.testLoss().ifPresent(loss -> rows.put("Loss on held-out data", Html.number(loss)));
    rows.put("Patch", provenance.patch());
    rows.put("Seed", provenance.seed());
    rows.put("Training images", provenance.images());
    rows.put("Their SHA-256", provenance.checksum());
    rows.put("Varve version", provenance.version());
    StringJoiner settings = new StringJoiner("; ");
    new TreeMap<>(provenance.settings()).forEach((name, value) -> settings.add(name + "=" + value));
    rows.put("Settings", settings);
    provenance
        .ranges()
        .forEach((name, ends) -> rows.put("Range of " + name, ends.get(0) + " to " + ends.get(1)));
    page.add("<table>");
    rows.forEach((name, value) -> page.add("<tr><th>{}<td class=\"long\">{}", name, value));
    page.add("</table>");
  }
}
