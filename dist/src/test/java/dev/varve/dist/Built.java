package dev.varve.dist;

import dev.varve.geomodel.modelfile.Version;
import dev.varve.testing.Prerequisites;
import java.nio.file.Path;

/** What the build has packaged. */
final class Built {
  private Built() {}

  static Path folder(String module) {
    return Prerequisites.checkout().resolve(module).resolve(System.getProperty("varve.build"));
  }

  /** A module's jar; the suffix is empty, or such as {@code -sources}. */
  static Path jar(String module, String suffix) {
    return folder(module).resolve("varve-" + module + "-" + Version.current() + suffix + ".jar");
  }

  static Path archive(String extension) {
    return folder("dist").resolve("varve-" + Version.current() + "." + extension);
  }
}
