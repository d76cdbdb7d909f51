package dev.varve.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir private Path folder;

  @Test
  void thePageIsSelfContainedAndNamesStayText() throws IOException {
    String page = page(GridSpec.of(8, 6));
    assertTrue(page.contains("2 checks: 1 good, 0 fair, 1 poor"));
    assertTrue(page.contains("&lt;/script&gt;&lt;b id=&quot;x&quot;&gt;{} grès &amp; 砂"));
    assertFalse(page.contains("<b id="));
    assertFalse(page.contains("NaN"));
    assertFalse(Pattern.compile("(src|href)=\"(?!data:|#)|url\\(|@import").matcher(page).find());
  }

  @Test
  void theLocaleChangesNothing() throws IOException {
    String usual = page(GridSpec.of(8, 6));
    Locale locale = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertEquals(usual, page(GridSpec.of(8, 6)));
    } finally {
      Locale.setDefault(locale);
    }
    assertTrue(usual.contains(">0.0123<"));
  }

  @Test
  void onlyBlocksAreCutAway() throws IOException {
    assertTrue(page(GridSpec.of(8, 6, 4)).contains("<img alt=\"Realization 0\""));
    assertFalse(page(GridSpec.of(8, 6)).contains("cut away"));
  }

  @Test
  void largeGridsAreThinned() throws IOException {
    assertTrue(page(GridSpec.of(1500, 1500)).length() < 3_000_000);
  }

  private String page(GridSpec spec) throws IOException {
    Path file = folder.resolve("report.html");
    Report.write(file, Samples.findings(spec), null);
    return Files.readString(file);
  }
}
