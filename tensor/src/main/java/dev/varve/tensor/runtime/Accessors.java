package dev.varve.tensor.runtime;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Lets Varve's modules call members that an exported class hides from its users, like Lucene's
 * TestSecrets. The class registers a typed accessor in its static initializer. Accessors take that
 * class as a type parameter and do not import it, so packages form no cycle.
 */
public final class Accessors {
  /** Calls the hidden members of the class T. */
  public interface Accessor<T> {}

  private static final Map<Class<?>, Accessor<?>> BY_OWNER = new ConcurrentHashMap<>();

  private Accessors() {}

  /** Called once by {@code owner}, in its static initializer. */
  public static <T> void register(Class<T> owner, Accessor<T> accessor) {
    BY_OWNER.put(owner, accessor);
  }

  /** The accessor of {@code owner}, which is initialized first if nothing has used it yet. */
  @SuppressWarnings("unchecked") // register pairs each class with an accessor of that class.
  public static <T> Accessor<T> of(Class<T> owner) {
    try {
      Class.forName(owner.getName(), true, owner.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
    return (Accessor<T>) Objects.requireNonNull(BY_OWNER.get(owner), owner + " has no accessor");
  }
}
