package dev.varve.geomodel.access;

import dev.varve.geomodel.Model;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds the one {@link ModelAccess}. */
final class Holder {
  static volatile @Nullable ModelAccess installed;

  private Holder() {}

  static ModelAccess initialized() {
    try {
      MethodHandles.lookup().ensureInitialized(Model.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Model is public", e);
    }
    return Objects.requireNonNull(installed);
  }
}
