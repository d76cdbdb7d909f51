package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;

/**
 * Known cells as a coarse scale sees them. Each is shared among the blocks around it by the weights
 * of linear interpolation, which tell the network where in its block the cell lies. A vertical well
 * weighs 1 in each layer of blocks, and no block weighs more than that.
 */
final class BlockedWells {
  private final ScaleModel model;
  private final int[] blocks;
  private final int[] inBlock;
  private final int firstLateral;
  private final float[] ofFacies;
  private final float[] totals;

  /** For a box of so many blocks, each with {@code inBlock} cells along each axis. */
  BlockedWells(ScaleModel model, int[] blocks, int[] inBlock) {
    this.model = model;
    this.blocks = blocks;
    this.inBlock = inBlock;
    firstLateral = model.config.axes().hasLayers() ? 1 : 0;
    totals = new float[Axes.cells(blocks)];
    ofFacies = new float[totals.length * model.classes];
  }

  /** Adds a cell, counted from the box's corner. It may lie outside. */
  void add(int[] cell, int facies, float wellWeight) {
    spread(cell, facies, wellWeight, 0, 0, 1);
  }

  /** Whether a known cell lies in or beside a block. */
  boolean touches(int block) {
    return totals[block] > 0;
  }

  /** Writes the blocks, in a packed order, into an array from its block {@code first} on. */
  void write(float[] known, int first, int[] order) {
    for (int block = 0; block < totals.length; block++) {
      for (int facies = 0; touches(block) && facies < model.classes; facies++) {
        float weight = ofFacies[block * model.classes + facies] / Math.max(1, totals[block]);
        model.diffusion.markKnown(known, first + order[block], facies, weight);
      }
    }
  }

  private void spread(int[] cell, int facies, float wellWeight, int axis, int block, float weight) {
    if (axis == blocks.length) {
      totals[block] += weight;
      ofFacies[block * model.classes + facies] += weight * wellWeight;
      return;
    }
    int size = inBlock[axis];
    boolean vertical = axis < firstLateral;
    // In halves of a cell, from the middle of the first block.
    int along = vertical ? 2 * cell[axis] : 2 * cell[axis] + 1 - size;
    int before = Math.floorDiv(along, 2 * size);
    float after = vertical ? 0 : Math.floorMod(along, 2 * size) / (2f * size);
    for (int side = 0; side < 2; side++) {
      float share = (side == 0 ? 1 - after : after) / (vertical ? size : 1);
      int at = before + side;
      if (share > 0 && at >= 0 && at < blocks[axis]) {
        spread(cell, facies, wellWeight, axis + 1, block * blocks[axis] + at, weight * share);
      }
    }
  }
}
