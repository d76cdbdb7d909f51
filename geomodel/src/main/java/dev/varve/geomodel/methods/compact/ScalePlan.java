package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.Sampler;
import org.jspecify.annotations.Nullable;

/** How one scale of a request is sampled: the same for all its realizations. */
record ScalePlan(ScaleGrid grid, Sampler sampler, int steps, @Nullable Servo servo) {}
