package dev.varve.geomodel.run;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.tensor.Device;
import java.io.Serializable;
import java.util.List;

/** Numbered grids, of which any process can compute any. */
public interface GridJob extends Serializable {
  /** Computes a job's grids on one device, for any number of threads. */
  @FunctionalInterface
  interface Worker {
    /** How many grids are best made in one call. */
    default int atOnce() {
      return 1;
    }

    /** So many grids from number {@code first} on. It calls {@code checkCancelled} often. */
    List<Realization> compute(int first, int count, Runnable checkCancelled);
  }

  /** The size and place of each grid. */
  GridSpec grid();

  /** The facies of each grid. */
  List<Facies> facies();

  /** How many grids there are. */
  int count();

  /** A checksum that two jobs share if their grids have the same cells. */
  String fingerprint();

  /** Does once what all grids on one device share. */
  Worker open(Device device, Runnable checkCancelled);
}
