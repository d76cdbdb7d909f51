package dev.varve.geomodel.inputs;

import dev.varve.geomodel.conditioning.Conditions;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.parameters.ParameterFile;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Training images as the user names them.
 *
 * @param cell the size of their cells, in place of what the files say; its z may be NaN
 */
public record ImageFiles(List<Path> files, ReadOptions options, @Nullable Point cell) {
  /** The grids in the files, with the parameters of each if any were wanted. */
  public record Images(List<Grid> grids, List<Map<String, Double>> parameters) {}

  /** How to read a file, of which any of these may be unknown. */
  public static ReadOptions readOptions(
      @Nullable GridSpec size,
      @Nullable String axes,
      @Nullable String variable,
      @Nullable Double noData) {
    ReadOptions options = ReadOptions.defaults();
    options = size == null ? options : options.withGrid(size);
    options = variable == null ? options : options.withVariable(variable);
    options = noData == null ? options : options.withNoData(noData);
    return axes == null ? options : options.withAxes(axes);
  }

  /** Names for facies, from pairs of a code and a name. */
  public static Map<Integer, String> names(List<Map.Entry<String, String>> pairs) {
    Map<Integer, String> byCode = new HashMap<>();
    for (Map.Entry<String, String> pair : pairs) {
      double code = Numbers.parse(pair.getKey().strip());
      if (!Numbers.isInt(code)) {
        throw new InputException(
            "`names` has " + Text.quote(pair.getKey() + "=" + pair.getValue()),
            "give codes with names, such as 0=mud,1=sand");
      }
      if (byCode.put((int) code, pair.getValue().strip()) != null) {
        throw new InputException("`names` has the code " + (int) code + " twice", "give it once");
      }
    }
    return byCode;
  }

  /** Reads the images, and the parameters that a method with these settings is to follow. */
  public Images read(Settings settings) {
    List<String> wanted = Conditions.parameters(settings);
    List<Grid> grids = new ArrayList<>();
    List<Map<String, Double>> parameters = new ArrayList<>();
    for (Path file : files) {
      List<Grid> inFile = Grids.readAll(file, options);
      inFile.forEach(grid -> grids.add(cell == null ? grid : withCell(grid, cell)));
      if (!wanted.isEmpty()) {
        parameters.addAll(parametersOf(file, inFile.size(), wanted));
      }
    }
    return new Images(grids, parameters);
  }

  private static Grid withCell(Grid grid, Point cell) {
    GridSpec spec = grid.spec();
    byte[] cells = new byte[spec.cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) grid.at(i);
    }
    double dz = Sizes.zOr(cell, spec.cell().z());
    return Grid.of(spec.withCell(cell.x(), cell.y(), dz), grid.facies(), cells);
  }

  private static List<Map<String, Double>> parametersOf(Path file, int count, List<String> wanted) {
    if (!Files.exists(ParameterFile.beside(file))) {
      throw new InputException(
          ParameterFile.beside(file),
          "this table is missing, and `condition` needs " + wanted + " from it",
          "keep it beside the images, or condition on probability and proportion alone");
    }
    return ParameterFile.read(file, count);
  }
}
