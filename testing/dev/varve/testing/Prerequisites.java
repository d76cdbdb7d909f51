package dev.varve.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.opentest4j.TestAbortedException;

/**
 * What tests need from outside the checkout. Without it a test is skipped, or fails if CI=true.
 * Every module compiles this folder with its tests.
 */
public final class Prerequisites {
  private Prerequisites() {}

  /** The root of the checkout. Tests run in their module's folder. */
  public static Path checkout() {
    return Path.of("..").toAbsolutePath().normalize();
  }

  /** A file or folder under the folder {@code shared} beside the checkout. */
  public static Path shared(String relative) {
    Path path = checkout().resolveSibling("shared").resolve(relative);
    if (!Files.exists(path)) {
      throw missing(path.toString());
    }
    return path;
  }

  /** A program on the PATH. */
  public static Path program(String name) {
    for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
      for (String file : List.of(name, name + ".exe")) {
        Path path = Path.of(folder, file);
        if (Files.isRegularFile(path) && Files.isExecutable(path)) {
          return path.toAbsolutePath();
        }
      }
    }
    throw missing("the program " + name);
  }

  /** A Python that has a module. Debian's packages belong to its own, which may not be first. */
  public static Path python(String module) {
    for (Path python : List.of(Path.of("/usr/bin/python3"), program("python3"))) {
      if (Files.exists(python) && Child.of(python, "-c", "import " + module).status() == 0) {
        return python;
      }
    }
    throw missing("the Python module " + module);
  }

  /** What to throw when something else is missing. */
  public static RuntimeException missing(String what) {
    if ("true".equals(System.getenv("CI"))) {
      return new IllegalStateException(what + " is missing, and CI=true allows no skipping");
    }
    // Surefire counts skipped tests, but does not say why.
    System.err.println("Skipping a test: " + what + " is missing");
    return new TestAbortedException(what + " is missing");
  }
}
