package org.aptscope.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Event;
import org.aptscope.core.Outcome;
import org.aptscope.core.device.Enclosure;
import org.aptscope.core.device.FilterWheel;
import org.aptscope.core.device.HighVoltage;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every command has a handler of its own, and only the arbiter reaches the handlers. */
class CommandHandlersTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.aptscope");

  @Test
  void everyCommandHasAHandler(@TempDir Path home) throws IOException {
    List<Class<?>> commands =
        CODE.stream()
            .filter(type -> type.isAssignableTo(Command.class) && !type.isInterface())
            .<Class<?>>map(JavaClass::reflect)
            .toList();
    try (Rig rig = Rig.in(home).open()) {
      assertThat(commands).hasSizeGreaterThan(40).allMatch(rig.loop()::handles, "has a handler");
    }
  }

  @Test
  void aCommandWithoutOneDoesNothingAndIsReported(@TempDir Path home) throws IOException {
    try (Rig rig = Rig.in(home).open()) {
      assertThat(rig.submit(() -> "something new")).isInstanceOf(Outcome.Denied.class);
      assertThat(rig.context().events().recent())
          .anyMatch(notice -> notice.topic() == Event.Topic.INTERNAL_FAULT);
    }
  }

  @Test
  void onlyTheArbiterDispatches() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Arbiter")
        .should()
        .callMethod(CommandTable.class, "dispatch", Caller.class, Command.class)
        .check(CODE);
  }

  @Test
  void onlyOnePlaceOpensTheRoof() {
    assertThat(callersOf(Enclosure.class.getName(), "beginOpening"))
        .containsExactly("RoofSequence.followOpening");
    // That is the handler of the command, which only the arbiter reaches.
    assertThat(callersOf("org.aptscope.core.control.RoofSequence", "open"))
        .containsExactly("RoofControl.open");
  }

  private static List<String> callersOf(String type, String method) {
    return CODE.stream()
        .filter(each -> !each.getSimpleName().endsWith("Test"))
        .flatMap(each -> each.getCodeUnitAccessesFromSelf().stream())
        .filter(call -> call.getTargetOwner().isAssignableTo(type) && call.getName().equals(method))
        .map(call -> call.getOriginOwner().getSimpleName() + "." + call.getOrigin().getName())
        .toList();
  }

  @Test
  void runsReachNoDriverButThePhotometer() {
    noClasses()
        .that()
        .resideInAPackage("org.aptscope.core.run..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(MountDriver.class, HighVoltage.class, FilterWheel.class, Enclosure.class)
        .check(CODE);
  }
}
