package dev.varve.geomodel;

/** Follows long work, and can stop it. Its methods may be called from any thread. */
public interface Monitor {
  /** Says nothing, and never cancels. */
  Monitor SILENT = new Monitor() {};

  /** Called before training starts and after each step. The loss is a recent mean, or NaN. */
  default void trained(int stepsDone, int steps, double loss) {}

  /** Called as simulation proceeds, with the realizations done, fractions included. */
  default void simulated(double realizations) {}

  /** Something worth telling the user, as one line. */
  default void note(String message) {}

  /**
   * Asked often. On true the work throws {@link java.util.concurrent.CancellationException};
   * training first saves its checkpoint, if it has one. Interrupting the thread does the same.
   */
  default boolean cancelled() {
    return false;
  }
}
