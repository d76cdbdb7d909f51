package dev.varve.cli.report;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in headless Chromium, works their controls, and reads the pixels. */
@Tag("slow")
class BrowserTest {
  private static final String BLUE = "0072b2";
  private static final String YELLOW = "f0e442";
  private static final String RED = "d55e00";

  private static final String PROBE =
      """
      <script>
      // The colour at fractions of a canvas's width and height, from its top left.
      function pixel(card, x, y) {
        const canvas = document.querySelectorAll("canvas")[card];
        const at = [10 + x * (canvas.width - 20), 10 + y * (canvas.height - 20)];
        const [r, g, b] = canvas.getContext("2d").getImageData(...at, 1, 1).data;
        return ((r << 16) | (g << 8) | b).toString(16).padStart(6, "0");
      }
      function set(id, value) {
        const control = document.getElementById(id);
        control.value = value;
        control.dispatchEvent(new Event("input", {bubbles: true}));
        return control.value;
      }
      const count = (selector) => document.querySelectorAll(selector).length;
      const note = (card) => document.querySelectorAll("small")[card].textContent;
      addEventListener("load", () => document.body.dataset.found = [QUESTIONS].join("|"));
      </script>
      """;

  @TempDir private Path folder;

  @Test
  void aMapHasNorthUpItsWellsAndItsPlots() throws IOException, InterruptedException {
    assertEquals(
        List.of(BLUE, YELLOW, RED, YELLOW, "fffabe", "4", "0", "0"),
        ask(
            GridSpec.of(8, 6),
            """
            pixel(1, 0.8, 0.2), pixel(1, 0.8, 0.8), pixel(1, 1.5 / 8, 0.75),
            pixel(0, 1.5 / 8, 0.75), pixel(2, 0.8, 0.2),
            [...document.images].filter((image) => image.naturalWidth > 0).length,
            count("input"), count("#x")
            """));
  }

  @Test
  void slidersCutABlockWhoseFirstLayerIsTheTop() throws IOException, InterruptedException {
    assertEquals(
        List.of(
            YELLOW, "0", BLUE, "2", BLUE, "8×6×4, x →, y ↑, z = 3", "1", YELLOW, BLUE, "5", BLUE),
        ask(
            GridSpec.of(8, 6, 4).withDepth(true),
            """
            pixel(1, 0.5, 0.35), set("cut-z", 0), pixel(1, 0.5, 0.75),
            set("view", 2), pixel(1, 0.8, 0.8), note(1),
            set("view", 1), pixel(1, 0.8, 0.1), pixel(1, 0.8, 0.9),
            set("cut-y", 5), pixel(1, 0.8, 0.1)
            """));
  }

  @Test
  void aThinnedMapSaysSoAndKeepsItsShape() throws IOException, InterruptedException {
    assertEquals(
        List.of(BLUE, YELLOW, "1500×1500, x →, y ↑, one cell in 2×2 shown"),
        ask(GridSpec.of(1500, 1500), "pixel(1, 0.99, 0.48), pixel(1, 0.99, 0.52), note(1)"));
  }

  /** The values of JavaScript expressions, separated by commas, in the report of a sample. */
  private List<String> ask(GridSpec spec, String questions)
      throws IOException, InterruptedException {
    Path page = folder.resolve("report.html");
    Path dom = folder.resolve("dom.html");
    Path log = folder.resolve("log.txt");
    List<String> command =
        new ArrayList<>(
            List.of(
                Prerequisites.program("chromium").toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium does not start as root without this.
      command.add(1, "--no-sandbox");
    }
    Report.write(page, Samples.findings(spec), null);
    Files.writeString(page, PROBE.replace("QUESTIONS", questions), APPEND);
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertTrue(browser.waitFor(3, TimeUnit.MINUTES), "Chromium hangs");
    } finally {
      browser.destroy();
    }
    Matcher found = Pattern.compile("data-found=\"([^\"]*)\"").matcher(Files.readString(dom));
    assertTrue(found.find(), Files.readString(log));
    return List.of(found.group(1).split("\\|", -1));
  }
}
