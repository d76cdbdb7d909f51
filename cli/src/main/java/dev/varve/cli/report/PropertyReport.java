package dev.varve.cli.report;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.picture.LabelledPicture;
import dev.varve.geomodel.picture.LayerPicture;
import dev.varve.geomodel.picture.Palette;
import dev.varve.geomodel.properties.BlockedLog;
import dev.varve.geomodel.properties.FieldProperty;
import dev.varve.geomodel.properties.PropertyKind;
import dev.varve.geomodel.properties.PropertyModel;
import dev.varve.geomodel.properties.PropertyStatistics;
import dev.varve.geomodel.properties.PropertySummary;
import dev.varve.geomodel.properties.PropertyZone;
import dev.varve.geomodel.properties.Volumetrics;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jfree.chart.plot.XYPlot;

/** The parts of a report on continuous properties: the zones' volumes, and each zone's plots. */
public final class PropertyReport {
  private static final int MAP_PIXELS = 800;
  private static final int LEGEND_STEPS = 5;

  private final Html page;
  private final PropertySummary summary;

  PropertyReport(Html page, PropertySummary summary) {
    this.page = page;
    this.summary = summary;
  }

  /** Writes a page of these parts alone, atomically. */
  public static void write(Path file, PropertySummary summary, List<String> warnings) {
    Html page = Html.page();
    PropertyModel model = summary.model();
    page.add(
        "<h1>{} on {} cells</h1>",
        model.properties().stream().map(FieldProperty::name).collect(Collectors.joining(", ")),
        model.grid());
    warnings.forEach(one -> page.add("<p><b class=\"badge fair\">warning</b> {}</p>", one));
    PropertyReport report = new PropertyReport(page, summary);
    report.volumes();
    for (int z = 0; z < model.zones().size(); z++) {
      page.add("<section class=\"zone\"><h2>Zone <bdi>{}</bdi></h2>", nameOf(model.zones().get(z)));
      report.zone(z, Map.of());
      page.add("</section>");
    }
    page.trusted("</body></html>").write(file);
  }

  /** For each zone and kind of volume: their names, and the P10, P50 and P90. */
  public static List<List<Object>> volumeRows(PropertySummary summary) {
    String unit = summary.model().grid().mapUnit();
    List<List<Object>> rows = new ArrayList<>();
    for (PropertySummary.OfZone zone : summary.zones()) {
      Volumetrics volumes = zone.volumes();
      for (Map.Entry<String, List<Double>> one :
          List.of(
              Map.entry("pore volume", volumes.pores()),
              Map.entry("sand volume", volumes.sands()),
              Map.entry("sand connected to the wells", volumes.connected()))) {
        if (!one.getValue().isEmpty()) {
          List<Object> row =
              new ArrayList<>(
                  List.of(
                      nameOf(zone.zone()),
                      one.getKey() + (unit.isEmpty() ? "" : ", " + unit + "3")));
          IntStream.of(10, 50, 90)
              .forEach(percent -> row.add(volume(Volumetrics.percentile(one.getValue(), percent))));
          rows.add(row);
        }
      }
    }
    return rows;
  }

  void volumes() {
    page.add(
        "<h2>Volumes</h2><p class=\"note\">{} {}</p>",
        "Over %s. P10 is the low case: a tenth of the realizations have less. Sand volumes are bulk volumes, and sand is connected within its zone and its layers, as if there were no faults."
            .formatted(
                Html.counted(summary.zones().get(0).volumes().sands().size(), "realization")),
        summary.sand().note().replace('`', '"'));
    page.heads("Zone and volume", "P10", "P50", "P90");
    volumeRows(summary)
        .forEach(
            row -> page.row(row.get(0) + ": " + row.get(1), row.subList(2, row.size()).toArray()));
    page.add("</table>");
  }

  /** Adds a zone's properties. The wells' cells are marked on the maps. */
  void zone(int position, Map<String, List<Integer>> wells) {
    PropertySummary.OfZone zone = summary.zones().get(position);
    for (PropertyStatistics one : zone.properties()) {
      page.add("<h3>{}</h3><ul class=\"note\">", one.property().name());
      one.property().describe(position).forEach(line -> page.add("<li>{}", line));
      page.add("</ul>");
      Map<String, Supplier<XYPlot>> plots = new LinkedHashMap<>();
      page.heads(
          PropertyCharts.label(one.property()) + " in",
          "Cells with a log",
          "Their mean",
          "Their deviation",
          "The realizations' mean",
          "Their deviation");
      zone.zone().facies().forEach(facies -> facies(one, facies, plots));
      page.add("</table>");
      for (boolean isVertical : new boolean[] {false, true}) {
        if (!one.ofRealizations(isVertical).get(0).trusted().isEmpty()) {
          plots.put(
              isVertical ? "Vertical variogram" : "Variogram along the layers",
              () -> PropertyCharts.variograms(one, isVertical));
        }
      }
      zone.properties().stream()
          .filter(other -> goesWith(one.property(), other.property()))
          .findFirst()
          .ifPresent(other -> plots.put("Cross-plot", () -> PropertyCharts.crossPlot(other, one)));
      new PlotSections(page).row(plots);
      map(zone.zone().grid(), one, wells);
    }
  }

  private static boolean goesWith(FieldProperty one, FieldProperty other) {
    return one.leader()
        .map(other.name()::equalsIgnoreCase)
        .orElse(one.kind().isLogarithmic() && other.kind() == PropertyKind.POROSITY);
  }

  /** Adds a facies' row to the open table, and its histogram to the plots. */
  private void facies(PropertyStatistics one, int facies, Map<String, Supplier<XYPlot>> plots) {
    List<BlockedLog> logs = one.logs().stream().filter(cell -> cell.facies() == facies).toList();
    List<BlockedLog> simulated =
        one.samples().stream()
            .flatMap(List::stream)
            .filter(cell -> cell.facies() == facies)
            .toList();
    String name = summary.model().facies().get(facies).name();
    page.row(
        name,
        logs.size(),
        Html.number(mean(logs, x -> x)),
        deviation(logs),
        Html.number(mean(simulated, x -> x)),
        deviation(simulated));
    if (!simulated.isEmpty() && plots.size() < PlotSections.MOST_FACIES) {
      plots.put(
          "Histogram in " + name,
          () -> PropertyCharts.histograms(PropertyCharts.label(one.property()), simulated, logs));
    }
  }

  private void map(GridSpec grid, PropertyStatistics one, Map<String, List<Integer>> wells) {
    float[] values = Objects.requireNonNull(summary.first().values().get(one.property().name()));
    DoubleSummaryStatistics span =
        one.samples().get(0).stream().mapToDouble(BlockedLog::value).summaryStatistics();
    double width = Math.max(1e-12, span.getMax() - span.getMin());
    int layer = ZoneReport.fullestLayer(grid);
    Rectangle2D bounds = LayerPicture.bounds(grid, layer);
    LabelledPicture picture =
        LayerPicture.draw(
            grid,
            layer,
            cell ->
                Palette.ramp(
                    (one.property().kind().transformed(values[cell]) - span.getMin()) / width),
            ZoneReport.nearLayer(grid, wells, layer),
            MAP_PIXELS / Math.max(bounds.getWidth(), bounds.getHeight()));
    page.add("<div class=\"maps\">");
    page.figure(
        PropertyCharts.label(one.property()) + " in realization 0, layer " + (layer + 1),
        new LabelledPicture(picture.image(), List.of()),
        Math.min(1, (double) picture.image().getWidth() / MAP_PIXELS));
    page.add("</div><p class=\"legend\">");
    for (int step = 0; step < LEGEND_STEPS; step++) {
      double share = step / (LEGEND_STEPS - 1.0);
      page.colour(Palette.ramp(share), Html.number(span.getMin() + share * width));
    }
    page.add("</p>");
  }

  private static String nameOf(PropertyZone zone) {
    return zone.name().isEmpty() ? "field" : zone.name();
  }

  private static String volume(double value) {
    return value < 1000
        ? Html.number(value)
        : Text.format("%,.0f", new BigDecimal(value, new MathContext(4)));
  }

  private static double mean(List<BlockedLog> cells, DoubleUnaryOperator of) {
    return cells.stream().mapToDouble(one -> one.weight() * of.applyAsDouble(one.value())).sum()
        / cells.stream().mapToDouble(BlockedLog::weight).sum();
  }

  private static String deviation(List<BlockedLog> cells) {
    double mean = mean(cells, x -> x);
    return Html.number(Math.sqrt(mean(cells, x -> Math.pow((float) x - (float) mean, 2))));
  }
}
