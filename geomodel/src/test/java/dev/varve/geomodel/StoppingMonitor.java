package dev.varve.geomodel;

import java.util.List;

/** Cancels once so many steps or realizations are done, and keeps the notes. */
final class StoppingMonitor implements Monitor {
  private final int last;
  private final List<String> notes;
  private volatile double done;

  StoppingMonitor(int last, List<String> notes) {
    this.last = last;
    this.notes = notes;
  }

  @Override
  public void trained(int stepsDone, int steps, double loss) {
    done = stepsDone;
  }

  @Override
  public void simulated(double realizations) {
    done = realizations;
  }

  @Override
  public void note(String message) {
    notes.add(message);
  }

  @Override
  public boolean cancelled() {
    return done >= last;
  }
}
