package dev.varve.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.modelfile.Version;
import dev.varve.testing.Child;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive, unpacked in a path with spaces, and called through a link from elsewhere. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  @TempDir static Path folder;
  private static Path home;
  private static Path link;

  @BeforeAll
  static void unpack() throws IOException {
    Path programs = Files.createDirectory(folder.resolve("my programs"));
    Child.of(Prerequisites.program("tar"), "xzf", Built.archive("tar.gz")).in(programs).succeed();
    home = programs.resolve("varve-" + Version.current());
    Path bin = Files.createDirectory(folder.resolve("my bin"));
    link =
        Files.createSymbolicLink(bin.resolve("varve"), bin.relativize(home.resolve("bin/varve")));
  }

  @Test
  void theLauncherPassesTheFlagsForVectors() {
    String version = varve("--version").succeed();
    assertTrue(version.contains("varve " + Version.current() + "\n"), version);
    assertFalse(version.contains("--add-modules"), version);
    assertEquals(2, varve("no-such-command").status());
  }

  @Test
  @Tag("slow")
  void itRunsTheDemo() {
    varve("demo", "--steps", "20", "-n", "8", "--out", "my demo").succeed();
    assertTrue(Files.exists(folder.resolve("my demo/report.html")));
  }

  @Test
  void sparkIsNotOnTheLaunchersClassPath() throws IOException {
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      assertEquals(
          List.of(),
          jars.filter(jar -> jar.getFileName().toString().matches(".*(spark|hadoop|scala|bench).*"))
              .toList());
    }
    assertTrue(Files.exists(home.resolve("spark/varve-spark.jar")));
  }

  @Test
  void theZipHasTheWindowsLauncherWithWindowsLineEnds() throws IOException {
    try (ZipFile zip = new ZipFile(Built.archive("zip").toFile())) {
      ZipEntry launcher = zip.getEntry(home.getFileName() + "/bin/varve.cmd");
      String text = new String(zip.getInputStream(launcher).readAllBytes(), StandardCharsets.UTF_8);
      assertTrue(text.startsWith("@echo off\r\n"), text);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "varve sim, simulate",
    "varve simulate --wells x --see, --seed",
    "varve train --method diff, diffsim"
  })
  void bashCompletes(String typed, String expected) {
    String script =
        """
        source "$1"
        read -ra COMP_WORDS <<< "$2"
        COMP_LINE=$2 COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_varve 2>/dev/null
        echo "${COMPREPLY[@]}"
        """;
    Child bash =
        Child.of(
            Prerequisites.program("bash"),
            "-c",
            script,
            "bash",
            home.resolve("completion/varve.bash"),
            typed);
    assertEquals(expected, bash.succeed().strip());
  }

  private static Child varve(String... args) {
    return Child.of(link)
        .with(args)
        .in(folder)
        .setting("JAVA_HOME", System.getProperty("java.home"));
  }
}
