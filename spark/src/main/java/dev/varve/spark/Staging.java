package dev.varve.spark;

import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.formats.parameters.ParameterFile;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.modelfile.ModelFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/**
 * Lets the commands, which know only local files, take URIs. Each remote folder gets a local
 * mirror. Inputs are fetched into it, and what the command writes there is sent back.
 */
final class Staging implements AutoCloseable {
  // A scheme has two letters at least, since C:/ is a drive.
  private static final Pattern URI = Pattern.compile("([^:/]*=)?([a-zA-Z][a-zA-Z0-9+.-]+:/.*)");

  private static final List<String> OUTPUTS = List.of("--out", "--maps", "--denoising");

  private final Supplier<Configuration> hadoop;
  private final TempFolder root = new TempFolder();
  private final Map<Path, HadoopFile> mirrors = new LinkedHashMap<>();
  // What tells each local file from a later one of its name, as it was last fetched or sent.
  private final Map<Path, String> synchronised = new HashMap<>();
  private boolean unsent;

  Staging(Supplier<Configuration> hadoop) {
    this.hadoop = hadoop;
  }

  /** The arguments, with local names in place of URIs. */
  String[] localize(String[] args) {
    String[] local = args.clone();
    for (int i = 0; i < args.length; i++) {
      Matcher uri = URI.matcher(args[i]);
      if (uri.matches()) {
        String prefix = Objects.requireNonNullElse(uri.group(1), "");
        String option = prefix.isEmpty() && i > 0 ? args[i - 1] : prefix.replace("=", "");
        HadoopFile file = HadoopFile.of(uri.group(2), hadoop.get());
        if (args[0].equals("run") && file.local().isEmpty()) {
          throw new InputException(
              file + " is not on the driver's file system, where a study's files must be",
              "copy the study's folder there, or mount it");
        }
        boolean isModel = List.of(args).contains("train");
        Supplier<Path> mirror =
            () -> OUTPUTS.contains(option) ? output(file, isModel) : input(file);
        local[i] = prefix + file.local().orElseGet(mirror);
      }
    }
    return local;
  }

  /** Refuses an output that would stay in the working folder of a driver's container. */
  static void requireLasting(String[] args) {
    for (int i = 0; i < args.length; i++) {
      String[] parts = args[i].split("=", 2);
      String name = parts.length == 2 ? parts[1] : i + 1 < args.length ? args[i + 1] : "/";
      if (OUTPUTS.contains(parts[0]) && !name.startsWith("/") && !URI.matcher(name).matches()) {
        throw new InputException(
            parts[0] + " " + name + " would be deleted with the driver's container",
            "give a URI such as hdfs:///..., or the whole path of a shared folder");
      }
    }
  }

  /** The file that the user meant by a local name. */
  HadoopFile locate(Path file) {
    HadoopFile folder = mirrors.get(file.getParent());
    return folder == null
        ? HadoopFile.of(file, hadoop.get())
        : folder.child(file.getFileName().toString());
  }

  /** A message, with the user's names in place of the mirrors'. */
  String reword(String text) {
    String reworded = text;
    for (Map.Entry<Path, HadoopFile> mirror : mirrors.entrySet()) {
      String folder = mirror.getValue().toString().replaceFirst("/$", "");
      reworded = reworded.replace(mirror.getKey() + File.separator, folder + "/");
    }
    return reworded;
  }

  /**
   * Sends the files that have changed. Nothing is deleted but the checkpoint of a model that is
   * sent.
   */
  void send() {
    unsent = true;
    Map<Path, String> present = present();
    present.forEach(
        (file, stamp) -> {
          if (!stamp.equals(synchronised.get(file))) {
            locate(file).upload(locate(file).parent(), file);
            synchronised.put(file, stamp);
            Path checkpoint = file.resolveSibling(file.getFileName() + ModelFile.CHECKPOINT);
            if (!present.containsKey(checkpoint) && synchronised.remove(checkpoint) != null) {
              locate(checkpoint).delete();
            }
          }
        });
    unsent = false;
  }

  /** The folder that closing will keep, because it holds files that could not be sent. */
  Optional<Path> kept() {
    return unsent ? Optional.of(root.path()) : Optional.empty();
  }

  @Override
  public void close() {
    if (!unsent) {
      root.close();
    }
  }

  private Path input(HadoopFile file) {
    if (!file.exists()) {
      throw new InputException(file + ": no such file", "check the path");
    }
    Path local = fetch(file);
    fetch(file.sibling(ParameterFile.beside(local).getFileName().toString()));
    return local;
  }

  // Training may resume. An old ensemble is of no use, and may be huge.
  private Path output(HadoopFile file, boolean isModel) {
    if (isModel) {
      fetch(file.sibling(file.name() + ModelFile.CHECKPOINT));
    }
    return isModel ? fetch(file) : mirrorOf(file);
  }

  private Path fetch(HadoopFile file) {
    Path local = mirrorOf(file);
    if (!Files.exists(local) && file.exists()) {
      try (InputStream in = file.open()) {
        Files.copy(in, local);
        synchronised.put(local, stamp(local));
      } catch (IOException e) {
        throw file.failure(e);
      }
    }
    return local;
  }

  private Path mirrorOf(HadoopFile file) {
    HadoopFile folder = file.parent();
    Path mirror =
        root.path().resolve(new Checksum().add(folder.toString()).finish().substring(0, 16));
    mirrors.put(mirror, folder);
    try {
      return Files.createDirectories(mirror).resolve(file.name());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  // Hidden files are locks, and files that are not yet whole.
  private Map<Path, String> present() {
    Map<Path, String> present = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root.path())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.getFileName().toString().matches("\\..*\\.(lock|tmp)")) {
          present.put(file, stamp(file));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return present;
  }

  private static String stamp(Path file) throws IOException {
    BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
    return found.size() + " " + found.lastModifiedTime() + " " + found.fileKey();
  }
}
