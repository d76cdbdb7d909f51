package dev.varve.geomodel.field;

import dev.varve.geomodel.arrays.ActiveBox;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.run.GridJob;
import dev.varve.geomodel.run.Realization;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.tensor.Device;
import java.util.ArrayList;
import java.util.List;

/** A zone's realizations, cropped to its box, so that keeping them costs only that. */
record ZoneJob(SimulationJob job, ActiveBox box) implements GridJob {
  @Override
  public GridSpec grid() {
    return box.size();
  }

  @Override
  public List<Facies> facies() {
    return job.facies();
  }

  @Override
  public int count() {
    return job.count();
  }

  @Override
  public String fingerprint() {
    return job.fingerprint();
  }

  @Override
  public Worker open(Device device, Runnable checkCancelled) {
    Worker whole = job.open(device, checkCancelled);
    return new Worker() {
      @Override
      public int atOnce() {
        return whole.atOnce();
      }

      @Override
      public List<Realization> compute(int first, int count, Runnable check) {
        List<Realization> made = new ArrayList<>();
        for (int done = 0; done < count; done += atOnce()) {
          whole
              .compute(first + done, Math.min(atOnce(), count - done), check)
              .forEach(one -> made.add(cropped(one)));
        }
        return made;
      }
    };
  }

  private Realization cropped(Realization whole) {
    byte[] cells = new byte[box.size().cells()];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = (byte) whole.grid().at(box.inGrid(job.grid(), cell));
    }
    return new Realization(Grid.of(box.size(), facies(), cells), whole.honoured());
  }
}
