package dev.varve.geomodel.formats.image;

/** The samples of one decoded picture. */
@FunctionalInterface
interface Pixels {
  /** A band's sample at a column and a row, counted from the top left; NaN if it has no data. */
  double at(int x, int y, int band);
}
