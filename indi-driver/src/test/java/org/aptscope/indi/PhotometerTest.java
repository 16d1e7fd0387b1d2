package org.aptscope.indi;

import static org.aptscope.indi.IndiTestClient.last;
import static org.aptscope.indi.IndiTestClient.states;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PhotometerTest {
  @TempDir Path home;

  @Test
  void theWheelCountsFromOneAndGoesBusyThenOk() throws IOException {
    try (IndiFixture server = new IndiFixture(Rig.in(home))) {
      IndiTestClient client = server.connected("APT Filter Wheel");
      assertThat(client.definition("FILTER_SLOT")).contains("min='1' max='6' step='1'");
      assertThat(client.value("FILTER_NAME", "FILTER_SLOT_NAME_5"))
          .isEqualTo(server.rig.snapshot().wheel().names().get(4));
      for (int again = 0; again < 2; again++) {
        List<String> heard = new ArrayList<>(client.write("FILTER_SLOT", "FILTER_SLOT_VALUE", 5));
        server.pass(15);
        heard.addAll(client.unread());
        assertThat(states("FILTER_SLOT", heard)).endsWith("Busy", "Ok");
        assertThat(server.rig.snapshot().wheel().slot()).isEqualTo(5);
      }
      for (String slot : List.of("0", "7", "2.5")) {
        assertThat(last("FILTER_SLOT", client.write("FILTER_SLOT", "FILTER_SLOT_VALUE", slot)))
            .contains("state='Alert'", "from 1 to 6", ">5<");
      }
    }
  }

  @Test
  void theVoltageMayBeLoweredButNotRaised() throws IOException {
    try (IndiFixture server = new IndiFixture(Rig.in(home))) {
      IndiTestClient client = server.connected("APT Photometer");
      assertThat(last("PHOTOMETER_POWER", client.turnOn("PHOTOMETER_POWER", "POWER_ON")))
          .contains("state='Alert'", "tube.clients_may_raise", "'POWER_OFF'>On<");
      assertThat(last("PHOTOMETER_SET_POINT", client.write("PHOTOMETER_SET_POINT", "VOLTS", 1000)))
          .contains("state='Alert'", ">950<");
      assertThat(last("PHOTOMETER_SET_POINT", client.write("PHOTOMETER_SET_POINT", "VOLTS", 900)))
          .contains("state='Ok'", ">900<");

      server.rig.perform(new PmtCommand.Power(true));
      server.pass(15);
      assertThat(client.state("PHOTOMETER_POWER")).isEqualTo("Ok");
      assertThat(client.number("PHOTOMETER_VOLTAGE", "VOLTS")).isCloseTo(900, within(20.0));
      assertThat(client.number("PHOTOMETER_COUNT_RATE", "RATE")).isPositive();
      client.turnOn("PHOTOMETER_POWER", "POWER_OFF");
      assertThat(server.rig.snapshot().pmt().on()).isFalse();
    }
  }
}
