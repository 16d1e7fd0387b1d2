package org.aptscope.app;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each module of docs/developers/architecture.md may use. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.aptscope");
  private static final List<String> ANYONE =
      List.of("java..", "javax..", "org.jspecify..", "org.slf4j..");
  private static final Map<String, String> LIBRARIES =
      Map.ofEntries(
          Map.entry("JSOFA", "org.jastronomy.."),
          Map.entry("Jackson", "com.fasterxml.jackson.."),
          Map.entry("Netty", "io.netty.."),
          Map.entry("JAXB", "jakarta.xml.bind.."),
          Map.entry("Aalto", "com.fasterxml.aalto.."),
          Map.entry("Stax2", "org.codehaus.stax2.."),
          Map.entry("jSerialComm", "com.fazecast.."),
          Map.entry("JLine", "org.jline.."),
          Map.entry("picocli", "picocli.."),
          Map.entry("Logback", "ch.qos.logback.."),
          Map.entry("Hipparchus", "org.hipparchus.."),
          Map.entry("SnakeYAML", "org.yaml.snakeyaml.."));

  @ParameterizedTest(name = "{0} uses only {1}")
  @CsvSource({
    "disk, disk",
    "astro, disk JSOFA",
    "files, astro disk Jackson",
    "reduction, astro files Jackson Hipparchus",
    "core, astro files reduction Jackson Hipparchus",
    "wire, astro core Netty JAXB Aalto Stax2 jSerialComm",
    "drivers, astro files core wire Jackson",
    "simulator, astro core.time core.mount wire.serial wire.board Jackson Hipparchus",
    "testbed, astro files reduction core wire drivers simulator",
    "benchmark, astro files reduction core wire drivers simulator testbed picocli Jackson Netty Logback",
    "api, astro disk files reduction core wire Netty Jackson SnakeYAML",
    "client, Jackson picocli JLine",
    "indi, astro core wire Netty",
    "alpaca, astro core wire Netty Jackson",
    "lx200, astro core wire Netty JLine"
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
            "org\\.aptscope\\.core\\..*\\.(ControlLoop|Devices|Mount|Pmt|FilterChanger|Runner)")
        .check(CODE);
  }

  @Test
  void theSimulatorWorksOutItsGeometryWithoutTheCore() {
    noClasses()
        .that()
        .resideInAPackage("org.aptscope.simulator..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.aptscope.core.mount.*..")
        .check(CODE);
  }

  @Test
  void theCoreAndTheSimulatorTakeTheTimeOnlyFromTheInjectedClock() {
    noClasses()
        .that(
            resideInAnyPackage("org.aptscope.core..", "org.aptscope.simulator..")
                .and(not(resideInAnyPackage("org.aptscope.core.time"))))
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

  @Test
  void theCoreKnowsNoBoardPortOrWireProtocol() {
    noClasses()
        .that()
        .resideInAPackage("org.aptscope.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.aptscope.drivers..",
            "org.aptscope.wire..",
            "org.aptscope.simulator..",
            "com.fazecast..",
            "io.netty..",
            "java.net..",
            "jakarta.xml..")
        .check(CODE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"apt", "commands", "alpaca", "indi", "nexstar", "ssp"})
  void aDriverKnowsNoOther(String kind) {
    String own = "org.aptscope.drivers." + kind + "..";
    noClasses()
        .that()
        .resideInAPackage(own)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("org.aptscope.drivers..")
                .and(not(resideInAnyPackage(own, "org.aptscope.drivers.remote.."))))
        .check(CODE);
  }

  @Test
  void onlyTheBenchmarkCommandUsesTheBenchmarks() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.aptscope.benchmark..")
        .and()
        .doNotHaveSimpleName("BenchmarkedApplication")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.aptscope.benchmark..")
        .check(CODE);
  }

  /** The compiler cannot see these names, and the launcher hides a failure to find its class. */
  @ParameterizedTest
  @ValueSource(strings = {"app/pom.xml", "app/src/packaging/bin/aptscope"})
  void theClassesThatAScriptNamesExist(String script) throws IOException {
    String text = Files.readString(Path.of(System.getProperty("aptscope.root"), script));
    assertThat(
            Pattern.compile("org\\.aptscope[a-z.]*\\.[A-Z]\\w*")
                .matcher(text)
                .results()
                .map(MatchResult::group))
        .isNotEmpty()
        .allMatch(CODE::contain);
  }

  @Test
  void everyClassHasANameOfItsOwn() {
    assertThat(
            CODE.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }
}
