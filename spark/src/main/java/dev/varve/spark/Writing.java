package dev.varve.spark;

import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.formats.GridFormats;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.WriteOptions;
import dev.varve.geomodel.run.Realization;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;
import scala.Tuple2;

/**
 * Writes a series: first what is missing into its store, then from there into the user's format.
 * Executors write numbered files. A single file is written by the driver, a grid at a time.
 */
final class Writing {
  private final JavaSparkContext spark;
  private final GridTasks gridTasks;
  private final Location out;
  private final WriteOptions options;
  private final Monitor monitor;
  private final List<String> names;
  private final Store store;

  /** Refuses, before any work, what the format cannot hold. */
  Writing(
      JavaSparkContext spark,
      GridTasks gridTasks,
      Location out,
      WriteOptions options,
      Monitor monitor) {
    this.spark = spark;
    this.gridTasks = gridTasks;
    this.out = out;
    this.options = options;
    this.monitor = monitor;
    Series series = gridTasks.series;
    out.rehearse(
        file ->
            Grids.checkWritable(file, series.grid(), gridTasks.count, series.facies(), options));
    names = Grids.files(Path.of(out.name()), gridTasks.count).stream().map(Path::toString).toList();
    store =
        Store.beside(
            out,
            new Checksum()
                .add(series.fingerprint())
                .add(gridTasks.worker.machine().arithmetic(spark))
                .finish());
  }

  /** Does all that is not done, and returns the grids in the store, in order. */
  JavaRDD<Realization> run() {
    fill();
    Store.Contents contents = store.contents(gridTasks.count);
    if (!contents.gaps().isEmpty()) {
      throw vanished(store.folder());
    }
    List<Store.Piece> pieces = contents.pieces();
    int each = gridTasks.count / names.size();
    Receipts receipts = new Receipts(store, out, gridTasks.series.grid(), each + " " + options);
    Set<String> due = receipts.due(names);
    if (!due.isEmpty()) {
      Map<String, String> stamps =
          names.equals(List.of(out.name())) ? writeWhole(pieces) : writeNumbered(pieces, due);
      receipts.issue(stamps);
      if (!out.parent().list().keySet().containsAll(names)) {
        throw vanished(out.parent());
      }
    }
    store.scratch().delete();
    Store kept = store;
    GridTasks.Worker worker = gridTasks.worker;
    return Jobs.taskForEach(spark, pieces)
        .flatMap(piece -> kept.get(piece, worker.series()).iterator());
  }

  // Without an atomic rename, the twin of a speculative task can take a file with it.
  private static UncheckedIOException vanished(Location folder) {
    return folder.failure(
        new IOException("a file is gone that was just written; run the same command again"));
  }

  private void fill() {
    List<Span> gaps = store.contents(gridTasks.count).gaps();
    int done = gridTasks.count - gaps.stream().mapToInt(Span::size).sum();
    if (done > 0) {
      monitor.note(
          "Skipping " + done + " of " + gridTasks.count + ", which are in " + store.folder());
    }
    if (gaps.isEmpty()) {
      return;
    }
    LongAccumulator made = spark.sc().longAccumulator();
    Store kept = store;
    GridTasks.Worker worker = gridTasks.worker;
    Jobs.await(
        gridTasks
            .tasks(gaps)
            .foreachAsync(
                span -> {
                  kept.requireShared();
                  if (!kept.has(span)) {
                    kept.put(span, worker.make(span));
                  }
                  made.add(span.size());
                }),
        monitor,
        () -> monitor.simulated((double) (done + made.sum())));
  }

  private Map<String, String> writeWhole(List<Store.Piece> pieces) {
    Iterator<Store.Piece> rest = pieces.iterator();
    Deque<Realization> ready = new ArrayDeque<>();
    Supplier<Grid> next =
        () -> {
          if (ready.isEmpty()) {
            Jobs.stopIfCancelled(monitor);
            ready.addAll(store.get(rest.next(), gridTasks.series));
          }
          return ready.remove().grid();
        };
    out.writeFrom(
        file -> Grids.write(file, gridTasks.count, Stream.generate(next).iterator(), options));
    return Map.of(out.name(), out.stamp());
  }

  private Map<String, String> writeNumbered(List<Store.Piece> pieces, Set<String> due) {
    GridFormats.warnOfLoss(Path.of(out.name()), gridTasks.series.grid());
    List<Batch> batches =
        pieces.stream()
            .map(piece -> new Batch(piece, dueIn(piece.wanted(), due)))
            .filter(batch -> !batch.names().isEmpty())
            .toList();
    Store kept = store;
    GridTasks.Worker worker = gridTasks.worker;
    Location folder = out.parent();
    WriteOptions how = options;
    Map<String, String> stamps = new HashMap<>();
    Jobs.await(
            Jobs.taskForEach(spark, batches)
                .flatMap(batch -> batch.write(kept, worker.series(), folder, how).iterator())
                .collectAsync(),
            monitor,
            () -> {})
        .forEach(file -> stamps.put(file._1(), file._2()));
    return stamps;
  }

  private Map<Integer, String> dueIn(Span span, Set<String> due) {
    return IntStream.range(span.first(), span.end())
        .filter(index -> due.contains(names.get(index)))
        .boxed()
        .collect(Collectors.toMap(index -> index - span.first(), names::get));
  }

  /** The files that one task writes, by the positions of their grids in a piece. */
  private record Batch(Store.Piece piece, Map<Integer, String> names) implements Serializable {
    /** Returns each file's name and stamp. */
    List<Tuple2<String, String>> write(
        Store store, Series series, Location folder, WriteOptions options) {
      store.requireShared();
      List<Realization> grids = store.get(piece, series);
      List<Tuple2<String, String>> stamps = new ArrayList<>();
      names.forEach(
          (position, name) -> {
            Iterator<Grid> one = List.of(grids.get(position).grid()).iterator();
            Location file = folder.child(name);
            file.writeFrom(store.scratch(), local -> Grids.write(local, 1, one, options));
            stamps.add(new Tuple2<>(name, file.stamp()));
          });
      return stamps;
    }
  }
}
