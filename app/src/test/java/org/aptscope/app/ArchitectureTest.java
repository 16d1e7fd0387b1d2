package org.aptscope.app;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the code to the "may use" column of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.aptscope");
  private static final List<String> ANYONE =
      List.of("java..", "javax..", "org.jspecify..", "org.slf4j..");
  private static final Map<String, String> LIBRARIES =
      Map.of(
          "JSOFA",
          "org.jastronomy..",
          "Jackson",
          "com.fasterxml.jackson..",
          "Netty",
          "io.netty..",
          "JAXB",
          "jakarta.xml.bind..",
          "Aalto",
          "com.fasterxml.aalto..",
          "Stax2",
          "org.codehaus.stax2..",
          "jSerialComm",
          "com.fazecast..",
          "JLine",
          "org.jline..",
          "picocli",
          "picocli..",
          "Hipparchus",
          "org.hipparchus..");

  @ParameterizedTest(name = "{0} uses only {1}")
  @CsvSource({
    "astro, JSOFA",
    "reduction, astro Jackson Hipparchus",
    "core, astro reduction jSerialComm Jackson Hipparchus",
    "simulator, astro core.link core.time Jackson Hipparchus",
    "testbed, astro reduction core simulator",
    "net, astro core Netty",
    "remote, astro core Jackson jSerialComm",
    "api, astro reduction core net Netty Jackson",
    "client, Jackson picocli JLine",
    "indi, astro core net Netty JAXB Aalto Stax2",
    "alpaca, astro core net Netty Jackson",
    "lx200, astro core net Netty jSerialComm JLine"
  })
  void aModuleUsesOnlyWhatItMay(String module, String mayUse) {
    Stream<String> allowed =
        Stream.of((module + " " + mayUse).split(" "))
            .map(name -> LIBRARIES.getOrDefault(name, "org.aptscope." + name + ".."));
    classes()
        .that()
        .resideInAPackage("org.aptscope." + module + "..")
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(Stream.concat(ANYONE.stream(), allowed).toArray(String[]::new)))
        .check(CODE);
  }

  @Test
  void frontEndsNeverReachTheHardwareButThroughTheObservatory() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.aptscope.api..",
            "org.aptscope.indi..",
            "org.aptscope.alpaca..",
            "org.aptscope.lx200..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "org\\.aptscope\\.core\\..*\\.(Station|PdBoard|BoardLink|Mount|Tube|Wheel|Counter|Runner)")
        .check(CODE);
  }

  @Test
  void theCoreAndTheSimulatorTakeTheTimeOnlyFromTheInjectedClock() {
    noClasses()
        .that(
            resideInAnyPackage("org.aptscope.core..", "org.aptscope.simulator..")
                .and(not(resideInAnyPackage("org.aptscope.core.time", "org.aptscope.core.serial"))))
        .should()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Thread.class, "sleep", long.class)
        .check(CODE);
  }
}
