package dev.varve.geomodel.learning;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.wells.KnownCells;

/**
 * What to simulate.
 *
 * @param shape the grid's extents along the model's axes
 */
public record Request(GridSpec grid, int[] shape, KnownCells known, Settings settings) {}
