package dev.varve.tensor.runtime;

import dev.varve.tensor.spi.View;
import java.util.function.Function;

/** Converts between a tensor, of the class T, and the view inside it. */
public record TensorAccessor<T>(Function<T, View> unwrap, Function<View, T> wrap)
    implements Accessors.Accessor<T> {}
