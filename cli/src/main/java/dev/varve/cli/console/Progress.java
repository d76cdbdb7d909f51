package dev.varve.cli.console;

import java.time.Duration;
import java.util.Locale;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressState;
import org.jspecify.annotations.Nullable;

/**
 * Shows how far long work has come: a bar on a terminal, and otherwise an occasional plain line.
 * Any thread may update it.
 */
public final class Progress implements AutoCloseable {
  private static final int BAR_MILLIS = 200;
  private static final int LINE_MILLIS = 10_000;
  private static final int BAR_CELLS = 24;
  private static final int NARROWEST_BAR = 8;

  private final Display display = new Display();
  private final @Nullable ProgressBar bar;

  /** Starts at {@code done} of {@code total}. The time left goes by the work since then. */
  public Progress(String label, long done, long total, boolean quiet) {
    bar =
        quiet
            ? null
            : ProgressBar.builder()
                .setTaskName(label)
                .setInitialMax(total)
                .startsFrom(done, Duration.ZERO)
                .setUpdateIntervalMillis(display.columns > 0 ? BAR_MILLIS : LINE_MILLIS)
                .setRenderer(Progress::render)
                .setConsumer(display)
                .build();
  }

  /** Sets the count of finished work, and a short text beside it, such as the loss. */
  public void update(long done, String extra) {
    if (bar != null) {
      bar.setExtraMessage(extra).stepTo(done);
    }
  }

  /** Adds one to the count. */
  public void step() {
    if (bar != null) {
      bar.step();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      // The library leaves the display open if the work ends before the first redraw.
      bar.close();
      display.close();
    }
  }

  /** The time that the rest will take at the pace since {@code start}. */
  static Duration timeLeft(long start, long done, long total, Duration elapsed) {
    return elapsed.multipliedBy(total - done).dividedBy(done - start);
  }

  /** A duration as 0:07, 12:34 or 1:02:03. */
  static String clock(Duration time) {
    int minutes = time.toMinutesPart();
    int seconds = time.toSecondsPart();
    return time.toHours() == 0
        ? String.format(Locale.ROOT, "%d:%02d", minutes, seconds)
        : String.format(Locale.ROOT, "%d:%02d:%02d", time.toHours(), minutes, seconds);
  }

  private static String render(ProgressState state, int width) {
    long done = state.getCurrent();
    Duration elapsed = state.getElapsedAfterStart();
    String text = done + "/" + state.getMax();
    if (!state.getExtraMessage().isEmpty()) {
      text += ", " + state.getExtraMessage();
    }
    if (done >= state.getMax()) {
      text += ", took " + clock(elapsed);
    } else if (done > state.getStart()) {
      text += ", " + clock(timeLeft(state.getStart(), done, state.getMax(), elapsed)) + " left";
    }
    String label = state.getTaskName();
    int cells = Math.min(BAR_CELLS, width - (label + " [] " + text).length());
    if (cells < NARROWEST_BAR) {
      return label + " " + text;
    }
    int filled = (int) (cells * state.getNormalizedProgress());
    return label + " [" + "=".repeat(filled) + " ".repeat(cells - filled) + "] " + text;
  }

  private static final class Display implements ProgressBarConsumer {
    private final int columns = StandardError.columns();
    private String shown = "";
    private boolean closed;

    @Override
    public int getMaxRenderedLength() {
      return columns - 1; // Some terminals wrap on reaching the last column.
    }

    @Override
    public synchronized void accept(String line) {
      if (closed) {
        return;
      }
      if (columns > 0) {
        StandardError.drawBar(line.substring(0, Math.min(line.length(), getMaxRenderedLength())));
      } else if (!line.equals(shown)) {
        StandardError.println(line);
      }
      shown = line;
    }

    @Override
    public synchronized void close() {
      closed = true;
      StandardError.endBar();
    }
  }
}
