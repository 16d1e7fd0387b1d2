package org.aptscope.drivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.aptscope.astro.BadInput;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhotometerUrlTest {
  private static Settings with(String url) {
    return Settings.DEFAULTS.with(PhotometerKind.URL, url);
  }

  @ParameterizedTest
  @CsvSource({
    "APT, apt",
    "SSP-3, ssp3",
    "ssp5:/dev/ttyUSB0, ssp5:/dev/ttyUSB0",
    "ssp3:///dev/ttyUSB0, ssp3:/dev/ttyUSB0",
    "ssp3:COM3, ssp3:COM3",
    "ssp3:/dev/serial/by-path/pci-0:1.0-port0, ssp3:/dev/serial/by-path/pci-0:1.0-port0",
    "ssp3://dome.local:4001/, ssp3://dome.local:4001",
    "ssp5://[::1]:4001, ssp5://[::1]:4001"
  })
  void takes(String typed, String meant) {
    assertThat(PhotometerUrl.chosen(with(typed))).hasToString(meant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "ssp4",
        "ssp3:",
        "apt:/dev/ttyUSB0",
        "ssp3://dome",
        "ssp3://dome:70000",
        "ssp3:dome:4001"
      })
  void refuses(String typed) {
    assertThatThrownBy(() -> PhotometerUrl.chosen(with(typed))).isInstanceOf(BadInput.class);
  }

  @Test
  void anSspChangesOnlyTheDefaultsAndOnlyWhileItIsChosen() {
    assertThat(with("ssp3").get(RunSettings.PINHOLE)).isEqualTo(102);
    assertThat(with("ssp3").with(PhotometerKind.URL, "apt").get(RunSettings.PINHOLE)).isEqualTo(60);
    assertThat(
            Settings.DEFAULTS
                .with(RunSettings.PINHOLE, 60.0)
                .with(PhotometerKind.URL, "ssp3")
                .get(RunSettings.PINHOLE))
        .isEqualTo(60);
  }
}
