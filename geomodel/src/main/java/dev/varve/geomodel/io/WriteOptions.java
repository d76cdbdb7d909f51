package dev.varve.geomodel.io;

import dev.varve.geomodel.facies.ConstantProperties;
import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.GridFormats;
import dev.varve.geomodel.formats.eclipse.Keywords;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.InputException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What to write besides the facies, and how. Immutable. */
public final class WriteOptions implements Serializable {
  private static final long serialVersionUID = 1;

  private final int fill;
  private final @Nullable String keyword;
  private final ConstantProperties constants;

  private WriteOptions(int fill, @Nullable String keyword, ConstantProperties constants) {
    this.fill = fill;
    this.keyword = keyword;
    this.constants = constants;
  }

  /** Facies alone, with -999 in cells without data. */
  public static WriteOptions defaults() {
    return new WriteOptions(Property.NO_DATA, null, ConstantProperties.NONE);
  }

  /** These options, with the value to write in cells that are inactive or have no data. */
  public WriteOptions withFill(int value) {
    return new WriteOptions(value, keyword, constants);
  }

  /** These options, with the GRDECL keyword of the facies, such as {@code SATNUM}. */
  public WriteOptions withKeyword(String keyword) {
    String name = keyword.toUpperCase(Locale.ROOT);
    if (!Keywords.isFree(name) || name.matches("PORO|PERM[XYZ]")) {
      throw new InputException(
          Text.quote(keyword) + " cannot be the keyword of facies",
          "give up to eight letters and digits, such as SATNUM");
    }
    return new WriteOptions(fill, name, constants);
  }

  /** These options, with GRDECL's PORO as a fraction, by facies code or name. */
  public WriteOptions withPorosity(Map<String, Double> byFacies) {
    return new WriteOptions(fill, keyword, constants.with("PORO", byFacies));
  }

  /** These options, with GRDECL's PERMX, PERMY and PERMZ in mD, by facies code or name. */
  public WriteOptions withPermeability(Map<String, Double> byFacies) {
    return new WriteOptions(fill, keyword, constants.with("PERMX", byFacies));
  }

  /** These options, with a PERMZ of its own. */
  public WriteOptions withVerticalPermeability(Map<String, Double> byFacies) {
    return new WriteOptions(fill, keyword, constants.with("PERMZ", byFacies));
  }

  @Override
  public String toString() {
    return "fill " + fill + ", keyword " + keyword + ", properties " + constants.given();
  }

  int fill() {
    return fill;
  }

  Optional<String> keyword() {
    return Optional.ofNullable(keyword);
  }

  ConstantProperties constants() {
    return constants;
  }

  /** Refuses options that do not suit a file of so many grids, with or without gaps in the data. */
  void check(Path file, int count, List<Facies> facies, boolean gaps) {
    if (keyword != null || !constants.given().isEmpty()) {
      if (!List.of("grdecl", "inc", "npf").contains(InputFile.extension(file))) {
        throw new InputException(
            file,
            "only GRDECL takes a keyword, porosity or permeability",
            "write .grdecl; or .inc or .npf for the properties alone");
      }
      GridWriter.checkSingle(file, count);
    }
    GridFormats.writerOf(file)
        .checkNames(file, List.copyOf(constants.values(file, facies).keySet()));
    if (gaps && FaciesNames.byCode(fill, facies).isPresent()) {
      throw new InputException(
          file, fill + " would mean both a facies and no data", "choose another value with `fill`");
    }
  }
}
