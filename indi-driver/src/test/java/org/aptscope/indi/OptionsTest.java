package org.aptscope.indi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** CONFIG_PROCESS, and DOME_POLICY with the messages that an indiserver passes on from a dome. */
class OptionsTest {
  private static final String SNOOP = "<getProperties device='Roof' version='1.7'/>";
  private static final String CONFIG = "CONFIG_PROCESS";
  private static final String POLICY = "DOME_POLICY";
  private static final String SPEED = "TELESCOPE_SLEW_RATE";

  @TempDir Path home;
  private IndiFixture server;
  private IndiTestClient client;

  @BeforeEach
  void start() throws IOException {
    server = new IndiFixture(Rig.in(home));
    client = server.connected("APT Mount");
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  private List<String> lockByRoof() throws IOException {
    client.ask(client.vector("Text", "ACTIVE_DEVICES", "ACTIVE_DOME", "Roof"));
    return client.turnOn(POLICY, "DOME_LOCKS");
  }

  private void roofSays(String verb, String property, String state, String on) throws IOException {
    String element = verb.equals("def") ? "defSwitch" : "oneSwitch";
    client.ask(
        "<%sSwitchVector device='Roof' name='%s' state='%s'><%s name='%s'>\nOn\n</%s></%sSwitchVector>"
            .formatted(verb, property, state, element, on, element, verb));
  }

  /** Asked through another protocol, since the lock holds for all. */
  private boolean isLocked() {
    return server.rig.submit(new MountCommand.Unpark()) instanceof Outcome.Denied denied
        && denied.reason() == Refusal.ROOF_CLOSED;
  }

  @Test
  void byDefaultNoDomeIsAskedAboutOrHeeded() throws IOException {
    assertThat(client.ask(client.vector("Text", "ACTIVE_DEVICES", "ACTIVE_DOME", "Roof")))
        .noneMatch(line -> line.startsWith("<getProperties"));
    roofSays("def", "DOME_PARK", "Ok", "PARK");
    assertThat(isLocked()).isFalse();
  }

  @Test
  void theMountUnparksOnlyWhileTheRoofIsKnownToBeOpen() throws IOException {
    server.rig.perform(new MountCommand.Park());
    assertThat(lockByRoof()).containsOnlyOnce(SNOOP);
    assertThat(isLocked()).isTrue();
    roofSays("def", "DOME_PARK", "Ok", "PARK");
    assertThat(IndiTestClient.last("TELESCOPE_PARK", client.turnOn("TELESCOPE_PARK", "UNPARK")))
        .contains("state='Alert'", "Roof");
    roofSays("set", "DOME_PARK", "Busy", "UNPARK");
    assertThat(isLocked()).isTrue();
    assertThat(server.mount().parked()).isTrue();
    roofSays("set", "DOME_PARK", "Ok", "UNPARK");
    assertThat(isLocked()).isFalse();
    assertThat(server.mount().parked()).isFalse();

    roofSays("def", "DOME_SHUTTER", "Ok", "SHUTTER_CLOSE");
    assertThat(isLocked()).isTrue();
    client.turnOn(POLICY, "DOME_IGNORED");
    assertThat(isLocked()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<delProperty device='Roof' name='DOME_PARK'/>",
        "<delProperty device='Roof'/>",
        ""
      })
  void aRoofThatIsNoLongerHeardLocksTheMount(String message) throws IOException {
    lockByRoof();
    roofSays("def", "DOME_PARK", "Ok", "UNPARK");
    client.ask("<delProperty device='Another roof'/>");
    assertThat(isLocked()).isFalse();
    if (message.isEmpty()) {
      client.close();
    } else {
      client.ask(message);
    }
    server.until(this::isLocked);
  }

  @Test
  void anotherClientsLockDoesNotKeepOutTheNewsOfTheRoof() throws IOException {
    server.rig.submit(new ObservatoryCommand.Lock());
    lockByRoof();
    assertThat(isLocked()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"*", "APT Mount"})
  void theDomeIsOneOtherDevice(String name) throws IOException {
    assertThat(client.ask(client.vector("Text", "ACTIVE_DEVICES", "ACTIVE_DOME", name)).toString())
        .contains("state='Alert'", "Dome Simulator");
  }

  @Test
  void savedOptionsHoldAfterARestartBeforeAnyClientHasCome() throws IOException {
    lockByRoof();
    client.turnOn(SPEED, "SLEW_MAX");
    client.turnOn(CONFIG, "CONFIG_SAVE");
    server.close();
    server = new IndiFixture(Rig.in(home));
    assertThat(isLocked()).isTrue();
    assertThat(server.client("").ask("<getProperties version='1.7'/>")).contains(SNOOP);
    assertThat(server.connected("APT Mount").value(SPEED, "SLEW_MAX")).isEqualTo("On");
  }

  @Test
  void loadingRestoresWhatWasSavedButMovesNothingAndLiftsNoLock() throws IOException {
    client.turnOn("TELESCOPE_TRACK_STATE", "TRACK_ON");
    client.turnOn(SPEED, "SLEW_FIND");
    client.turnOn(CONFIG, "CONFIG_SAVE");
    client.turnOn(SPEED, "SLEW_GUIDE");
    server.rig.perform(new MountCommand.Park());
    lockByRoof();

    for (String device : List.of("APT Mount", "APT Filter Wheel", "APT Photometer")) {
      assertThat(
              IndiTestClient.last(CONFIG, server.connected(device).turnOn(CONFIG, "CONFIG_LOAD")))
          .contains("state='Ok'");
    }
    assertThat(client.value(SPEED, "SLEW_FIND")).isEqualTo("On");
    client.turnOn(CONFIG, "CONFIG_DEFAULT");
    client.turnOn(CONFIG, "CONFIG_PURGE");
    client.turnOn(CONFIG, "CONFIG_LOAD");
    assertThat(client.value(SPEED, "SLEW_CENTERING")).isEqualTo("On");
    assertThat(client.value("ACTIVE_DEVICES", "ACTIVE_DOME")).isEqualTo("Roof");
    assertThat(isLocked()).isTrue();
    assertThat(server.mount().parked() && !server.mount().tracking()).isTrue();
  }

  @Test
  void aFileThatCannotBeReadOrWrittenIsNamed() throws IOException {
    server.close();
    Files.createDirectories(home.resolve("simulated-indi.state/in the way"));
    start();
    assertThat(server.rig.context().events().recent())
        .anyMatch(notice -> notice.text().contains("indi.state"));
    assertThat(IndiTestClient.last(CONFIG, client.turnOn(CONFIG, "CONFIG_SAVE")))
        .contains("state='Alert'", "indi.state");
  }
}
