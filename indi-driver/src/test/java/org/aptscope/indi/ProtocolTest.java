package org.aptscope.indi;

import static org.aptscope.indi.IndiTestClient.last;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.core.Clients;
import org.aptscope.core.Event;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The wire, as libindi's clients, tools and indiserver use it. */
class ProtocolTest {
  private static final String SYNC_CHOSEN =
      "<setSwitchVector device='APT Mount' name='ON_COORD_SET' state='Ok'>"
          + "<oneSwitch name='TRACK'>Off</oneSwitch><oneSwitch name='SLEW'>Off</oneSwitch>"
          + "<oneSwitch name='SYNC'>On</oneSwitch></setSwitchVector>";

  private IndiFixture server;

  @BeforeEach
  void start(@TempDir Path home) throws IOException {
    server = new IndiFixture(Rig.in(home));
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  private static List<String> defined(List<String> messages) {
    return messages.stream()
        .filter(line -> line.startsWith("<def"))
        .map(
            line ->
                IndiTestClient.find("device='([^']*)'", line)
                    + "."
                    + IndiTestClient.find("name='(\\w*)'", line))
        .toList();
  }

  @Test
  void theServerIsSilentUntilAsked() throws IOException {
    IndiTestClient quiet = server.client("APT Mount");
    assertThat(quiet.unread()).isEmpty();
    server.connected("APT Mount");
    server.pass(1);
    assertThat(quiet.ask("<enableBLOB device='APT Mount'>Never</enableBLOB>")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<getProperties version='1.7'/>", "<getProperties device=\"*\" version=\"1.7\"/>"})
  void everyDeviceStartsDisconnectedWithOnlyItsConnectionDriverInfoAndOptions(String request)
      throws IOException {
    List<String> replies = server.client("").ask(request);
    assertThat(defined(replies))
        .containsExactly(
            "APT Mount.CONNECTION",
            "APT Mount.DRIVER_INFO",
            "APT Mount.CONFIG_PROCESS",
            "APT Mount.ACTIVE_DEVICES",
            "APT Mount.DOME_POLICY",
            "APT Filter Wheel.CONNECTION",
            "APT Filter Wheel.DRIVER_INFO",
            "APT Filter Wheel.CONFIG_PROCESS",
            "APT Photometer.CONNECTION",
            "APT Photometer.DRIVER_INFO",
            "APT Photometer.CONFIG_PROCESS");
    assertThat(replies.get(0))
        .isEqualTo(
            "<defSwitchVector device='APT Mount' name='CONNECTION' label='Connection'"
                + " group='Main Control' state='Idle' perm='rw' rule='OneOfMany' timeout='0'>"
                + "<defSwitch name='CONNECT' label='Connect'>Off</defSwitch>"
                + "<defSwitch name='DISCONNECT' label='Disconnect'>On</defSwitch></defSwitchVector>");
    assertThat(replies.get(1)).contains(">indi_aptscope<", "label='Interface'>5<");
    assertThat(replies.get(6)).contains("label='Interface'>16<");
    assertThat(replies.get(9)).contains("label='Interface'>32768<");
  }

  @Test
  void aFilterByDeviceOrNameAlsoLimitsLaterUpdates() throws IOException {
    IndiTestClient wheel = server.client("APT Filter Wheel");
    IndiTestClient one = server.client("APT Mount");
    assertThat(defined(wheel.ask("<getProperties version='1.7' device='APT Filter Wheel'/>")))
        .containsExactly(
            "APT Filter Wheel.CONNECTION",
            "APT Filter Wheel.DRIVER_INFO",
            "APT Filter Wheel.CONFIG_PROCESS");
    assertThat(one.definition("ON_COORD_SET")).isEmpty();

    server.connected("APT Mount").turnOn("ON_COORD_SET", "SYNC");
    assertThat(wheel.unread()).isEmpty();
    assertThat(one.unread()).hasSize(2).endsWith(SYNC_CHOSEN);
  }

  @Test
  void connectingDefinesTheRestInOneBurstAndDisconnectingDeletesItButLeavesTheMountAlone()
      throws IOException {
    IndiTestClient client = server.client("APT Mount");
    client.ask("<getProperties version='1.7'/>");
    List<String> connecting = client.turnOn("CONNECTION", "CONNECT");
    assertThat(connecting.get(0))
        .isEqualTo(
            "<setSwitchVector device='APT Mount' name='CONNECTION' state='Ok'>"
                + "<oneSwitch name='CONNECT'>On</oneSwitch>"
                + "<oneSwitch name='DISCONNECT'>Off</oneSwitch></setSwitchVector>");
    assertThat(defined(connecting))
        .contains("APT Mount.EQUATORIAL_EOD_COORD", "APT Mount.TIME_UTC");
    client.turnOn("TELESCOPE_TRACK_STATE", "TRACK_ON");

    List<String> leaving = client.turnOn("CONNECTION", "DISCONNECT");
    assertThat(leaving.stream().filter(line -> line.startsWith("<delProperty")))
        .hasSameSizeAs(defined(connecting))
        .contains("<delProperty device='APT Mount' name='EQUATORIAL_EOD_COORD'/>");
    assertThat(server.mount().tracking()).isTrue();
    assertThat(client.turnOn("TELESCOPE_PARK", "PARK").toString())
        .contains("[WARNING]", "CONNECT first");
    assertThat(server.mount().isMoving()).isFalse();
  }

  @Test
  void aWriteIsAnsweredToEverySubscriberEvenIfNothingChanged() throws IOException {
    IndiTestClient first = server.connected("APT Mount");
    IndiTestClient second = server.connected("APT Mount");
    for (int i = 0; i < 2; i++) {
      assertThat(first.turnOn("ON_COORD_SET", "SYNC")).contains(SYNC_CHOSEN);
      assertThat(second.unread()).contains(SYNC_CHOSEN);
    }
    assertThat(first.definition("ON_COORD_SET")).contains("label='Sync'>On<");
    assertThat(first.raw()).containsPattern(" timestamp=\"2026-12-20T20:00:0\\d\"");
  }

  @Test
  void aPaddedMessageWithDeclarationsAndEntitiesMayComeAByteAtATime() throws IOException {
    IndiTestClient client = server.connected("APT Mount");
    String message =
        "<?xml version='1.0'?>\n<newSwitchVector\n  name=\"ON_COORD_SET\"\n  device='APT&#32;Mount'"
            + " note='a > b &amp; &apos;c&apos;'\n>\n  <oneSwitch name='SYNC'>\n   On\n  </oneSwitch>\n"
            + "</newSwitchVector>";
    for (char next : message.toCharArray()) {
      client.send(String.valueOf(next));
      server.turn();
    }
    assertThat(client.unread()).contains(SYNC_CHOSEN);
  }

  @Test
  void commandsAreObeyedFromAClientThatAsksNothingAndResetsTheConnection() throws IOException {
    IndiTestClient client = server.client("APT Mount");
    client.socket.setSoLinger(true, 0);
    client.send(
        client.vector("Switch", "CONNECTION", "CONNECT", "On")
            + client.vector("Switch", "TELESCOPE_TRACK_STATE", "TRACK_ON", "On")
            + " ".repeat(5000)
            + client.vector("Switch", "TELESCOPE_PARK", "PARK", "On"));
    client.close();
    server.until(() -> server.mount().motion() == Motion.PARKING);
    server.until(() -> server.rig.loop().clients().list().isEmpty());
  }

  @Test
  void unknownDevicesPropertiesAndTagsAreIgnored() throws IOException {
    IndiTestClient client = server.connected("APT Mount");
    String sync = client.vector("Switch", "ON_COORD_SET", "SYNC", "On");
    List<String> replies =
        client.ask(
            "<getProperties version='1.7' device='Other'/><noSuchTag><child/></noSuchTag>"
                + sync.replace("APT Mount", "Other")
                + sync.replace("ON_COORD_SET", "OTHER"));
    assertThat(replies).noneMatch(line -> line.contains("ON_COORD_SET") || line.startsWith("<def"));
    assertThat(client.value("ON_COORD_SET", "TRACK")).isEqualTo("On");
  }

  @Test
  void aPingGetsItsOwnUidBack() throws IOException {
    assertThat(server.client("").ask("<pingRequest uid='a&lt;1'/>"))
        .containsExactly("<pingReply uid='a&lt;1'/>");
  }

  @Test
  void textGoesOutWithOnlyTheEntitiesThatLibindiReads() throws IOException {
    IndiTestClient client = server.connected("APT Photometer");
    assertThat(
            client.ask(client.vector("Text", "RUN_PROGRAMME", "NAME", "β &lt;Per&gt;&#10;&amp;")))
        .contains(
            "<setTextVector device='APT Photometer' name='RUN_PROGRAMME' state='Ok'>"
                + "<oneText name='NAME'>β &lt;Per&gt; &amp;</oneText></setTextVector>");
    server.rig.context().events().error("the <wheel>\nis stuck");
    assertThat(client.unread())
        .contains(
            "<message device='APT Photometer' message='[ERROR] the &lt;wheel&gt; is stuck'/>");
  }

  @Test
  void everyNameLabelAndGroupFitsLibindisSixtyThreeBytes() throws IOException {
    for (String device : List.of("APT Mount", "APT Filter Wheel", "APT Photometer")) {
      server.connected(device);
    }
    List<String> all = server.client("").ask("<getProperties version='1.7'/>");
    assertThat(all).hasSizeGreaterThan(30).allMatch(line -> line.contains(" state='"));
    assertThat(String.join("", all)).doesNotContainPattern("(name|label|group)='[^']{64}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<oneSwitch name='SYNC'>On</oneSwitch><oneSwitch name='SLEW'>On</oneSwitch> | only one switch",
        "<oneSwitch name='TRACK'>Off</oneSwitch> | which switch",
        "<oneSwitch name='SYNC'>Yes</oneSwitch> | On or Off",
        "<oneSwitch name='SINK'>On</oneSwitch> | [TRACK, SLEW, SYNC]",
        "<oneNumber name='SYNC'>1</oneNumber> | oneSwitch"
      })
  void aFaultySwitchVectorGetsAnAlertThatSaysWhy(String elements, String why) throws IOException {
    IndiTestClient client = server.connected("APT Mount");
    List<String> replies =
        client.ask(
            "<newSwitchVector device='APT Mount' name='ON_COORD_SET'>"
                + elements
                + "</newSwitchVector>");
    assertThat(last("ON_COORD_SET", replies))
        .contains("state='Alert'", "[ERROR]", why, "name='TRACK'>On<");
  }

  @Test
  void aClientIsListedLoggedAndCanBeKicked() throws IOException {
    IndiTestClient client = server.connected("APT Mount");
    client.turnOn("TELESCOPE_TRACK_STATE", "TRACK_ON");
    String name = "INDI 127.0.0.1:" + client.socket.getLocalPort();
    assertThat(server.rig.context().events().recent())
        .extracting(Event.Notice::text)
        .contains(name + ": tracking on");
    Clients clients = server.rig.loop().clients();
    assertThat(clients.list().get(0).caller()).hasToString(name);
    clients.kick(clients.list().get(0).id());
    client.untilClosed();
    assertThat(clients.list()).isEmpty();
  }
}
