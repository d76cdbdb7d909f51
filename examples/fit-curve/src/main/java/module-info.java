/** A program that embeds Varve's engine. */
module example.curve {
  requires dev.varve.nn;
}
