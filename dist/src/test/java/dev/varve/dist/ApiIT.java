package dev.varve.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.varve.cli.Main;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Compares what is exported with api.txt. A line of that file, once released, must stay; a new one
 * is a promise, and so is added by hand.
 */
class ApiIT {
  static final List<String> LIBRARIES =
      List.of("tensor", "cuda-kernels", "autograd", "nn", "diffusion", "gan", "geomodel");

  @Test
  void nothingIsLostAndNothingIsExportedByAccident() throws IOException {
    SortedSet<String> present = new TreeSet<>(commands());
    for (String module : LIBRARIES) {
      ModuleDescriptor descriptor =
          ModuleFinder.of(Built.jar(module, "")).findAll().iterator().next().descriptor();
      present.addAll(
          members(
              module,
              descriptor.exports().stream()
                  .filter(export -> !export.isQualified())
                  .map(ModuleDescriptor.Exports::source)
                  .toList()));
    }
    present.addAll(members("spark", List.of("dev.varve.spark")));
    Path found = Files.write(Built.folder("dist").resolve("api.txt"), present);
    List<String> promised = Files.readAllLines(Path.of("src/test/resources/api.txt"));
    assertEquals(
        List.of(), promised.stream().filter(line -> !present.contains(line)).toList(), "lost");
    assertEquals(
        List.of(),
        present.stream().filter(line -> !promised.contains(line)).toList(),
        "new in " + found);
  }

  private static List<String> commands() {
    List<String> lines = new ArrayList<>();
    Main.commandLine()
        .getSubcommands()
        .forEach(
            (name, command) ->
                command
                    .getCommandSpec()
                    .optionsMap()
                    .keySet()
                    .forEach(option -> lines.add("varve " + name + " " + option)));
    return lines;
  }

  private static List<String> members(String module, List<String> packages) throws IOException {
    List<String> lines = new ArrayList<>();
    try (JarFile jar = new JarFile(Built.jar(module, "").toFile())) {
      for (JavaClass type : new ClassFileImporter().importJar(jar)) {
        if (packages.contains(type.getPackageName()) && isVisible(type)) {
          lines.add(type.getName());
          type.getRawSuperclass()
              .filter(one -> !one.isEquivalentTo(Object.class))
              .ifPresent(one -> lines.add(type.getName() + " is " + one.getSimpleName()));
          type.getRawInterfaces()
              .forEach(one -> lines.add(type.getName() + " is " + one.getSimpleName()));
          type.getMembers().stream()
              .filter(ApiIT::isVisible)
              .map(ApiIT::signature)
              .forEach(lines::add);
        }
      }
    }
    return lines;
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ApiIT::isVisible).orElse(true);
  }

  private static boolean isVisible(JavaMember member) {
    return !Collections.disjoint(
            member.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED))
        && !List.of("equals", "hashCode", "toString").contains(member.getName());
  }

  private static String signature(JavaMember member) {
    String types =
        member instanceof JavaCodeUnit code
            ? code.getParameterTypes().stream()
                    .map(ApiIT::name)
                    .collect(Collectors.joining(", ", "(", ") "))
                + name(code.getReturnType())
            : " " + name(((JavaField) member).getType());
    return member.getOwner().getName()
        + (member.getModifiers().contains(JavaModifier.STATIC) ? "." : "#")
        + member.getName()
        + types.replaceAll("(\\w+\\.)+", "");
  }

  private static String name(JavaType type) {
    return type instanceof JavaClass plain ? plain.getSimpleName() : type.getName();
  }
}
