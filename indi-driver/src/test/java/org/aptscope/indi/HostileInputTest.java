package org.aptscope.indi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.testbed.Rig;
import org.aptscope.wire.indi.IndiFramer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostileInputTest {
  private static final String PARK =
      "<newSwitchVector device='APT Mount' name='TELESCOPE_PARK'>"
          + "<oneSwitch name='PARK'>On</oneSwitch></newSwitchVector>";

  private IndiFixture server;
  private IndiTestClient observer;

  @BeforeEach
  void start(@TempDir Path home) throws IOException {
    server = new IndiFixture(Rig.in(home));
    observer = server.connected("APT Mount");
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  @Test
  void badInputClosesThatClientAloneAndMovesNothing(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("switch"), "On");
    String entity = PARK.replace(">On<", ">&on;<");
    for (String input :
        List.of(
            "<a></b>" + PARK,
            "</a>" + PARK,
            "<<<>>>&&&" + PARK,
            "\0\1 ÿ" + PARK,
            "<newSwitchVector device=unquoted/>" + PARK,
            PARK.replace(">On<", ">On\1<"),
            PARK.replace(">On<", ">On" + " ".repeat(IndiFramer.MAX_BYTES) + "<"),
            "<a>".repeat(1000) + PARK,
            entity,
            "<!DOCTYPE a [<!ENTITY on 'On'>]>" + entity,
            "<!DOCTYPE a [<!ENTITY on SYSTEM '" + file.toUri() + "'>]>" + entity,
            "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Type: text/plain\r\n\r\n" + PARK,
            "PATCH / HTTP/1.1\r\nHost: localhost\r\n\r\n" + PARK)) {
      IndiTestClient hostile = server.client("APT Mount");
      hostile.send(input);
      assertThat(hostile.untilClosed()).as(input).allMatch(line -> line.contains("[ERROR]"));
      assertThat(observer.value("TELESCOPE_PARK", "PARK")).as(input).isEqualTo("Off");
    }
    server.until(() -> server.rig.loop().clients().list().size() == 1);
  }

  @Test
  void halfAMessageIsNotObeyedWhenItsSenderGoes() throws IOException {
    IndiTestClient client = server.client("APT Mount");
    client.send(PARK.substring(0, PARK.length() - 1));
    client.socket.shutdownOutput();
    assertThat(client.untilClosed()).isEmpty();
    assertThat(observer.value("TELESCOPE_PARK", "PARK")).isEqualTo("Off");
  }

  @Test
  void aClientThatAsksMuchAndNeverReadsIsMadeToWait() throws IOException {
    IndiTestClient deaf = server.client("APT Mount");
    deaf.send("<getProperties version='1.7'/>".repeat(1000) + PARK);
    for (int i = 0; i < 50; i++) {
      assertThat(observer.value("TELESCOPE_PARK", "PARK")).isEqualTo("Off");
    }
  }

  @Test
  void aSlowReaderSurvivesAnothersFloodAndEndsUpToDate() throws IOException {
    IndiTestClient slow = server.connected("APT Mount");
    String track = observer.vector("Switch", "ON_COORD_SET", "TRACK", "On");
    for (int i = 0; i < 25; i++) {
      observer.ask(track.repeat(100));
    }
    observer.turnOn("ON_COORD_SET", "SYNC");
    List<String> heard = slow.unread();
    assertThat(heard).hasSizeLessThan(2000);
    assertThat(IndiTestClient.last("ON_COORD_SET", heard)).contains("name='SYNC'>On<");
  }
}
