package dev.varve.cuda.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Global, shared or parameter memory, as 32-bit words that remember their last writer and readers.
 * Regions lie far apart and no address is used twice, so a stray access never lands in a neighbour.
 * Pages appear when they are touched, so a region may be larger than the heap.
 */
final class AddressSpace {
  private static final int PAGE_BITS = 12;

  private static final class Page {
    final int[] words;
    final long[] written;
    final long[] read;

    Page(int count) {
      words = new int[count];
      written = new long[count];
      read = new long[count];
    }
  }

  private static final class Region {
    final long start;
    final long capacity;
    final Map<Long, Page> pages = new HashMap<>();
    long end;
    boolean freed;

    Region(long start, long capacity) {
      this.start = start;
      this.capacity = capacity;
      end = start + capacity;
    }
  }

  private final String name;
  private final int regionBits;
  private final List<Region> regions = new ArrayList<>();

  // The page of the last access, and the addresses in it that may be touched.
  private Page page;
  private long pageStart;
  private long pageEnd;

  AddressSpace(String name, int regionBits) {
    this.name = name;
    this.regionBits = regionBits;
  }

  /** The address has the alignment asked for and no more, so that none is relied on by luck. */
  long allocate(long bytes, int alignment) {
    if (bytes < 0 || bytes >= 1L << (regionBits - 1)) {
      throw new EmulationFault("cannot allocate " + bytes + " bytes of " + name + " memory");
    }
    long start = ((regions.size() + 1L) << regionBits) + alignment;
    regions.add(new Region(start, bytes));
    return start;
  }

  void free(long address) {
    restrict(address, 0);
    startingAt(address).freed = true;
  }

  /** Makes a region unwritten, and all but its first {@code bytes} out of bounds. */
  void restrict(long address, long bytes) {
    Region region = startingAt(address);
    if (bytes > region.capacity) {
      throw new EmulationFault(bytes + " bytes do not fit an allocation of " + region.capacity);
    }
    region.end = address + bytes;
    region.pages.clear();
    pageEnd = pageStart;
  }

  /** Makes everything unwritten. */
  void forget() {
    for (Region region : regions) {
      for (Page each : region.pages.values()) {
        Arrays.fill(each.written, Clock.NEVER);
        Arrays.fill(each.read, Clock.NEVER);
      }
    }
  }

  void checkRange(long address, long bytes) {
    Region region = regionOf(address);
    if (address < region.start || bytes < 0 || bytes > region.end - address) {
      throw new EmulationFault(
          "out of bounds: %d bytes at offset %d of a %s allocation of %d bytes"
              .formatted(bytes, address - region.start, name, region.end - region.start));
    }
  }

  boolean isWritten(long address) {
    int index = locate(address);
    return page.written[index] != Clock.NEVER;
  }

  /** Reads between launches. */
  int get(long address) {
    int index = locate(address);
    if (page.written[index] == Clock.NEVER) {
      throw new EmulationFault("read of unwritten " + place(address));
    }
    return page.words[index];
  }

  /** Writes between launches. */
  void set(long address, int word) {
    int index = locate(address);
    page.words[index] = word;
    page.written[index] = Clock.BEFORE_ANY_LAUNCH;
  }

  void unset(long address) {
    int index = locate(address);
    page.written[index] = Clock.NEVER;
  }

  int load(long address, Clock clock, int thread, boolean nonCoherent) {
    int index = locate(address);
    Page here = page;
    long written = here.written[index];
    if (written == Clock.NEVER) {
      throw new EmulationFault("read of unwritten " + place(address));
    }
    if (clock.races(written, thread)) {
      throw race(address, "written", clock.describe(written));
    }
    if (nonCoherent && clock.inThisLaunch(written)) {
      throw new EmulationFault("non-coherent read of " + place(address) + ", written just now");
    }
    here.read[index] = clock.addReader(here.read[index], thread);
    return here.words[index];
  }

  void store(long address, int word, Clock clock, int thread) {
    int index = locate(address);
    Page here = page;
    if (clock.races(here.written[index], thread)) {
      throw race(address, "written", clock.describe(here.written[index]));
    }
    if (clock.races(here.read[index], thread)) {
      throw race(address, "read", clock.describe(here.read[index]));
    }
    here.written[index] = clock.stamp(thread);
    here.words[index] = word;
  }

  void checkAlignment(long address, int bytes) {
    if ((address & (bytes - 1)) != 0) {
      throw new EmulationFault("misaligned access of " + bytes + " bytes to " + place(address));
    }
  }

  private int locate(long address) {
    if (address < pageStart || address >= pageEnd) {
      turnPage(address);
    }
    return (int) (address - pageStart) >> 2;
  }

  private void turnPage(long address) {
    checkRange(address, Integer.BYTES);
    Region region = regionOf(address);
    long number = (address - region.start) >> PAGE_BITS;
    pageStart = region.start + (number << PAGE_BITS);
    int count = (int) Math.min(1 << PAGE_BITS, region.end - pageStart) / Integer.BYTES;
    pageEnd = pageStart + (long) count * Integer.BYTES;
    page = region.pages.computeIfAbsent(number, unused -> new Page(count));
  }

  private Region regionOf(long address) {
    long index = ((address + (1L << (regionBits - 1))) >> regionBits) - 1;
    if (index < 0 || index >= regions.size()) {
      throw new EmulationFault(
          "out of bounds: 0x%x is in no %s allocation".formatted(address, name));
    }
    Region region = regions.get((int) index);
    if (region.freed) {
      throw new EmulationFault("use of freed %s memory at 0x%x".formatted(name, address));
    }
    return region;
  }

  private Region startingAt(long address) {
    Region region = regionOf(address);
    if (region.start != address) {
      throw new EmulationFault(place(address) + " is not the start of an allocation");
    }
    return region;
  }

  private EmulationFault race(long address, String verb, String other) {
    return new EmulationFault(
        "race on %s, %s by %s with no barrier between".formatted(place(address), verb, other));
  }

  private String place(long address) {
    Region region = regionOf(address);
    return "%s memory at offset %d of %d bytes"
        .formatted(name, address - region.start, region.end - region.start);
  }
}
