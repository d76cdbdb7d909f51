package dev.varve.cli.report;

import dev.varve.geomodel.arrays.ActiveBox;
import dev.varve.geomodel.examples.TrainingImages;
import dev.varve.geomodel.facies.FaciesUnion;
import dev.varve.geomodel.field.BlindScores;
import dev.varve.geomodel.field.StudyResult;
import dev.varve.geomodel.field.Zone;
import dev.varve.geomodel.field.ZoneSummary;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.EvaluationResult.Bin;
import dev.varve.geomodel.metrics.EvaluationResult.CrossValidation;
import dev.varve.geomodel.picture.LabelledPicture;
import dev.varve.geomodel.picture.LayerPicture;
import dev.varve.geomodel.picture.Palette;
import dev.varve.geomodel.picture.WellSection;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * One zone's part of a study's report.
 *
 * @param shown the first realizations of the whole field
 */
record ZoneReport(Html page, StudyResult result, Zone zone, List<Grid> shown) {
  private static final int MAP_PIXELS = 800;
  private static final int SECTION_HEIGHT = 160;
  private static final int MOST_NAMED_WELLS = 30;

  /** The cells of each well in a zone, from the top down. */
  static Map<String, List<Integer>> wellsOf(Zone zone) {
    Map<String, List<Integer>> wells = new LinkedHashMap<>();
    zone.wells()
        .cells()
        .forEach(
            (name, known) ->
                wells.put(name, known.stream().map(zone.wells().known()::cell).toList()));
    return wells;
  }

  /** The cell of each well that lies nearest to a layer. */
  static Map<String, Integer> nearLayer(
      GridSpec grid, Map<String, List<Integer>> wells, int layer) {
    Map<String, Integer> nearest = new LinkedHashMap<>();
    wells.forEach(
        (name, cells) ->
            nearest.put(
                name,
                Collections.min(
                    cells,
                    Comparator.comparingInt(
                        cell -> Math.abs(cell / grid.nx() / grid.ny() - layer)))));
    return nearest;
  }

  /** Where a section runs, in words. */
  static String alongWhat(Map<String, List<Integer>> wells) {
    return wells.isEmpty()
        ? "through the middle"
        : "through "
            + (wells.size() > WellSection.MOST_WELLS ? WellSection.MOST_WELLS + " of " : "")
            + "the wells, whose cells are outlined";
  }

  void add() {
    page.add(
        "<section class=\"zone\"><h2>Zone <bdi>{}</bdi></h2><p>{}.</p>",
        zone.name(),
        String.join("; ", zone.describe()));
    if (zone.facies().size() > 1) {
      ZoneSummary summary = result.summary(zone);
      proportions(summary.shares());
      maps();
      if (zone.box().size().nz() > 1) {
        sections();
        new PlotSections(page)
            .verticalCurves(summary.curves(), zone.box().z() + 1, zone.grid().isDepth());
      }
      result.blind(zone).ifPresent(this::blind);
    }
    result
        .properties()
        .ifPresent(
            summary ->
                new PropertyReport(page, summary)
                    .zone(result.plan().zones().indexOf(zone), wellsOf(zone)));
    page.add("</section>");
  }

  private void proportions(List<ZoneSummary.Shares> all) {
    page.add("<h3>Proportions</h3>");
    page.heads(
        "Facies", "In the image", "In the wells, declustered", "Asked", "Got", "Least", "Most");
    for (ZoneSummary.Shares one : all) {
      DoubleSummaryStatistics got = one.got();
      page.row(
          one.facies().name(),
          share(one.image()),
          share(one.wells()),
          share(one.asked()),
          share(got.getAverage()),
          share(got.getMin()),
          share(got.getMax()));
    }
    page.add("</table>");
  }

  private void maps() {
    GridSpec grid = zone.grid();
    int layer = fullestLayer(grid);
    Optional<Grid> image = zone.image();
    List<Rectangle2D> bounds = new ArrayList<>(List.of(LayerPicture.bounds(grid, layer)));
    image.ifPresent(one -> bounds.add(LayerPicture.bounds(one.spec(), 0)));
    double longest =
        bounds.stream()
            .mapToDouble(one -> Math.max(one.getWidth(), one.getHeight()))
            .max()
            .orElseThrow();
    Map<String, Integer> wells = nearLayer(grid, wellsOf(zone), layer);
    page.add("<h3>Maps, with north up</h3><div class=\"maps\">");
    image.ifPresent(
        one -> {
          int[] positions = result.positionsOf(zone);
          List<Facies> present = TrainingImages.faciesOf(zone.images());
          IntUnaryOperator inZone = FaciesUnion.cellsOf(one, present);
          IntUnaryOperator inField =
              cell -> inZone.applyAsInt(cell) < 0 ? -1 : positions[inZone.applyAsInt(cell)];
          map(
              "The image, scaled and turned",
              LayerPicture.draw(
                  one.spec(), 0, Palette.colours(inField), Map.of(), MAP_PIXELS / longest));
        });
    for (int i = 0; i < shown.size(); i++) {
      LabelledPicture picture =
          LayerPicture.draw(
              grid, layer, Palette.colours(shown.get(i)::at), wells, MAP_PIXELS / longest);
      map(
          "Realization " + i + ", layer " + (layer + 1),
          i == 0 && wells.size() <= MOST_NAMED_WELLS
              ? picture
              : new LabelledPicture(picture.image(), List.of()));
    }
    page.add("</div>");
  }

  private void map(String title, LabelledPicture picture) {
    page.figure(title, picture, Math.min(1, (double) picture.image().getWidth() / MAP_PIXELS));
  }

  // Of equally full layers, the one nearest the middle.
  static int fullestLayer(GridSpec grid) {
    ActiveBox box = ActiveBox.of(grid);
    int area = grid.nx() * grid.ny();
    int middle = box.z() + box.size().nz() / 2;
    long[] cells = new long[grid.nz()];
    Arrays.setAll(
        cells, z -> IntStream.range(z * area, (z + 1) * area).filter(grid::isActive).count());
    return IntStream.range(0, grid.nz())
        .boxed()
        .min(
            Comparator.<Integer>comparingLong(z -> -cells[z])
                .thenComparingInt(z -> Math.abs(z - middle)))
        .orElseThrow();
  }

  private void sections() {
    Map<String, List<Integer>> wells = wellsOf(zone);
    WellSection section = new WellSection(zone.grid(), wells);
    page.add("<h3>Sections {}</h3>", alongWhat(wells));
    for (int i = 0; i < shown.size(); i++) {
      page.figure(
          "Realization " + i + ", with the layers drawn level",
          section.draw(Palette.colours(shown.get(i)::at), true, SECTION_HEIGHT),
          1);
    }
  }

  private void blind(BlindScores scores) {
    page.add(
        "<h3>Blind wells</h3><p class=\"note\">{}</p>",
        ("Each well was left out in one of %s folds, and predicted by %s realizations with all the study's other conditions."
                + " A Brier score of 0 is perfect. A well that scores well below the proportions alone is predicted by its neighbours; one far above them contradicts the model.")
            .formatted(scores.all().folds(), result.plan().blindCount()));
    page.heads("Well", "Cells", "Brier score", "Of the proportions alone");
    scores.byWell().forEach(this::score);
    score("all", scores.all());
    page.add("</table>");
  }

  private void score(String well, CrossValidation score) {
    int cells = score.reliability().stream().mapToInt(Bin::count).sum() / zone.facies().size();
    page.row(well, cells, share(score.brier()), share(score.baseline()));
  }

  private static String share(double value) {
    return Double.isNaN(value) ? "–" : Text.format("%.3f", value);
  }
}
