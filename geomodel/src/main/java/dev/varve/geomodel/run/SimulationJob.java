package dev.varve.geomodel.run;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.conditioning.PlacedSoftData;
import dev.varve.geomodel.conditioning.SoftData;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.frames.Frame;
import dev.varve.geomodel.frames.FrameSettings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.methods.Methods;
import dev.varve.geomodel.methods.common.CommonSettings;
import dev.varve.geomodel.methods.spi.MethodType;
import dev.varve.geomodel.modelfile.Manifest;
import dev.varve.geomodel.modelfile.ModelFile;
import dev.varve.geomodel.modelfile.Version;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.tensor.Device;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An ensemble that has been checked and planned: the wells are blocked, and the soft data placed.
 * It holds all that decides the realizations, so any process can compute any of them.
 *
 * @param frame null if a cell of the image is a cell of the grid
 * @param warnings what the user should know of the wells and the request
 */
public record SimulationJob(
    ModelFile model,
    GridSpec grid,
    @Nullable Frame frame,
    KnownCells known,
    PlacedSoftData soft,
    Settings settings,
    long seed,
    int count,
    List<String> warnings)
    implements GridJob {
  private static final double CELL_SIZE_TOLERANCE = 0.05;
  private static final double LEAST_SPANNED = 0.1;

  /** Checks a request against a model, and places its soft data. Nothing is computed yet. */
  public static SimulationJob plan(
      ModelFile model,
      GridSpec grid,
      FrameSettings framing,
      KnownCells known,
      SoftData soft,
      Settings settings,
      long seed,
      int count) {
    Manifest manifest = model.manifest();
    MethodType method = Methods.named(manifest.method());
    settings.checkAmong(method.simulationSettings(), "simulating by " + method.name());
    Axes axes = manifest.config().axes();
    Frame frame = null;
    if (framing.equals(FrameSettings.NONE)) {
      axes.requireAlong(grid);
    } else {
      frame = new Frame(grid, axes, framing.orImageCell(manifest.cell()));
    }
    List<String> warnings = new ArrayList<>(known.warnings());
    if (frame != null && framing.trueScale()) {
      checkCover(frame, warnings);
    } else if (!framing.crops()) {
      checkCellSize(manifest, grid, warnings);
    }
    if (model.losses().length < manifest.steps()) {
      warnings.add(
          "the model is a checkpoint at step %d of %d, and may simulate far worse than the finished one"
              .formatted(model.losses().length, manifest.steps()));
    }
    boolean hasServo = method.settingsOf(manifest.config()).hasServo();
    PlacedSoftData placed =
        new PlacedSoftData(soft, manifest.config(), grid, hasServo, warnings::add);
    return new SimulationJob(
        model, grid, frame, known, placed, settings, seed, count, List.copyOf(warnings));
  }

  @Override
  public List<Facies> facies() {
    return model.manifest().config().facies();
  }

  /** The grid that the method sees. */
  public GridSpec simulated() {
    return frame == null ? grid : frame.block();
  }

  /** Whether the method may miss a known cell. */
  public boolean mayMiss() {
    return Methods.named(model.manifest().method())
        .simulationSettings()
        .contains(CommonSettings.STAMP);
  }

  /** Whether known cells that the method missed are overwritten. */
  public boolean stamps() {
    return settings.find(CommonSettings.STAMP).orElse(frame != null);
  }

  @Override
  public Worker open(Device device, Runnable checkCancelled) {
    return new SimulationRun(this, ModelLoader.load(model, device), device, checkCancelled);
  }

  @Override
  public String fingerprint() {
    Map<String, String> deciding = new TreeMap<>(settings.values());
    deciding.keySet().removeAll(List.of("memory", "scratch"));
    Checksum sum = new Checksum().add(Version.current() + " " + grid + " " + seed + " " + deciding);
    for (int i = 0; i < known.size(); i++) {
      sum.add(known.cell(i), known.facies(i));
    }
    soft.given().addTo(sum);
    BitSet inactive = new BitSet();
    if (grid.activeCells() < grid.cells()) {
      IntStream.range(0, grid.cells()).filter(cell -> !grid.isActive(cell)).forEach(inactive::set);
    }
    sum.add("depth " + grid.isDepth()).add(inactive.toByteArray());
    if (frame != null) {
      frame.addTo(sum);
    }
    return model.addTo(sum).finish();
  }

  private static void checkCover(Frame frame, List<String> warnings) {
    Point spanned = frame.cellsInCell();
    if (Math.min(spanned.x(), spanned.y()) < LEAST_SPANNED) {
      warnings.add(
          Text.format(
              "a cell of the image covers %.0f of the grid's along a side, so bodies will be few and smooth; check `cell` and `image-cell`",
              1 / Math.min(spanned.x(), spanned.y())));
    }
  }

  // A model draws bodies in cells, so on cells of another size they come out scaled.
  private static void checkCellSize(Manifest model, GridSpec grid, List<String> warnings) {
    Point learned = model.cell();
    if (learned == null) {
      return;
    }
    double[] from = along(model.config().axes(), learned);
    double[] to = along(model.config().axes(), grid.cell());
    if (!IntStream.range(0, from.length)
        .allMatch(i -> Math.abs(to[i] / from[i] - 1) <= CELL_SIZE_TOLERANCE)) {
      warnings.add(
          "the cell size is %s, but the training image's is %s, so bodies will be scaled with it; `true-scale` keeps their size, and `image-cell` sets another"
              .formatted(format(to), format(from)));
    }
  }

  private static double[] along(Axes axes, Point size) {
    return "xyz"
        .chars()
        .filter(axis -> axes.names().indexOf(axis) >= 0)
        .mapToDouble(axis -> axis == 'x' ? size.x() : axis == 'y' ? size.y() : size.z())
        .toArray();
  }

  private static String format(double[] sizes) {
    return Arrays.stream(sizes).mapToObj(Numbers::format).collect(Collectors.joining(" by "));
  }
}
