/** Adversarial networks, their losses, and conditioning in latent space. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The module that the exports name is built later.
module dev.varve.gan {
  requires static org.jspecify;
  requires transitive dev.varve.nn;

  exports dev.varve.gan.networks to
      dev.varve.geomodel;
  exports dev.varve.gan.losses to
      dev.varve.geomodel;
  exports dev.varve.gan.latent to
      dev.varve.geomodel;
}
