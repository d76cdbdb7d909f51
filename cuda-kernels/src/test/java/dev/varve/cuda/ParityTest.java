package dev.varve.cuda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.cuda.standin.Counters;
import dev.varve.cuda.standin.Options;
import dev.varve.cuda.standin.StandIn;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The operation cases through the real JCuda, on the emulated card. */
class ParityTest {
  private static final String SMALL_PRODUCTS = "(matmul|conv)(?!.*(large|deep)).*";

  @Test
  void smallProductsMatchWithTheLibraries() {
    assertUsedTheLibraries(Parity.run(Options.all(), SMALL_PRODUCTS).assertClean().counters());
  }

  @Test
  void smallProductsMatchWithTheDriverAlone() {
    StandIn.Result result = Parity.run(Options.driverOnly(), SMALL_PRODUCTS).assertClean();
    assertTrue(result.output().contains("PTX in place of cuBLAS 11"), result.output());
    assertTrue(result.output().contains("PTX in place of cuDNN 8"), result.output());
  }

  @Test
  @Tag("slow")
  void everyCaseMatchesWithTheLibraries() {
    assertUsedTheLibraries(Parity.run(Options.all(), ".*").assertClean().counters());
  }

  @Test
  @Tag("slow")
  void everyCaseMatchesWithTheDriverAlone() {
    // That one case is for a limit of cuBLAS, and would take 196,617 emulated blocks.
    Parity.run(Options.driverOnly(), "(?!many products).*").assertClean();
  }

  @Test
  @Tag("slow")
  void eitherLibraryWorksWithoutTheOther() {
    String names = "matmul|conv 2D";
    Counters blas = Parity.run(Options.all().without("cudnn"), names).assertClean().counters();
    assertEquals(3, blas.products());
    Counters dnn = Parity.run(Options.all().without("cublas"), names).assertClean().counters();
    assertEquals(3, dnn.convolutions());
  }

  private static void assertUsedTheLibraries(Counters counters) {
    assertTrue(counters.products() > 0 && counters.convolutions() > 0, counters.toString());
    assertEquals(0, counters.tf32Calls());
    assertEquals(0, counters.nondeterministicCalls());
  }
}
