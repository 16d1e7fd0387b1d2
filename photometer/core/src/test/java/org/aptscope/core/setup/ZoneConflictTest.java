package org.aptscope.core.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneId;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.core.settings.Location;
import org.aptscope.files.Columns;
import org.aptscope.files.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZoneConflictTest {
  @ParameterizedTest
  @CsvSource({
    "39.74,-104.99,America/Denver", "39.74,-104.99,US/Mountain", "25.9,-97.5,America/Chicago",
        "39.47,75.99,Asia/Shanghai",
    "39.47,75.99,PRC", "42.88,-8.54,Europe/Madrid", "39.87,4.3,Europe/Madrid",
        "1.87,-157.4,Pacific/Kiritimati",
    "-13.8,-171.8,Pacific/Apia", "27.5,95,Asia/Calcutta", "-35.3,149.1,UTC+10",
        "64.5,-165.4,America/Nome",
    "-53.2,-70.9,America/Punta_Arenas", "78.2,15.6,Europe/Oslo", "5.5,95.3,Asia/Jakarta",
        "-4.2,-69.9,America/Bogota",
    "-24.6,-70.4,UTC", "-16.5,-179.9,Pacific/Fiji"
  })
  void aSiteInItsZonePasses(double latitude, double longitude, ZoneId zone) {
    assertThat(ZoneConflict.find(Site.ofDegrees(latitude, longitude, 0), zone)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "39.74,104.99,America/Denver,EAST_WEST", "53.3,6.26,Europe/Dublin,EAST_WEST",
        "1.87,157.4,Pacific/Kiritimati,EAST_WEST",
    "-36.9,-174.8,Pacific/Auckland,EAST_WEST", "35.28,149.13,Australia/Canberra,NORTH_SOUTH",
        "12,-77,America/Lima,NORTH_SOUTH",
    "33.4,70.6,America/Santiago,BOTH_SIGNS", "13.4,52.5,Europe/Berlin,SWAPPED",
        "-74,40.7,America/New_York,SWAPPED",
    "34,-118.2,America/New_York,UNKNOWN", "51.44,0.17,America/Denver,UNKNOWN",
        "39.74,104.99,UTC-7,EAST_WEST"
  })
  void aMistakeIsNamed(
      double latitude, double longitude, ZoneId zone, ZoneConflict.Mistake mistake) {
    assertThat(ZoneConflict.find(Site.ofDegrees(latitude, longitude, 0), zone))
        .map(ZoneConflict::mistake)
        .contains(mistake);
  }

  @Test
  void everyZonesOwnCityPasses() {
    Table.open(
            "cities",
            ZoneCities.class.getResourceAsStream("zone-cities.csv"),
            Columns.of("zone", "latitude", "longitude"))
        .rows()
        .stream()
        .filter(row -> ZoneId.getAvailableZoneIds().contains(row.text("zone")))
        .forEach(
            row ->
                assertThat(
                        ZoneConflict.find(
                            Site.ofDegrees(row.number("latitude"), row.number("longitude"), 0),
                            ZoneId.of(row.text("zone"))))
                    .as(row.text("zone"))
                    .isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "america/denver,America/Denver",
    "New York,America/New_York",
    "São Paulo,America/Sao_Paulo",
    "utc,UTC",
    "GMT-7,UTC-07:00",
    "+5:30,UTC+05:30"
  })
  void aZoneIsReadAsTyped(String typed, String zone) {
    assertThat(ZoneNames.parse(typed, Location.CRAYFORD).getId()).isEqualTo(zone);
  }

  @ParameterizedTest
  @CsvSource({
    "America/Denvre,mean America/Denver",
    "Australia/Sidney,mean Australia/Sydney",
    "Eastern,mean Canada/Eastern or US/Eastern",
    "BST,are Europe/London",
    "UTC+25,are Europe/London"
  })
  void aWrongZoneGetsSuggestions(String typed, String suggestion) {
    assertThatThrownBy(() -> ZoneNames.parse(typed, Location.CRAYFORD))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(suggestion);
  }
}
