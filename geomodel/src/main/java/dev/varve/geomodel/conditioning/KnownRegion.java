package dev.varve.geomodel.conditioning;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.wells.KnownCells;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A grid of known facies, whose first cell lies on the simulated grid's cell x, y, z. */
public record KnownRegion(Grid grid, int x, int y, int z) {
  /** The cells that wells and regions fix together. Wells win, and then the later region. */
  public static KnownCells combine(
      KnownCells wells, List<KnownRegion> regions, GridSpec spec, List<Facies> facies) {
    if (regions.isEmpty()) {
      return wells;
    }
    byte[] cells = new byte[spec.cells()];
    Arrays.fill(cells, Grid.NO_DATA);
    regions.forEach(region -> region.paint(cells, spec, facies));
    // Only the positions count, and a zone's codes need not rise as a grid's must.
    List<Facies> positions = IntStream.range(0, facies.size()).mapToObj(Facies::of).toList();
    return wells.over(Grid.of(spec, positions, cells));
  }

  // As for wells: by the name if the model has it, and else by the code.
  private static int positionOf(Facies own, List<Facies> facies) {
    OptionalInt named = FaciesNames.byName(own.name(), facies);
    int coded = FaciesNames.byCode(own.code(), facies).orElse(-1);
    if (FaciesNames.isNamed(own) && named.isEmpty() && coded >= 0) {
      String message =
          "the model has no facies "
              + Text.quote(own.name())
              + " of the known region, so its code "
              + own.code()
              + " decides";
      System.getLogger(KnownRegion.class.getName()).log(System.Logger.Level.WARNING, message);
    }
    return FaciesNames.isNamed(own) ? named.orElse(coded) : coded;
  }

  // Writes its cells with data into a whole grid's, as positions among a model's facies.
  private void paint(byte[] cells, GridSpec spec, List<Facies> facies) {
    GridSpec own = grid.spec();
    List<Integer> codes = facies.stream().map(Facies::code).toList();
    int[] positions = grid.facies().stream().mapToInt(one -> positionOf(one, facies)).toArray();
    boolean flips = LayerOrder.isTopFirst(own, spec) != spec.isDepth();
    boolean overlaps = false;
    for (int cell = 0; cell < own.cells(); cell++) {
      int layer = cell / own.nx() / own.ny();
      long atX = (long) x + cell % own.nx();
      long atY = (long) y + cell / own.nx() % own.ny();
      long atZ = (long) z + LayerOrder.layer(flips, own.nz(), layer);
      boolean inside =
          atX >= 0 && atX < spec.nx() && atY >= 0 && atY < spec.ny() && atZ >= 0 && atZ < spec.nz();
      if (!inside || grid.at(cell) == Grid.NO_DATA) {
        continue;
      }
      int index = spec.index((int) atX, (int) atY, (int) atZ);
      overlaps = true;
      if (!spec.isActive(index)) {
        continue;
      }
      if (positions[grid.at(cell)] < 0) {
        throw new InputException(
            "the known region has the code %s, and the model only %s"
                .formatted(grid.facies().get(grid.at(cell)).code(), codes),
            "recode it, or if it marks the unknown cells, give it as `no-data`");
      }
      cells[index] = (byte) positions[grid.at(cell)];
    }
    if (!overlaps) {
      throw new InputException(
          "the known region has no data inside the grid",
          "extend the grid over some of it, or give the region another first cell (`known-at`)");
    }
  }
}
