package org.aptscope.wire.indi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IndiNumbersTest {
  @ParameterizedTest
  @CsvSource({
    "5.5000000000000000000, 5.5",
    "1e-05, 0.00001",
    "+.5, 0.5",
    "-0:30:00, -0.5",
    "-0:30, -0.5",
    "12 15 36, 12.26",
    "12;15;36.0, 12.26",
    "1:59:60.00, 2"
  })
  void decimalAndSexagesimalAreReadWithTheSignOverTheWhole(String text, double value) {
    assertThat(IndiNumbers.parse(text).orElseThrow()).isCloseTo(value, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "north", "NaN", "Infinity", "1,5", "5d", "0x10", "1:-30", "1:75", "1.5 2"})
  void anythingElseIsNotANumber(String text) {
    assertThat(IndiNumbers.parse(text)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1e-7, 0.0000001",
    "2461395.33333, 2461395.33333",
    "1e8, 100000000",
    "-0.0, 0",
    "NaN, 0"
  })
  void numbersGoOutAsPlainDecimals(double value, String text) {
    assertThat(IndiNumbers.format(value)).isEqualTo(text);
  }
}
