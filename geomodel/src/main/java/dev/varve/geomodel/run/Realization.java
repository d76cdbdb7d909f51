package dev.varve.geomodel.run;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A grid that was made.
 *
 * @param honoured how many known cells the method got right by itself, before any stamping
 */
public record Realization(Grid grid, int honoured) {
  // The JDK copies each read or write of a file to native memory, so keep them short.
  private static final int PORTION = 1 << 20;

  /** The length of one that is written. */
  public static long bytes(GridSpec spec) {
    return (long) spec.cells() + 2 * Integer.BYTES;
  }

  /** Reads what {@link #write} wrote; a {@link StreamCorruptedException} if it has changed. */
  public static Realization read(DataInput in, GridSpec spec, List<Facies> facies)
      throws IOException {
    int honoured = in.readInt();
    byte[] cells = new byte[spec.cells()];
    for (int at = 0; at < cells.length; at += PORTION) {
      in.readFully(cells, at, Math.min(PORTION, cells.length - at));
    }
    if (in.readInt() != checksum(cells, honoured)) {
      throw new StreamCorruptedException("a realization does not match its checksum");
    }
    return new Realization(Grid.of(spec, facies, cells), honoured);
  }

  /** Writes the count, the cells and their checksum, for unfinished work to continue from. */
  public void write(DataOutput out) throws IOException {
    byte[] cells = new byte[grid.spec().cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) grid.at(i);
    }
    out.writeInt(honoured);
    for (int at = 0; at < cells.length; at += PORTION) {
      out.write(cells, at, Math.min(PORTION, cells.length - at));
    }
    out.writeInt(checksum(cells, honoured));
  }

  private static int checksum(byte[] cells, int honoured) {
    CRC32 crc = new CRC32();
    crc.update(cells);
    return (int) crc.getValue() ^ honoured;
  }
}
