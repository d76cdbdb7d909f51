package dev.varve.spark;

import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.metrics.FaciesCounts;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Counts the facies of grids on the executors. Counts are summed in blocks, so that the work
 * spreads, and the driver is sent one copy of them however many executors there are.
 */
final class DistributedCounts {
  private static final int CELLS_IN_BLOCK = 1 << 20;

  private DistributedCounts() {}

  static FaciesCounts of(JavaSparkContext spark, JavaRDD<Grid> grids, Monitor monitor) {
    List<BroadcastValue<Grid>> first =
        SparkJobs.run(() -> grids.map(BroadcastValue::new).take(1), monitor);
    if (first.isEmpty()) {
      throw new InputException("there are no grids to count", "give at least one");
    }
    Broadcast<BroadcastValue<Grid>> like = spark.broadcast(first.get(0));
    List<Tuple2<Tuple2<Integer, Integer>, int[]>> blocks =
        SparkJobs.await(
            grids
                .coalesce(ExecutorSetup.slots(spark))
                .mapPartitionsToPair(some -> blocksOf(like.value().content(), some))
                .reduceByKey(DistributedCounts::sum)
                .collectAsync(),
            monitor,
            () -> {});
    like.destroy();
    FaciesCounts counted = new FaciesCounts(first.get(0).content());
    for (Tuple2<Tuple2<Integer, Integer>, int[]> block : blocks) {
      int[] counts = counted.counts(block._1()._1());
      System.arraycopy(block._2(), 0, counts, block._1()._2(), block._2().length);
    }
    return counted;
  }

  /** The counts of some grids, by the position of a facies and a block's first cell. */
  private static Iterator<Tuple2<Tuple2<Integer, Integer>, int[]>> blocksOf(
      Grid like, Iterator<Grid> grids) {
    FaciesCounts counted = new FaciesCounts(like);
    grids.forEachRemaining(counted::add);
    List<IndexRange> ranges = new IndexRange(0, like.spec().cells()).cut(CELLS_IN_BLOCK).toList();
    return IntStream.range(0, like.facies().size() * ranges.size())
        .mapToObj(
            i -> {
              int facies = i / ranges.size();
              IndexRange range = ranges.get(i % ranges.size());
              return new Tuple2<>(
                  new Tuple2<>(facies, range.first()),
                  Arrays.copyOfRange(counted.counts(facies), range.first(), range.end()));
            })
        .iterator();
  }

  private static int[] sum(int[] into, int[] more) {
    Arrays.setAll(into, cell -> into[cell] + more[cell]);
    return into;
  }
}
