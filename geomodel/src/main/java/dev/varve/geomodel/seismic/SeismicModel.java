package dev.varve.geomodel.seismic;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.arrays.Smoothing;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Post-stack seismic from a facies grid in metres, by normal-incidence convolution (Song et al.,
 * supplement S4). The grid lies in mud, with its top at time 0.
 *
 * @param rocks by facies code; any other facies is {@link Rock#SAND}
 * @param frequency of the Ricker wavelet, in Hz
 * @param interval between samples, in ms
 * @param signalToNoise of the reflection coefficients' root mean squares
 */
public record SeismicModel(
    Map<Integer, Rock> rocks, double frequency, double interval, double signalToNoise) {
  // Slow enough for the traces to reach the grid's base.
  private static final double SLOW_VELOCITY = 2800;
  private static final double LOWEST_CONTACT = 0.1;
  private static final double HIGHEST_CONTACT = 0.5;
  private static final double[] PROPERTY_SCALES = {1, 5, 5};
  private static final int MOST_SAMPLES = 10_000;

  /** Refuses what cannot be sampled. */
  public SeismicModel {
    rocks = Map.copyOf(rocks);
    if (!(frequency > 0 && interval > 0 && frequency * interval <= 250)) {
      throw new InputException(
          "a wavelet of " + frequency + " Hz cannot be sampled every " + interval + " ms",
          "give a `frequency` and an `interval` above 0, with four samples or more in a period");
    }
    if (!(signalToNoise > 0)) {
      throw new InputException(
          "`signal-to-noise` cannot be " + signalToNoise, "give a number above 0");
    }
  }

  /** The samples that a trace needs to cover a grid. */
  public int samplesFor(GridSpec spec) {
    double samples = Math.ceil(2000 * spec.nz() * spec.cell().z() / SLOW_VELOCITY / interval);
    return (int) Math.max(2, Math.min(Integer.MAX_VALUE, samples));
  }

  /** The amplitudes, with a layer for each sample and the earliest first. */
  public Volume simulate(Grid grid, GridSpec spec, int samples, long seed) {
    if (spec.nz() == 1) {
      throw new InputException(
          "a map has no layers to reflect a wave", "give a 3D grid or a vertical section");
    }
    if (samples > MOST_SAMPLES) {
      throw new InputException(
          "a trace would have " + samples + " samples",
          "give the cells' height in metres with `cell`, or a longer `interval`");
    }
    GridSpec cube =
        GridSpec.of(spec.nx(), spec.ny(), samples)
            .withOrigin(spec.origin().x(), spec.origin().y(), 0)
            .withCell(spec.cell().x(), spec.cell().y(), interval)
            .withRotation(spec.rotation())
            .withDepth(true);
    Random random = RandomStream.of(seed).generator();
    float[] reflectivity = reflectivity(grid, spec, samples, random);
    int[] shape = {samples, spec.ny(), spec.nx()};
    float[] amplitudes;
    Scope scope = Scope.open();
    try (scope) {
      Tensor clean = Tensor.of(reflectivity, samples, spec.nx() * spec.ny());
      float noise = (float) (Math.sqrt(clean.square().mean().item()) / signalToNoise);
      Tensor normal = RandomStream.of(seed).split(0).normal(Device.cpu(), clean.shape());
      Tensor noisy = clean.add(normal.multiply(noise));
      amplitudes = wavelets(samples).matmul(noisy).toArray();
    }
    Smoothing.box(amplitudes, shape, 1, 1);
    Smoothing.box(amplitudes, shape, 2, 1);
    return Volume.of(cube, amplitudes);
  }

  private float[] reflectivity(Grid grid, GridSpec spec, int samples, Random random) {
    int traces = spec.nx() * spec.ny();
    int[] shape = {spec.nz(), spec.ny(), spec.nx()};
    float[] porosity = Smoothing.noise(shape, PROPERTY_SCALES, random);
    float[] netToGross = Smoothing.noise(shape, PROPERTY_SCALES, random);
    double contact = LOWEST_CONTACT + (HIGHEST_CONTACT - LOWEST_CONTACT) * random.nextDouble();
    List<Rock> byPosition =
        grid.facies().stream().map(one -> rocks.getOrDefault(one.code(), Rock.SAND)).toList();
    RockPhysics.Elastic outside = Rock.MUD.at(0, 0, 0);
    float[] reflectivity = new float[samples * traces];
    double[] times = new double[traces];
    double[] above = new double[traces];
    Arrays.fill(above, outside.impedance());
    for (int down = 0; down <= spec.nz(); down++) {
      int layer = LayerOrder.layer(!spec.isDepth(), spec.nz(), down);
      double height = 1 - (down + 0.5) / spec.nz() - contact;
      for (int trace = 0; trace < traces; trace++) {
        int index = layer * traces + trace;
        int position = down == spec.nz() || !spec.isActive(index) ? Grid.NO_DATA : grid.at(index);
        int cell = down * traces + trace;
        RockPhysics.Elastic rock =
            position == Grid.NO_DATA
                ? outside
                : byPosition.get(position).at(porosity[cell], netToGross[cell], height);
        double reflection = (rock.impedance() - above[trace]) / (rock.impedance() + above[trace]);
        // A spike between two samples is shared by them, so that thin beds are not lost.
        int sample = (int) Math.min(samples, times[trace]);
        double fraction = times[trace] - sample;
        if (sample < samples) {
          reflectivity[sample * traces + trace] += (float) ((1 - fraction) * reflection);
        }
        if (sample + 1 < samples) {
          reflectivity[(sample + 1) * traces + trace] += (float) (fraction * reflection);
        }
        above[trace] = rock.impedance();
        times[trace] += 2000 * spec.cell().z() / rock.velocity() / interval;
      }
    }
    return reflectivity;
  }

  /** A column for each sample, with the Ricker wavelet of a spike there. */
  private Tensor wavelets(int samples) {
    float[] ricker = new float[samples];
    for (int lag = 0; lag < samples; lag++) {
      double phase = Math.PI * frequency * lag * interval / 1000;
      ricker[lag] =
          (float) ((1 - 2 * phase * phase) * StrictMath.exp(-Math.min(50, phase * phase)));
    }
    float[] matrix = new float[samples * samples];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = ricker[Math.abs(i / samples - i % samples)];
    }
    return Tensor.of(matrix, samples, samples);
  }
}
