package dev.varve.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartStoreTest {
  @TempDir Path folder;

  @Test
  void eachNumberIsInOnePieceOrOneGapWhateverFilesOverlap() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Path own = Files.createDirectory(folder.resolve("trial" + trial));
      BitSet stored = new BitSet();
      for (int files = random.nextInt(6); files > 0; files--) {
        int first = random.nextInt(40);
        int end = first + 1 + random.nextInt(12);
        stored.set(first, end);
        Files.writeString(own.resolve(first + "-" + end + ".gz"), "");
      }
      int count = 1 + random.nextInt(45);
      PartStore.Contents contents =
          new PartStore(HadoopFile.of(own, new Configuration(false))).contents(count);
      List<Integer> found = new ArrayList<>();
      for (PartStore.Piece piece : contents.pieces()) {
        IndexRange wanted = piece.wanted();
        assertTrue(piece.file().first() <= wanted.first() && wanted.end() <= piece.file().end());
        IntStream.range(wanted.first(), wanted.end()).forEach(found::add);
      }
      assertEquals(IntStream.range(0, count).filter(stored::get).boxed().toList(), found);
      assertEquals(
          IntStream.range(0, count).filter(i -> !stored.get(i)).boxed().toList(),
          contents.gaps().stream()
              .flatMap(gap -> IntStream.range(gap.first(), gap.end()).boxed())
              .toList());
    }
  }

  @Test
  void anExecutorWithoutTheDriversFolderIsRefused() {
    PartStore store = new PartStore(HadoopFile.of(folder, new Configuration(false)));
    String message = assertThrows(InputException.class, store::requireShared).getMessage();
    assertTrue(message.contains("all machines share"), message);
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Files.writeString(folder.resolve("file"), "old");
    Map<String, String> before = Fixtures.contents(folder);
    HadoopFile place = HadoopFile.of(folder, new Configuration(false));
    assertThrows(
        UncheckedIOException.class,
        () ->
            place
                .child("file")
                .write(
                    place,
                    out -> {
                      out.write(1);
                      throw new IOException("the disk is full");
                    }));
    assertEquals(before, Fixtures.contents(folder));
  }
}
