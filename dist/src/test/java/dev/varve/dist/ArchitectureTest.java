package dev.varve.dist;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.elements.GivenClassesConjunction;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The rules of docs/developers/architecture.md. */
class ArchitectureTest {
  private static final List<String> ORDER =
      List.of(
          "tensor",
          "cuda",
          "autograd",
          "nn",
          "diffusion",
          "gan",
          "geomodel",
          "cli",
          "spark",
          "bench");
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("jmh_generated"))
          .importPackages("dev.varve");

  @Test
  void everyModuleIsSeenAndHasItsPlace() {
    assertEquals(
        Set.copyOf(ORDER),
        MAIN.stream()
            .map(type -> type.getPackageName().split("\\.", -1)[2])
            .collect(Collectors.toSet()));
  }

  @Test
  void aModuleUsesOnlyThoseBeforeIt() {
    for (int i = 1; i < ORDER.size(); i++) {
      noneIn(ORDER.subList(0, i))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(all(ORDER.get(i)))
          .check(MAIN);
    }
  }

  @Test
  void theCudaBackEndIsFoundOnlyAtRunTime() {
    noneOutside("cuda")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(all("cuda"), "jcuda..")
        .check(MAIN);
  }

  @Test
  void onlyTheSparkModuleKnowsSpark() {
    noneOutside("spark")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache..", "scala..")
        .check(MAIN);
  }

  @Test
  void noPackagesFormACycle() {
    // The accessor's interface names the exported classes, so its implementation must lead back.
    slices()
        .matching("dev.varve.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency("dev.varve.geomodel.Accessor", "dev.varve.geomodel.access.ModelAccess")
        .check(MAIN);
  }

  @Test
  void librariesNeitherPrintNorExitNorHookTheShutdown() {
    noneIn(ORDER.subList(0, ORDER.indexOf("cli")))
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .orShould()
        .callMethod(Runtime.class, "addShutdownHook", Thread.class)
        .check(MAIN);
  }

  private static GivenClassesConjunction noneIn(List<String> modules) {
    return noClasses()
        .that()
        .resideInAnyPackage(modules.stream().map(ArchitectureTest::all).toArray(String[]::new));
  }

  private static GivenClassesConjunction noneOutside(String module) {
    return noClasses().that().resideOutsideOfPackage(all(module));
  }

  private static String all(String module) {
    return "dev.varve." + module + "..";
  }
}
