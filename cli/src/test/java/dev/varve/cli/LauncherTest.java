package dev.varve.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs ./varve in a tiny checkout, with a Maven that counts builds and a java that echoes. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String MAVEN =
      """
      echo built >> builds.txt
      [ ! -e broken ] || { echo 'cannot find symbol'; exit 1; }
      sleep 0.2
      mkdir -p cli/target target/launcher/next
      touch cli/target/varve-cli.jar
      """;

  @TempDir Path temporary;
  private Path root;
  private Path jdk;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void makeCheckout() throws IOException {
    root = temporary.resolve("my checkout");
    jdk = temporary.resolve("my jdk");
    for (String file :
        List.of(
            "varve", "config/jdks.sh", "config/launch.sh", "config/run.sh", "config/jvm.options")) {
      write(root.resolve(file), Files.readString(Prerequisites.checkout().resolve(file)));
    }
    for (String file : List.of("pom.xml", "cli/pom.xml", "cli/src/main/A", "cli/src/main/B")) {
      write(root.resolve(file), "");
    }
    write(jdk.resolve("release"), "JAVA_VERSION=\"21.0.1\"\n");
    write(jdk.resolve("bin/javac"), "");
    write(jdk.resolve("bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\nexit 7\n");
    write(jdk.resolve("bin/mvn"), "#!/bin/sh\n" + MAVEN);
    Files.createSymbolicLink(temporary.resolve("link"), Path.of("my checkout", "varve"));
    environment.put("JAVA_HOME", jdk.toString());
    environment.put("PATH", jdk.resolve("bin") + ":" + System.getenv("PATH"));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertTrue(Files.writeString(file, text).toFile().setExecutable(true));
  }

  private Process start() throws IOException {
    ProcessBuilder builder = new ProcessBuilder("./link", "my file", "*");
    builder.environment().clear();
    builder.environment().putAll(environment);
    return builder.directory(temporary.toFile()).start();
  }

  private static Run finish(Process process) throws InterruptedException {
    String out = String.join("\n", process.inputReader().lines().toList());
    String err = String.join("\n", process.errorReader().lines().toList());
    return new Run(process.waitFor(), out, err);
  }

  private int builds() throws IOException {
    return Files.readAllLines(root.resolve("builds.txt")).size();
  }

  @Test
  void passesArgumentsAndStatusAndBuildsOnlyAfterChanges() throws Exception {
    Run first = finish(start());
    assertEquals(7, first.status(), first.err());
    assertTrue(first.out().startsWith("--add-modules=jdk.incubator.vector"), first.out());
    assertTrue(first.out().endsWith("dev.varve.cli.Main\nmy file\n*"), first.out());
    write(root.resolve("bench/src/main/C"), "no part of the command");
    assertEquals(new Run(7, first.out(), ""), finish(start()));
    assertEquals(1, builds());
    write(root.resolve("cli/src/main/A"), "edited");
    finish(start());
    Files.delete(root.resolve("cli/src/main/B"));
    finish(start());
    assertEquals(3, builds());
  }

  @Test
  void theArchiveOfClassesServesUnlessFlagsMayDiffer() throws Exception {
    write(
        jdk.resolve("bin/java"),
        "#!/bin/sh\ncase $* in *share:dump*) touch next.jsa ;; esac\necho \"$@\"\n");
    assertTrue(finish(start()).out().matches("(?s).*-XX:SharedArchiveFile=.*my checkout.*"));
    environment.put("VARVE_OPTS", "-XX:+UseG1GC");
    assertFalse(finish(start()).out().contains("SharedArchiveFile"));
  }

  @Test
  void twoAtOnceBuildOnce() throws Exception {
    Process one = start();
    Process other = start();
    assertEquals(7, finish(one).status());
    assertEquals(7, finish(other).status());
    assertEquals(1, builds());
  }

  @Test
  void recoversFromFailedAndKilledBuilds() throws Exception {
    write(root.resolve("broken"), "");
    Process failing = start();
    Run run = finish(failing);
    assertEquals(1, run.status());
    assertTrue(run.err().contains("cannot find symbol"), run.err());
    Files.delete(root.resolve("broken"));
    write(root.resolve("target/launcher/lock"), failing.pid() + "\n");
    assertEquals(7, finish(start()).status());
  }

  @Test
  void usersFlagsWin() throws Exception {
    environment.put("JAVA_TOOL_OPTIONS", "-XX:MaxRAMPercentage=20");
    environment.put("VARVE_OPTS", "-Xmx4g -XX:+UseG1GC");
    String flags = finish(start()).out();
    assertTrue(flags.contains("-Xmx4g\n-XX:+UseG1GC\n"), flags);
    assertTrue(flags.contains("ObjectAlignmentInBytes"), flags);
    assertFalse(flags.contains("MaxRAMPercentage") || flags.contains("UseParallelGC"), flags);
  }

  @Test
  void refusesAnOldJdk() throws Exception {
    write(jdk.resolve("release"), "JAVA_VERSION=\"1.8.0_392\"\n");
    Run run = finish(start());
    assertEquals(1, run.status());
    assertTrue(run.err().contains("not a JDK 17 or newer"), run.err());
  }
}
