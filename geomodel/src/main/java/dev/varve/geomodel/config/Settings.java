package dev.varve.geomodel.config;

import dev.varve.geomodel.grid.InputException;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Values of {@link Setting}s as the user typed them, and as a model file keeps them. */
public record Settings(SortedMap<String, String> values) implements Serializable {
  /** No values. */
  public static final Settings NONE = new Settings(new TreeMap<>());

  /** Copies the values. */
  public Settings {
    values = Collections.unmodifiableSortedMap(new TreeMap<>(values));
  }

  /** These settings with one value set. */
  public Settings with(String name, Object value) {
    SortedMap<String, String> changed = new TreeMap<>(values);
    changed.put(name, value.toString());
    return new Settings(changed);
  }

  /** These settings with a value for a setting, if they had none. */
  public Settings orElse(Setting<?> setting, Object value) {
    return has(setting) ? this : with(setting.name(), value);
  }

  /** Whether there is a value. */
  public boolean has(Setting<?> setting) {
    return values.containsKey(setting.name());
  }

  /** A setting's value, if there is one. */
  public <T> Optional<T> find(Setting<T> setting) {
    return Optional.ofNullable(values.get(setting.name())).map(setting::parse);
  }

  /** A setting's value, which must be there. */
  public <T> T get(Setting<T> setting) {
    return find(setting)
        .orElseThrow(() -> new InputException("`" + setting.name() + "` has no value", "give one"));
  }

  /** Refuses a value for anything but the {@code offered} settings of {@code owner}. */
  public void checkAmong(List<Setting<?>> offered, String owner) {
    List<String> names = offered.stream().map(Setting::name).toList();
    for (String name : values.keySet()) {
      if (!names.contains(name)) {
        throw new InputException(
            owner + " has no setting `" + name + "`",
            "leave it out; its settings are " + String.join(", ", names));
      }
    }
  }
}
