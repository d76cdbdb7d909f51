package dev.varve.geomodel.methods;

import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.methods.compact.CompactSettings;
import dev.varve.geomodel.methods.diffsim.DiffSimSettings;
import dev.varve.geomodel.methods.gan.DcganSettings;
import dev.varve.geomodel.methods.gan.GansimSettings;
import dev.varve.geomodel.methods.gan.MswganSettings;
import dev.varve.geomodel.methods.gan.UnetGanSettings;
import dev.varve.geomodel.methods.latent.LatentSettings;
import dev.varve.geomodel.methods.spi.MethodType;
import java.util.List;

/** Every method. A new one is a package beside this class, and a line here. */
public final class Methods {
  /** The methods, the default first. */
  public static final List<MethodType> ALL =
      List.of(
          CompactSettings.METHOD,
          DiffSimSettings.METHOD,
          LatentSettings.METHOD,
          GansimSettings.METHOD,
          MswganSettings.METHOD,
          DcganSettings.METHOD,
          UnetGanSettings.METHOD);

  private Methods() {}

  /** Their names, in the same order. */
  public static List<String> names() {
    return ALL.stream().map(MethodType::name).toList();
  }

  /** The method of that name. */
  public static MethodType named(String name) {
    if (!names().contains(name)) {
      throw new InputException(
          "there is no method '" + name + "'", "choose one of " + String.join(", ", names()));
    }
    return ALL.get(names().indexOf(name));
  }
}
