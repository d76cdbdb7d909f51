package dev.varve.tensor.spi;

/** Offers a kind of device through {@link java.util.ServiceLoader}. */
public interface BackendProvider {
  /** The part of a device's name before the colon, such as {@code cuda}. */
  String kind();

  /**
   * Opens one device of this kind; the same index gives the same back end.
   *
   * @throws IllegalStateException with one line that names what is missing
   */
  Backend open(int index);
}
