package dev.varve.spark;

import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.run.GridJob;
import dev.varve.geomodel.run.Realization;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.StreamCorruptedException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;

/**
 * The grids of one job that are done: a compressed file for each task, named after its range. A
 * file is whole or absent, and a task that runs twice writes the same one twice.
 */
record PartStore(HadoopFile folder) implements Serializable {
  private static final Pattern NAME = Pattern.compile("(\\d{1,10})-(\\d{1,10})\\.gz");
  private static final int BUFFER = 1 << 16;
  private static final String ABOUT = "about.txt";

  /** The grids {@code wanted}, in the file of the range {@code file}. */
  record Piece(IndexRange file, IndexRange wanted) implements Serializable {}

  /** Each number is in exactly one of the pieces and the gaps. */
  record Contents(List<Piece> pieces, List<IndexRange> gaps) {}

  /** Makes the store of a job beside an output. Those of other jobs stay as they are. */
  static PartStore beside(HadoopFile out, String fingerprint) {
    // Braces would be a pattern to Hadoop's shell.
    HadoopFile parts = out.sibling(out.name().replace("{n}", "n") + ".parts");
    PartStore store = new PartStore(parts.child(fingerprint.substring(0, 16)));
    String about =
        "Varve keeps the grids of " + out.name() + " here, so that a rerun can skip them.\n";
    store
        .folder
        .child(ABOUT)
        .write(store.scratch(), text -> text.write(about.getBytes(StandardCharsets.UTF_8)));
    return store;
  }

  /** The folder for files that are not yet whole. */
  HadoopFile scratch() {
    return folder.child("unfinished");
  }

  /** Refuses an executor that has a folder of its own under the driver's name. */
  void requireShared() {
    if (!folder.child(ABOUT).exists()) {
      throw new InputException(
          "an executor cannot see " + folder,
          "write to a file system that all machines share, such as hdfs:// or s3a://");
    }
  }

  /** Where the first {@code count} grids are. Files of different runs may overlap. */
  Contents contents(int count) {
    List<IndexRange> files =
        folder.list().keySet().stream()
            .map(NAME::matcher)
            .filter(Matcher::matches)
            .map(
                name ->
                    new IndexRange(
                        Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2))))
            .sorted(Comparator.comparingInt(IndexRange::first))
            .toList();
    List<Piece> pieces = new ArrayList<>();
    List<IndexRange> gaps = new ArrayList<>();
    int next = 0;
    for (IndexRange file : files) {
      IndexRange wanted = new IndexRange(Math.max(next, file.first()), Math.min(count, file.end()));
      if (wanted.size() > 0) {
        if (wanted.first() > next) {
          gaps.add(new IndexRange(next, wanted.first()));
        }
        pieces.add(new Piece(file, wanted));
        next = wanted.end();
      }
    }
    if (next < count) {
      gaps.add(new IndexRange(next, count));
    }
    return new Contents(pieces, gaps);
  }

  boolean has(IndexRange range) {
    return fileOf(range).exists();
  }

  void put(IndexRange range, List<Realization> grids) {
    fileOf(range)
        .write(
            scratch(),
            out -> {
              GZIPOutputStream packed = new GZIPOutputStream(out, BUFFER);
              for (Realization one : grids) {
                one.write(new DataOutputStream(packed));
              }
              packed.finish();
            });
  }

  List<Realization> get(Piece piece, GridJob job) {
    HadoopFile file = fileOf(piece.file());
    List<Realization> grids = new ArrayList<>();
    try (InputStream raw = file.open();
        DataInputStream in = new DataInputStream(new GZIPInputStream(raw, BUFFER))) {
      for (int index = piece.file().first(); index < piece.wanted().end(); index++) {
        Realization one = Realization.read(in, job.grid(), job.facies());
        if (index >= piece.wanted().first()) {
          grids.add(one);
        }
      }
    } catch (EOFException | ZipException | StreamCorruptedException e) {
      throw new InputException(file + ": this file is damaged", "delete it, and run again");
    } catch (IOException e) {
      throw file.failure(e);
    }
    return grids;
  }

  private HadoopFile fileOf(IndexRange range) {
    return folder.child(range.first() + "-" + range.end() + ".gz");
  }
}
