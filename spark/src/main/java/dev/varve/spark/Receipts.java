package dev.varve.spark;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.learning.Checksum;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Which output files were written from a store, and have not changed since. That a file exists says
 * nothing: another run, with another seed, may have written it.
 */
final class Receipts {
  private final Store store;
  private final Location file;
  private final Location folder;
  private final String manner;

  /** For the files beside {@code out}. The manner is all else that decides their bytes. */
  Receipts(Store store, Location out, GridSpec grid, String manner) {
    this.store = store;
    file = store.folder().child("written.txt");
    folder = out.parent();
    this.manner = manner + " " + grid.hashCode() + " " + grid.corners().hashCode();
  }

  /** Those of the files that must be written. */
  Set<String> due(List<String> names) {
    Set<String> issued = Set.of();
    if (file.exists()) {
      try (InputStream in = file.open()) {
        issued =
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .collect(Collectors.toSet());
      } catch (IOException e) {
        throw file.failure(e);
      }
    }
    Set<String> due = new HashSet<>(names);
    Map<String, String> present = folder.list();
    for (String name : names) {
      if (issued.contains(receipt(name, present))) {
        due.remove(name);
      }
    }
    return due;
  }

  /** Notes that the files, as they are now, are right. */
  void issue(List<String> names) {
    Map<String, String> present = folder.list();
    String lines =
        names.stream()
            .filter(present::containsKey)
            .map(name -> receipt(name, present) + "\n")
            .collect(Collectors.joining());
    file.write(store.scratch(), out -> out.write(lines.getBytes(StandardCharsets.UTF_8)));
  }

  private String receipt(String name, Map<String, String> present) {
    return new Checksum().add(name).add(present.getOrDefault(name, "absent")).add(manner).finish();
  }
}
