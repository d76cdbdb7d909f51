package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.grid.GridSpec;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file that does not describe itself.
 *
 * @param size the grid's size, from {@code --grid}
 * @param axes an array's axes, slowest first, as distinct letters of "nzyx", from {@code --axes}
 */
public record Layout(@Nullable GridSpec size, @Nullable String axes) {}
