package dev.varve.cuda.emulator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small programs whose results are worked out from the PTX manual, and one for each fault. */
class InterpreterTest {
  private static final int THREADS = 64;
  private static final int BODY_LINE = 13;

  /** Thread %t runs the body and stores %r at %mine; %slot is its word of the shared tile. */
  private static final String FRAME =
      """
      .version 6.0
      .target sm_50
      .address_size 64
      .func (.reg .u32 %y) clamp(.reg .u32 %x) { .reg .pred %p; mov.u32 %y, %x;
        setp.lt.u32 %p, %x, 9; @%p ret; mov.u32 %y, 9; ret; }
      .func (.param .b32 y) twice(.param .b32 x) { .reg .u32 %v; ld.param.u32 %v, [x];
        add.u32 %v, %v, %v; st.param.b32 [y], %v; ret; }
      .visible .entry test(.param .u64 out, .param .align 8 .b8 table[16]) {
        .reg .b32 %t, %r, %slot, %a<3>; .reg .b64 %mine, %w; .reg .pred %p, %q;
        .shared .align 16 .b32 tile[64]; /* one word a thread */
        mov.u32 %t, %tid.x; mov.u32 %r, %t; ld.param.u64 %mine, [out];
        mad.wide.u32 %mine, %t, 4, %mine; mov.u32 %slot, tile; mad.lo.u32 %slot, %t, 4, %slot;
        BODY
        st.global.b32 [%mine], %r;
      }
      """;

  private final DeviceMemory memory = new DeviceMemory();
  private final long out = memory.allocate(4 * THREADS);
  private final long[] table = {5, 7L << 32};

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          add.u32 %r, 0xffffffff, 3; # 2
          sub.s32 %r, 2, 5; # fffffffd
          mul.hi.u32 %r, 0xffffffff, 0xffffffff; # fffffffe
          mul.hi.s32 %r, -2, 3; # ffffffff
          mul.wide.s32 %w, -2, 3; mov.b64 {_, %r}, %w; # ffffffff
          mul.wide.u32 %w, -2, 3; mov.b64 {_, %r}, %w; # 2
          mul.hi.u64 %w, -1, 6; cvt.u32.u64 %r, %w; # 5
          div.s32 %r, -7, 2; # fffffffd
          div.u32 %r, -8, 2; # 7ffffffc
          rem.s32 %r, -7, 2; # ffffffff
          rem.u64 %w, -1, 10; cvt.u32.u64 %r, %w; # 5
          min.u32 %r, -1, 4; # 4
          min.s32 %r, -1, 4; # ffffffff
          shl.b32 %r, 1, 32; # 0
          shr.s32 %r, -8, 40; # ffffffff
          shr.u32 %r, -8, 28; # f
          shf.l.wrap.b32 %r, 0x80000001, 0x80000001, 33; # 3
          shf.r.clamp.b32 %r, 1, 2, 40; # 2
          bfe.u32 %r, 0xabcd, 4, 8; # bc
          bfe.s32 %r, 0xabcd, 4, 8; # ffffffbc
          cvt.s64.s32 %w, -1; mov.b64 {_, %r}, %w; # ffffffff
          cvt.rn.f32.u32 %r, 0xffffffff; # 4f800000
          cvt.rni.s32.f32 %r, 2.5; # 2
          cvt.rmi.s32.f32 %r, -0.5; # ffffffff
          cvt.rzi.u32.f32 %r, -3.0; # 0
          fma.rn.f32 %r, 0f3F800001, 0f3F7FFFFE, -1.0; # a8800000
          mul.f32 %r, 0f00800000, 0.5; # 400000
          mul.ftz.f32 %r, 0f00800000, 0.5; # 0
          add.sat.f32 %r, 1.0, 2.0; # 3f800000
          max.f32 %r, 0f7FC00000, 2.0; # 40000000
          copysign.f32 %r, -1.0, 2.0; # c0000000
          div.approx.f32 %r, 0f7F000000, 0f7F000000; # 0
          ex2.approx.f32 %r, 3.0; # 41000000
          lg2.approx.f32 %r, 4.0; # 40000000
          rsqrt.approx.f32 %r, 4.0; # 3f000000
          setp.ne.f32 %p, 0f7FC00000, 1.0; selp.u32 %r, 1, 0, %p; # 0
          setp.neu.f32 %p, 0f7FC00000, 1.0; selp.u32 %r, 1, 0, %p; # 1
          setp.hi.u32 %p, -1, 1; setp.eq.and.u32 %q, 1, 1, !%p; selp.u32 %r, 1, 0, %q; # 0
          mov.u64 %w, table; ld.param.v2.u32 {%a0, %r}, [%w+8]; # 7
          """)
  void computes(String body, String expected) {
    assertEquals(expected, Integer.toHexString(run(body, 1)[THREADS - 1]));
  }

  @Test
  void lanesLeaveALoopAtDifferentTimesAndMeetAgain() {
    expect(
        "mov.u32 %r, 0; mov.u32 %a0, 0; AGAIN: add.u32 %r, %r, %a0; add.u32 %a0, %a0, 1;"
            + " setp.le.u32 %p, %a0, %t; @%p bra AGAIN; shfl.sync.bfly.b32 %r, %r, 1, 31, -1;",
        t -> (t ^ 1) * ((t ^ 1) + 1) / 2);
  }

  @Test
  void shufflesAndBarriersWaitForLanesThatComeFromLaterCode() {
    expect(
        "setp.lt.u32 %p, %t, 5; @%p bra LATE; BACK: shfl.sync.idx.b32 %r, %r, 2, 31, -1;"
            + " @%p bra LATER; MEET: bar.sync 0; bra END;"
            + " LATE: mov.u32 %r, 99; bra BACK; LATER: bra MEET; END:",
        t -> t < 32 ? 99 : 34);
  }

  @Test
  void shufflesStayInTheirSegments() {
    expect("shfl.sync.down.b32 %r, %t, 3, 0x181f, -1;", t -> t % 8 < 5 ? t + 3 : t);
    expect(
        "shfl.sync.up.b32 %r|%p, %t, 2, 0, -1; @!%p mov.u32 %r, 0;", t -> t % 32 < 2 ? 0 : t - 2);
  }

  @Test
  void aBarrierOrdersSharedMemory() {
    expect("st.shared.b32 [%slot], %t; bar.sync 0; ld.shared.b32 %r, [tile+4*63];", t -> 63);
    expect(
        "cvt.u64.u32 %w, %slot; cvta.shared.u64 %w, %w; st.b32 [%w], 8; ld.shared.b32 %r, [%slot];",
        t -> 8);
  }

  @Test
  void callsPassRegistersAndParameters() {
    expect("setp.lt.u32 %p, %t, 20; @%p call (%r), clamp, (%t);", t -> t < 20 ? Math.min(t, 9) : t);
    expect(
        "{ .param .b32 a; .param .b32 b; st.param.b32 [a], %t; call (b), twice, (a);"
            + " ld.param.b32 %r, [b]; }",
        t -> 2 * t);
  }

  @Test
  void numbersThreadsWithXFastest() {
    String body =
        "mov.u32 %a0, %tid.y; mov.u32 %a1, %tid.z; mad.lo.u32 %a0, %a1, 3, %a0;"
            + " mad.wide.u32 %mine, %a0, 20, %mine; mov.u32 %r, %laneid;";
    parse(body).launch(memory, "test", new int[] {1}, new int[] {5, 3, 4}, out, table);
    for (int i = 0; i < 60; i++) {
      assertEquals(i % 32, memory.getInt(out + 4L * i));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          atom.global.add.u32 %r, [%mine], 1; # unknown instruction atom
          add.rz.f32 %r, %r, %r; # unknown instruction add.rz.f32
          add.u64 %w, %w, %r; # %r is B32, not U64
          add.f32 %r, %r, 1; # the literal 1
          mov.u32 %nothing, 1; # not declared
          bra NOWHERE; # not defined
          .shared .b32 big[12288]; mov.u32 %r, big; # shared memory exceed
          st.global.b32 [%mine+256], %t; # out of bounds: 4 bytes at offset 256 of a global
          st.global.b32 [%mine+-4], %t; # out of bounds: 4 bytes at offset -4
          st.shared.b32 [%slot+4], %t; # out of bounds: 4 bytes at offset 256 of a shared
          ld.param.u64 %w, [table+16]; # out of bounds
          st.global.b32 [%slot], %t; # in no global allocation
          st.global.b32 [%mine+2], %t; # misaligned
          st.shared.v2.b32 [%slot], {%t, %t}; # misaligned access of 8 bytes
          ld.global.b32 %r, [%mine]; # unwritten global memory
          ld.shared.b32 %r, [%slot]; # unwritten shared memory
          add.u32 %r, %a0, 1; # unwritten register %a0
          @%p mov.u32 %r, 1; # unwritten register %p
          setp.ne.u32 %p, %t, 40; @%p mov.u32 %a0, 1; mov.u32 %r, %a0; # %a0, in thread 40
          st.shared.b32 [%slot], %t; ld.shared.b32 %r, [tile]; # race on shared
          st.shared.b32 [tile], %t; # race on shared
          st.shared.b32 [%slot], 1; bar.sync 0; ld.shared.b32 %r, [tile]; \
          st.shared.b32 [%slot], 2; # read by other threads
          ld.param.u64 %w, [out]; st.global.b32 [%w], %t; # race on global
          st.global.b32 [%mine], 1; ld.global.nc.b32 %r, [%mine]; # non-coherent
          setp.lt.u32 %p, %t, 5; @%p bar.sync 0; # divergent barrier
          setp.lt.u32 %p, %t, 32; @%p ret; bar.sync 0; # divergent barrier
          setp.lt.u32 %p, %t, 32; @%p bar.sync 0; @!%p bar.sync 0; # divergent barrier
          setp.lt.u32 %p, %t, 5; @%p shfl.sync.bfly.b32 %r, %t, 1, 31, -1; # divergent shuffle
          setp.eq.u32 %p, %t, 5; @%p exit; shfl.sync.bfly.b32 %r, %t, 1, 31, -1; # divergent shuffle
          shfl.sync.bfly.b32 %r, %t, 1, 31, 0xffff; # divergent shuffle
          setp.lt.u32 %p, %t, 5; @%p bra.uni END; END: # divergent branch
          div.u32 %r, 1, %t; # division by zero
          AGAIN: bra AGAIN; # endless loop
          """)
  void faultsWithTheLine(String body, String cause) {
    String message = fault(cause, () -> run(body, 1));
    assertTrue(message.contains("line " + BODY_LINE + ":"), message);
  }

  @Test
  void blocksShareNothingAndAreNotOrdered() {
    fault("written by another block", () -> run("bar.sync 0;", 2));
    String firstBlockWrites =
        "mov.u32 %a0, %ctaid.x; setp.eq.u32 %p, %a0, 0; @%p st.shared.b32 [%slot], 1;"
            + " ld.shared.b32 %r, [%slot];";
    fault("unwritten shared memory", () -> run(firstBlockWrites, 2));
  }

  @Test
  void checksTheLaunch() {
    PtxModule module = parse("");
    int[] one = {1};
    for (int[] block : new int[][] {{0}, {1025}, {32, 33}, {1, 1, 65}}) {
      fault("launch limit", () -> module.launch(memory, "test", one, block, out, table));
    }
    fault(
        "launch limit", () -> module.launch(memory, "test", new int[] {1, 65536}, one, out, table));
    PtxModule fixed =
        PtxModule.parse(FRAME.replace("[16]) {", "[16]) .reqntid 32 {").replace("BODY", ""));
    fault("launch limit", () -> fixed.launch(memory, "test", one, one, out, table));
    fault("no entry", () -> module.launch(memory, "other", one, one));
    fault("1 arguments for 2", () -> module.launch(memory, "test", one, one, out));
    fault("does not fit", () -> module.launch(memory, "test", one, one, 1, table));
    fault("does not fit", () -> module.launch(memory, "test", one, one, out, new long[3]));
  }

  @Test
  void recycledMemoryIsAsStrictAsNewMemory() {
    run("", 1);
    memory.recycle(out, 4 * THREADS - 4);
    fault("unwritten global memory", () -> memory.read(out, 1));
    fault("out of bounds", () -> run("", 1));
    memory.free(out);
    fault("freed", () -> run("", 1));
    fault("freed", () -> memory.free(out));
  }

  @Test
  void addressesReachBeyondFourGigabytes() {
    long large = memory.allocate(1L << 34);
    parse("add.u64 %mine, %mine, 0x200000000;")
        .launch(memory, "test", new int[] {1}, new int[] {2}, large, table);
    assertEquals(1, memory.getInt(large + (1L << 33) + 4));
  }

  private static PtxModule parse(String body) {
    return PtxModule.parse(FRAME.replace("BODY", body));
  }

  private int[] run(String body, int blocks) {
    parse(body).launch(memory, "test", new int[] {blocks}, new int[] {THREADS}, out, table);
    return IntStream.range(0, THREADS).map(i -> memory.getInt(out + 4L * i)).toArray();
  }

  private void expect(String body, IntUnaryOperator result) {
    assertArrayEquals(IntStream.range(0, THREADS).map(result).toArray(), run(body, 1));
  }

  private static String fault(String cause, Executable action) {
    String message = assertThrows(EmulationFault.class, action).getMessage();
    assertTrue(message.contains(cause), message);
    return message;
  }
}
