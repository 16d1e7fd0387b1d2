package org.aptscope.lx200.meade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.aptscope.astro.Angle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Lx200AnglesTest {
  @Test
  void anglesAreRoundedBeforeTheyAreSplit() {
    assertThat(Lx200Angles.hours(Angle.ofHours(5 + 59.9999 / 60), true)).isEqualTo("06:00:00");
    assertThat(Lx200Angles.hours(Angle.ofHours(23.99999), true)).isEqualTo("00:00:00");
    assertThat(Lx200Angles.hours(Angle.ofHours(23.99), false)).isEqualTo("23:59.4");
    assertThat(Lx200Angles.hours(Angle.ofHours(23.9999), false)).isEqualTo("00:00.0");
    assertThat(Lx200Angles.signed(Angle.ofDegrees(89.99999), true)).isEqualTo("+90ß00:00");
    assertThat(Lx200Angles.turn(Angle.ofDegrees(359.99999), true)).isEqualTo("000ß00:00");
  }

  @Test
  void theSignOfLessThanADegreeIsKept() {
    assertThat(Lx200Angles.signed(Angle.ofDegrees(-0.5), true)).isEqualTo("-00ß30:00");
    assertThat(Lx200Angles.signed(Angle.ofDegrees(-0.5), false)).isEqualTo("-00ß30");
  }

  @ParameterizedTest
  @CsvSource({
    "05:30:36,5.51",
    "' 05:30:36',5.51",
    "05:30.6,5.51",
    "05:30:01.80,5.5005",
    "24:00:00,24"
  })
  void everyClientsRightAscensionIsRead(String text, double hours) {
    assertThat(Lx200Angles.parseHours(text).orElseThrow().hours()).isCloseTo(hours, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "+19*36:00,19.6",
    "+19ß36:00,19.6",
    "+19:36:00,19.6",
    "' +19*36',19.6",
    "+19*36:01.8,19.6005",
    "-00*30:00,-0.5",
    "+90*00:00,90"
  })
  void everyClientsDeclinationIsRead(String text, double degrees) {
    assertThat(Lx200Angles.parseDegrees(text, 90).orElseThrow().degrees())
        .isCloseTo(degrees, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "5", "05:60:00", "05:30:60", "NaN:00", "05:30:00x", "91:00:00"})
  void nonsenseIsNeither(String text) {
    assertThat(Lx200Angles.parseHours(text)).isEmpty();
    assertThat(Lx200Angles.parseDegrees(text, 90)).isEmpty();
  }
}
