package org.aptscope.drivers.indi;

import static org.aptscope.drivers.indi.ScriptedIndiServer.message;
import static org.aptscope.drivers.indi.ScriptedIndiServer.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.drivers.RemoteRigs;
import org.aptscope.drivers.indi.IndiLinkException.Cause;
import org.aptscope.drivers.indi.IndiVector.State;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndiClientTest {
  private static final Duration PATIENT = Duration.ofSeconds(60);

  private final SimulatedClock clock = new SimulatedClock(RemoteRigs.EVENING);
  private ScriptedIndiServer server;
  private IndiClient client;

  @BeforeEach
  void open() throws IOException {
    server = new ScriptedIndiServer();
    client = new IndiClient("127.0.0.1", server.port(), "Scope", PATIENT, clock);
  }

  @AfterEach
  void close() throws IOException {
    client.close();
    server.close();
  }

  private void connect() throws IOException {
    client.connect(IndiInterface.TELESCOPE);
  }

  private static void assertFails(ThrowingCallable call, Cause cause, String... words) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            IndiLinkException.class, e -> assertThat(e.reason()).isEqualTo(cause))
        .satisfies(
            e ->
                assertThat(List.of(words))
                    .allSatisfy(word -> assertThat(e).hasMessageContaining(word)));
  }

  @Test
  void itFollowsDefinitionsUpdatesAndDeletionsAndSkipsWhatItCannotUse() throws IOException {
    server.defineAs(
        "odd",
        """
        <?xml version='1.0'?>
        <defBLOBVector device="Scope" name="POINTS" state="Idle" perm="rw"><defBLOB name="DATA"/></defBLOBVector>
        <defLightVector device="Scope" name="Status [RA axis]" state="Ok">
          <defLight name="Running">Busy</defLight><defLight name="Rain">Ok</defLight>
        </defLightVector>
        <defNumberVector device="Camera" name="FOCUS" state="Ok" perm="rw"><defNumber name="AT">1</defNumber></defNumberVector>
        """);
    server.defineAs(
        "huge",
        "<defTextVector device='Scope' name='LOG'><defText name='ALL'>"
            + "x".repeat(20_000)
            + "</defText></defTextVector>");
    server.define("Number", "HEIGHT", "ro", "Ok", "NOW=-0:30:00");
    connect();

    assertThat(client.get("HEIGHT").number("NOW", -1, 1)).hasValue(-0.5);
    assertThat(client.find("FOCUS")).isEmpty();
    long before = client.serial();
    server.send(
        """
        <setLightVector device="Scope" name="Status [RA axis]" state="Alert"><oneLight name="Rain">Alert</oneLight></setLightVector>
        <setLightVector device="Scope" name="Status [RA axis]" state="Ok"/>
        <setLightVector device="Scope" name="Status [RA axis]"/>
        <delProperty device="Scope" name="HEIGHT"/>
        <delProperty device="Camera"/>
        """);
    client.catchUp();

    IndiVector lights = client.get("Status [RA axis]");
    assertThat(List.of(lights.text("Running"), lights.text("Rain")))
        .containsExactly("Busy", "Alert");
    assertThat(lights.state()).isEqualTo(State.OK);
    assertThat(lights.wasSince(State.ALERT, before)).isTrue();
    assertThat(lights.writable()).isFalse();
    assertThat(client.find("HEIGHT")).isEmpty();
  }

  @Test
  void aWrongNameOrKindIsAnsweredWithTheDevicesThatAreThere() {
    server.defineAs(
        "roof", "<defSwitchVector device='RollOff Simulator' name='CONNECTION' state='Idle'/>");
    try (IndiClient misnamed =
        new IndiClient("127.0.0.1", server.port(), "scope", Duration.ofMillis(400), clock)) {
      // On a busy machine the list may come too late for one attempt.
      Awaitility.await()
          .atMost(PATIENT)
          .untilAsserted(
              () ->
                  assertFails(
                      () -> misnamed.connect(IndiInterface.TELESCOPE),
                      Cause.WRONG_DEVICE,
                      "\"scope\"",
                      "\"RollOff Simulator\", \"Scope\""));
    }

    server.define("Text", "DRIVER_INFO", "ro", "Idle", "DRIVER_INTERFACE=32");
    server.define("Switch", "CONNECTION", "rw", "Idle", "CONNECT=Off DISCONNECT=On");
    assertFails(this::connect, Cause.WRONG_DEVICE, "is not a telescope");
    assertThat(server.orders).isEmpty();
  }

  @Test
  void aDriverThatCannotConnectGivesItsReasonEvenAfterItsState() {
    server.define("Switch", "CONNECTION", "rw", "Idle", "CONNECT=Off DISCONNECT=On");
    server.answer(
        "CONNECTION",
        update("Switch", "CONNECTION", "Alert", "CONNECT=Off DISCONNECT=On")
            + message("[INFO] Trying")
            + message("[ERROR] Port failure. "));

    assertFails(this::connect, Cause.DISCONNECTED, "; Port failure; ");
    assertThat(server.orders).containsExactly("CONNECTION CONNECT=On");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<delProperty device='Scope'/>",
        "<setSwitchVector device='Scope' name='CONNECTION' state='Idle'><oneSwitch name='CONNECT'>Off</oneSwitch></setSwitchVector>"
      })
  void aDriverThatStopsOrDisconnectsIsForgottenHoweverSoonItIsBack(String end) throws IOException {
    connect();
    server.send(end);

    assertFails(client::catchUp, Cause.DISCONNECTED);
    assertThat(client.find("DRIVER_INFO")).isEmpty();
    connect();
    assertThat(client.find("DRIVER_INFO")).isPresent();
  }

  @Test
  void silenceIsNormalUntilARequestGoesUnanswered() throws IOException {
    client = new IndiClient("127.0.0.1", server.port(), "Scope", Duration.ofSeconds(1), clock);
    Awaitility.await()
        .atMost(PATIENT)
        .ignoreExceptions()
        .untilAsserted(
            () -> {
              connect();
              clock.sleep(Duration.ofHours(1));
              client.checkAlive();
            });

    server.fallSilent();
    clock.sleep(Duration.ofSeconds(2));
    assertFails(client::checkAlive, Cause.NO_REPLY);
  }

  @Test
  void aServerThatGoesIsNoticed() throws IOException {
    connect();
    server.close();

    assertFails(() -> client.await(() -> false, PATIENT), Cause.NO_SERVER);
  }
}
