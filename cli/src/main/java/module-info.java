/** The varve command. */
@org.jspecify.annotations.NullMarked
module dev.varve.cli {
  requires static org.jspecify;
  requires dev.varve.geomodel;
}
