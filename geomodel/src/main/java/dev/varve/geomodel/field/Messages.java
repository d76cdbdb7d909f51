package dev.varve.geomodel.field;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What checking a study has to tell the user. Zones that say the same thing say it once. */
public final class Messages {
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  Messages() {}

  /** What was read, and how. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** What was left out, or may not come out as the user expects. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  void note(String message) {
    notes.add(Keys.reworded(message));
  }

  void warn(String message) {
    warnings.add(Keys.reworded(message));
  }
}
