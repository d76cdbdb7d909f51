package dev.varve.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.Provenance;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.metrics.Findings;
import dev.varve.geomodel.metrics.Findings.Figure;
import dev.varve.geomodel.metrics.Findings.Verdict;
import dev.varve.geomodel.picture.BlockPicture;
import dev.varve.geomodel.picture.Palette;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An evaluation as one HTML file that needs no other file and no network. */
public final class Report {
  private static final int BLOCKS = 4;
  private static final int BLOCK_WIDTH = 720;

  private final Html page = start();
  private final Findings findings;

  private Report(Findings findings) {
    this.findings = findings;
  }

  /** Writes the page atomically. A model adds its loss curve and its provenance. */
  public static void write(Path file, Findings findings, @Nullable Model model) {
    byte[] bytes = new Report(findings).compose(model).getBytes(UTF_8);
    OutputFile.write(file, out -> out.write(bytes));
  }

  /** A page with its head and style, open for its body. */
  static Html start() {
    return new Html()
        .trusted(resource("head.html"))
        .trusted("<style>" + resource("report.css") + "</style></head><body>");
  }

  private String compose(@Nullable Model model) {
    page.add("<h1>{} of {} cells</h1>", counted(findings.count(), "realization"), findings.spec());
    verdict();
    grids();
    figures();
    Plots plots = new Plots(page);
    plots.statistics(findings);
    if (model != null) {
      page.add("<h2>The model</h2><div class=\"model\">");
      plots.loss(model.provenance().losses());
      provenance(model.provenance());
      page.add("</div>");
    }
    page.trusted("<script type=\"application/json\" id=\"scene\">");
    page.trusted(Scene.json(findings) + "</script>");
    return page.trusted("<script>" + resource("report.js") + "</script></body></html>").toString();
  }

  private void verdict() {
    List<Figure> poor = judged(Verdict.POOR);
    List<Figure> fair = judged(Verdict.FAIR);
    int good = judged(Verdict.GOOD).size();
    int all = poor.size() + fair.size() + good;
    Verdict worst = !poor.isEmpty() ? Verdict.POOR : !fair.isEmpty() ? Verdict.FAIR : Verdict.GOOD;
    page.add("<section id=\"verdict\" class=\"{}\">", word(all == 0 ? Verdict.NONE : worst));
    if (all == 0) {
      page.add("<h2>No check could be judged</h2>");
    } else {
      page.add(
          "<h2>{}: {} good, {} fair, {} poor</h2>",
          counted(all, "check"),
          good,
          fair.size(),
          poor.size());
    }
    for (List<Figure> weak : List.of(poor, fair)) {
      if (!weak.isEmpty()) {
        page.add(
            "<p><b class=\"badge {}\">{}</b> {}</p>",
            word(weak.get(0).verdict()),
            word(weak.get(0).verdict()),
            String.join("; ", weak.stream().map(Figure::title).toList()));
      }
    }
    page.add(
        "<p>{} <a href=\"#figures\">All figures</a></p></section>",
        findings.reference() == null
            ? "Without a reference, nothing here says whether the geology is realistic."
            : "The checks compare the ensemble with the reference, not with the real reservoir.");
  }

  private List<Figure> judged(Verdict verdict) {
    return findings.figures().stream().filter(figure -> figure.verdict() == verdict).toList();
  }

  /** The frames that the page's script fills from the {@link Scene}. */
  private void grids() {
    page.add("<section><h2>Realizations</h2><p class=\"legend\">");
    for (int i = 0; i < findings.facies().size(); i++) {
      Facies one = findings.facies().get(i);
      page.add(
          "<span><i style=\"background:{}\"></i><bdi>{}</bdi></span>",
          Html.colour(Palette.rgb(i)),
          one.equals(Facies.of(one.code()))
              ? "facies " + one.code()
              : one.name() + " (" + one.code() + ")");
    }
    if (findings.known() != null) {
      page.add("<span><i class=\"well\"></i>well, in the colour of its facies</span>");
    }
    page.add("<span><i class=\"gap\"></i>no data</span></p>");
    if (BlockPicture.suits(findings.spec())) {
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
    Grid reference = findings.reference();
    if (reference != null && BlockPicture.suits(reference.spec())) {
      grids.put("Reference", reference);
    }
    for (int i = 0; i < findings.realizations().size() && grids.size() < BLOCKS; i++) {
      grids.put("Realization " + i, findings.realizations().get(i));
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
    page.add("</div><p class=\"note\">{}</p>", picture.caption(findings.realizations().get(0)));
  }

  private void figures() {
    page.add("<h2 id=\"figures\">Figures</h2><table><tr><th>Figure<th class=\"n\">Ensemble");
    page.add("<th class=\"n\">Reference<th>Verdict<th>Meaning");
    for (Figure figure : findings.figures()) {
      page.add(
          "<tr><td>{}<td class=\"n\">{}<td class=\"n\">{}<td>",
          figure.title(),
          Html.number(figure.value()),
          Html.number(figure.reference()));
      if (figure.verdict() != Verdict.NONE) {
        page.add("<b class=\"badge {}\">{}</b>", word(figure.verdict()), word(figure.verdict()));
      }
      page.add("<td class=\"note\">{}", figure.meaning());
    }
    page.add("</table>");
    findings.notes().forEach(note -> page.add("<p class=\"note\">{}</p>", note));
  }

  private void provenance(Provenance made) {
    Map<String, Object> rows = new LinkedHashMap<>();
    rows.put("Method", made.method());
    rows.put("Weights", made.weightCount());
    rows.put("Steps", made.losses().length + " of " + made.steps());
    made.testLoss().ifPresent(loss -> rows.put("Loss on held-out data", Html.number(loss)));
    rows.put("Patch", made.patch());
    rows.put("Seed", made.seed());
    rows.put("Training images", made.images());
    rows.put("Their SHA-256", made.checksum());
    rows.put("Varve version", made.version());
    rows.put(
        "Settings",
        String.join(
            "; ",
            new TreeMap<>(made.settings())
                .entrySet().stream().map(one -> one.getKey() + "=" + one.getValue()).toList()));
    made.ranges()
        .forEach((name, ends) -> rows.put("Range of " + name, ends.get(0) + " to " + ends.get(1)));
    page.add("<table>");
    rows.forEach((name, value) -> page.add("<tr><th>{}<td class=\"long\">{}", name, value));
    page.add("</table>");
  }

  private static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String word(Verdict verdict) {
    return verdict.name().toLowerCase(Locale.ROOT);
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
