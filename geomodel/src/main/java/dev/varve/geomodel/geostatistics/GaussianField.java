package dev.varve.geomodel.geostatistics;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Memory;
import dev.varve.geomodel.arrays.Parallel;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Scope;

/**
 * Standard normal values with a variogram on a lattice, by circulant embedding: the lattice is
 * padded, and taken to repeat, so that its covariance is a product after a {@link Hartley}
 * transform. Fields are arrays of the padded block, in which {@link #place} finds a cell.
 */
public final class GaussianField {
  private static final double MOST_PADDING = 2.5;
  private static final int SMALL_BLOCK = 1 << 20;
  private static final int MOST_REACH_IN_LENGTHS = 4;

  private final CellLattice lattice;
  private final Variogram variogram;
  private final Hartley transform;
  // The eigenvalues of the covariance, over the block's size.
  private final float[] spectrum;
  private final float[] covariance;

  /** Finds the covariance's spectrum. */
  public GaussianField(CellLattice cells, Variogram variogram) {
    this.variogram = variogram;
    lattice = cells.inRanges(variogram);
    transform = padded(lattice, variogram.shape().reach);
    Memory.require(
        4.0 * Float.BYTES * transform.size(),
        "a property on " + cells.cells() + " cells",
        "use a smaller grid");
    spectrum = new float[transform.size()];
    Parallel.forEach(transform.nz, this::fillWithCovariance);
    transform.apply(spectrum);
    // A range that is long beside the block leaves some eigenvalues below 0.
    double total = 0;
    for (int i = 0; i < spectrum.length; i++) {
      spectrum[i] = Math.max(0, spectrum[i]);
      total += spectrum[i];
    }
    for (int i = 0; i < spectrum.length; i++) {
      spectrum[i] = (float) (spectrum[i] / total);
    }
    // Kriging must use the covariance that the fields really have.
    covariance = spectrum.clone();
    transform.apply(covariance);
  }

  /** Where a cell of the lattice lies in a field. */
  public int place(int cell) {
    int row = cell / lattice.nx();
    return (row / lattice.ny() * transform.ny + row % lattice.ny()) * transform.nx
        + cell % lattice.nx();
  }

  /** A field that knows no data. */
  public float[] simulate(RandomStream random) {
    float[] field = new float[transform.size()];
    int area = transform.nx * transform.ny;
    Parallel.forEach(
        transform.nz,
        z ->
            Scope.run(
                () -> {
                  float[] noise = random.split(z).normal(Device.cpu(), area).toArray();
                  for (int i = 0; i < area; i++) {
                    field[z * area + i] = noise[i] * (float) Math.sqrt(spectrum[z * area + i]);
                  }
                }));
    transform.apply(field);
    return field;
  }

  /** How far the fields' correlation is from the variogram's, at worst, in a layer or a column. */
  public double error() {
    double worst = 0;
    for (int y = 0; y < lattice.ny(); y++) {
      for (int x = y == 0 ? 1 : 1 - lattice.nx(); x < lattice.nx(); x++) {
        worst = Math.max(worst, error(x, y, 0));
      }
    }
    for (int z = 1; z < lattice.nz(); z++) {
      worst = Math.max(worst, error(0, 0, z));
    }
    return worst;
  }

  private double error(int x, int y, int z) {
    return Math.abs(covariance(x, y, z) - variogram.correlation(lattice.distance(x, y, z)));
  }

  /** The lattice, in ranges. */
  CellLattice lattice() {
    return lattice;
  }

  /** The length of a field. */
  int size() {
    return transform.size();
  }

  /** The covariance at a lag within the lattice. */
  float covariance(int x, int y, int z) {
    int row = Math.abs(z) * transform.ny + (y < 0 ? y + transform.ny : y);
    return covariance[row * transform.nx + (x < 0 ? x + transform.nx : x)];
  }

  /** The field of each cell's covariances with some cells, weighted and summed. */
  float[] spread(int[] cells, double[] weights) {
    float[] field = new float[transform.size()];
    for (int i = 0; i < cells.length; i++) {
      field[place(cells[i])] = (float) weights[i];
    }
    transform.apply(field);
    for (int i = 0; i < field.length; i++) {
      field[i] *= spectrum[i];
    }
    transform.apply(field);
    return field;
  }

  // The padding keeps opposite edges apart, and holds the whole covariance, if memory allows.
  private static Hartley padded(CellLattice lattice, double reach) {
    int[] lengths = {lattice.nx(), lattice.ny(), lattice.nz()};
    double[] cellsInRange = lattice.cellsInUnit();
    double most = Math.min(2e9, Math.max(SMALL_BLOCK, MOST_PADDING * lattice.cells()));
    int[] size = new int[3];
    for (double share = 1;
        share == 1 || (Axes.cellsAsDouble(size) > most && share > 1e-3);
        share *= 0.9) {
      for (int axis = 0; axis < 3; axis++) {
        double wanted =
            Math.min(reach * cellsInRange[axis], (double) MOST_REACH_IN_LENGTHS * lengths[axis]);
        int pad = (int) Math.ceil(share * wanted);
        size[axis] =
            lengths[axis] == 1 ? 1 : Hartley.fastLength(Math.max(lengths[axis], pad) + pad);
      }
    }
    return new Hartley(size[0], size[1], size[2]);
  }

  private void fillWithCovariance(int z) {
    int lagZ = Math.min(z, transform.nz - z);
    for (int y = 0; y < transform.ny; y++) {
      int lagY = 2 * y > transform.ny ? y - transform.ny : y;
      for (int x = 0; x < transform.nx; x++) {
        int lagX = 2 * x > transform.nx ? x - transform.nx : x;
        double value = variogram.correlation(lattice.distance(lagX, lagY, lagZ));
        // Half way round, a lag is its own opposite.
        if (2 * x == transform.nx || 2 * y == transform.ny) {
          value = (value + variogram.correlation(lattice.distance(-lagX, lagY, lagZ))) / 2;
        }
        spectrum[(z * transform.ny + y) * transform.nx + x] = x + y + z == 0 ? 1 : (float) value;
      }
    }
  }
}
