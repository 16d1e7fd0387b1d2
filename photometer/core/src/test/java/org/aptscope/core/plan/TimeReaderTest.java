package org.aptscope.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.reduction.time.SiteTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeReaderTest {
  private static TimeReader reader(String place, String now) {
    return switch (place) {
      case "Denver" -> reader("America/Denver", 39.74, -104.99, now);
      case "Canberra" -> reader("Australia/Sydney", -35.28, 149.13, now);
      case "Kathmandu" -> reader("Asia/Kathmandu", 27.7, 85.3, now);
      case "Lord Howe" -> reader("Australia/Lord_Howe", -31.55, 159.08, now);
      case "Apia" -> reader("Pacific/Apia", -13.83, -171.77, now);
      case "no zone" -> reader("UTC", 39.74, -104.99, now);
      default -> throw new IllegalArgumentException(place);
    };
  }

  private static TimeReader reader(String zone, double latitude, double longitude, String now) {
    return new TimeReader(
        new SiteTime(ZoneId.of(zone)), Site.ofDegrees(latitude, longitude, 0), instant(now));
  }

  private static Instant instant(String minute) {
    return Instant.parse(minute + ":00Z");
  }

  // 2026-12-21T03:00Z is 20:00 on the 20th in Denver, and 14:00 on the 21st in Canberra.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Denver    | 2026-12-21T03:00 | 23:00                     | 2026-12-21T06:00
      Denver    | 2026-12-21T03:00 | 11pm                      | 2026-12-21T06:00
      Denver    | 2026-12-21T03:00 | 11:30 p.m.                | 2026-12-21T06:30
      Denver    | 2026-12-21T03:00 | 11.30pm local             | 2026-12-21T06:30
      Denver    | 2026-12-21T03:00 | 12am                      | 2026-12-21T07:00
      Denver    | 2026-12-21T03:00 | midnight                  | 2026-12-21T07:00
      Denver    | 2026-12-21T03:00 | 7pm                       | 2026-12-22T02:00
      Denver    | 2026-12-21T03:00 | tonight 7pm               | 2026-12-21T02:00
      Denver    | 2026-12-21T03:00 | 3am tonight               | 2026-12-21T10:00
      Denver    | 2026-12-21T03:00 | tomorrow at 3am           | 2026-12-21T10:00
      Denver    | 2026-12-21T03:00 | tomorrow night 3am        | 2026-12-22T10:00
      Denver    | 2026-12-21T03:00 | tomorrow                  | 2026-12-22T03:00
      Denver    | 2026-12-21T03:00 | tonight                   | 2026-12-21T07:00
      Denver    | 2026-12-21T08:00 | tomorrow 5am              | 2026-12-21T12:00
      Denver    | 2026-12-21T16:00 | tomorrow 5am              | 2026-12-22T12:00
      Denver    | 2026-12-21T03:00 | 23:00Z                    | 2026-12-21T23:00
      Denver    | 2026-12-21T03:00 | 11pm UTC                  | 2026-12-21T23:00
      Denver    | 2026-12-21T03:00 | 23:00-05:00               | 2026-12-21T04:00
      Denver    | 2026-12-21T03:00 | 9:30 tonight              | 2026-12-21T04:30
          Denver    | 2026-12-21T03:00 | tonight at 3:30           | 2026-12-21T10:30
          Denver    | 2026-12-21T03:00 | 12:30 tonight             | 2026-12-21T07:30
          Denver    | 2026-12-21T03:00 | 05:30 tonight             | 2026-12-21T12:30
          Denver    | 2026-12-21T03:00 | midnight tonight          | 2026-12-21T07:00
          Denver    | 2026-12-21T03:00 | tomorrow night 10:15      | 2026-12-22T05:15
          Denver    | 2026-12-21T03:00 | 9:30 UTC tonight          | 2026-12-21T09:30
          Denver    | 2026-12-21T03:00 | noon                      | 2026-12-21T19:00
          Denver    | 2026-12-21T03:00 | 2026-02-28 21:30:00       | 2026-02-28T21:30
          Denver    | 2026-12-21T03:00 | 2026 2 28 21 30           | 2026-02-28T21:30
          Denver    | 2026-12-21T03:00 | 2026-12-20                | 2026-12-20T00:00
          Denver    | 2026-12-21T03:00 | 2026-12-20 local          | 2026-12-20T07:00
          Denver    | 2026-12-21T03:00 | 2026-12-20 11pm UTC       | 2026-12-20T23:00
          Denver    | 2026-12-21T03:00 | 2026-12-20 23:00 local    | 2026-12-21T06:00
      Denver    | 2026-12-21T03:00 | 20 Dec 2026 11pm          | 2026-12-21T06:00
      Denver    | 2026-12-21T03:00 | 2026-12-20 23:00 UT       | 2026-12-20T23:00
      Denver    | 2026-12-21T03:00 | 2026-12-20T23:00:00       | 2026-12-20T23:00
      Denver    | 2026-12-21T03:00 | 2026-12-20T23:00 local    | 2026-12-21T06:00
      Denver    | 2026-12-21T03:00 | 20261220230000            | 2026-12-20T23:00
      Denver    | 2026-12-21T03:00 | 2026-12-20.5              | 2026-12-20T12:00
      Denver    | 2026-12-21T03:00 | JD 2461395.0              | 2026-12-20T12:00
      Denver    | 2026-12-21T03:00 | now+2h                    | 2026-12-21T05:00
      Denver    | 2026-03-08T03:00 | 5am                       | 2026-03-08T11:00
      Denver    | 2026-11-01T03:00 | 5am                       | 2026-11-01T12:00
      Denver    | 2026-11-01T07:45 | 01:30                     | 2026-11-01T08:30
      Denver    | 2026-03-08T12:00 | 02:30                     | 2026-03-09T08:30
      Canberra  | 2026-12-21T03:00 | 11pm                      | 2026-12-21T12:00
      Canberra  | 2026-12-20T22:00 | tonight 3am               | 2026-12-21T16:00
      Kathmandu | 2026-12-21T03:00 | 23:00                     | 2026-12-21T17:15
      no zone   | 2026-12-21T03:00 | 23:00                     | 2026-12-21T23:00
      no zone   | 2026-12-21T03:00 | 2026-12-20 23:00          | 2026-12-20T23:00
      no zone   | 2026-12-21T03:00 | tomorrow 3am              | 2026-12-22T03:00
      """)
  void readsAMoment(String place, String now, String typed, String utc) {
    assertThat(reader(place, now).at(typed)).isEqualTo(instant(utc));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Denver    | 2026-03-08T03:00 | 2:30am           | does not happen, as on 2026-03-08
      Denver    | 2026-01-01T03:00 | 2026-03-08 2am   | does not happen
          Denver    | 2026-12-21T03:00 | 6:00 tonight     | add am or pm
          no zone   | 2026-12-21T03:00 | 9:30 tonight     | add am or pm
      Denver    | 2026-11-01T03:00 | 01:30            | 2026-11-01 07:30 UTC for the first or 2026-11-01 08:30 UTC
      Lord Howe | 2026-04-04T09:00 | 01:45            | 2026-04-04 14:45 UTC for the first or 2026-04-04 15:15 UTC
      Denver    | 2026-12-21T03:00 | 13pm             | 1 to 12
      Denver    | 2026-12-21T03:00 | 25:00            | no such time
      Denver    | 2026-12-21T03:00 | 11pm EST         | write it like
      Denver    | 2026-12-21T03:00 | tomorrow 11      | write it like
      """)
  void refusesWhatIsNoTimeOrTwo(String place, String now, String typed, String why) {
    assertThatThrownBy(() -> reader(place, now).at(typed))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(why);
  }

  @ParameterizedTest
  @CsvSource({
    "Denver, 2026-12-21T03:00, tonight, 2026-12-20 20:00",
    "Denver, 2026-12-21T08:00, tonight, 2026-12-21 01:00",
    "Denver, 2026-12-21T08:00, tomorrow, 2026-12-21 12:00",
    "Denver, 2026-12-21T16:00, tonight, 2026-12-21 12:00",
    "Denver, 2026-12-21T16:00, tomorrow, 2026-12-22 12:00",
    "Canberra, 2026-12-20T22:00, tomorrow, 2026-12-22 14:00"
  })
  void aNightIsNamedAfterItsLocalEvening(String place, String now, String typed, String local) {
    TimeReader reader = reader(place, now);
    assertThat(reader.siteTime().bareDateAndMinute(reader.start(typed))).isEqualTo(local);
  }

  @ParameterizedTest
  @CsvSource({
    "Denver, 2026-12-20",
    "Canberra, 2026-12-20",
    "Apia, 2026-12-19",
    "no zone, 2026-12-20"
  })
  void aDateAloneIsAnEveningToAPlanAndMidnightUtcToAllElse(String place, LocalDate filedUnder) {
    TimeReader reader = reader(place, "2026-12-01T16:00");
    assertThat(reader.siteTime().bareDateAndMinute(reader.planFrom("20 Dec 2026")))
        .startsWith("2026-12-20 1");
    assertThat(reader.evening("2026-12-20")).isEqualTo(filedUnder);
    assertThat(
            List.of(
                reader.start("2026-12-20"),
                reader.end("2026-12-20", null),
                reader.planFrom("2026-12-20T00:00Z")))
        .containsOnly(instant("2026-12-20T00:00"));
  }

  @Test
  void aProgramsTimesAreUtcUnlessTheySayLocal() {
    TimeReader person = reader("Denver", "2026-12-21T03:00");
    TimeReader program = new TimeReader(person.siteTime(), person.site(), person.now(), false);
    assertThat(program.end("03:30", null)).isEqualTo(instant("2026-12-21T03:30"));
    assertThat(program.at("2026-12-21 3:30 am")).isEqualTo(instant("2026-12-21T03:30"));
    assertThat(program.end("03:30 local", null)).isEqualTo(instant("2026-12-21T10:30"));
  }

  @Test
  void anEndIsInTheNightThatItsStartNames() {
    TimeReader reader = reader("Denver", "2026-12-21T03:00");
    assertThat(reader.end("3am", "tomorrow")).isEqualTo(instant("2026-12-22T10:00"));
    assertThat(reader.end("3am", "now+1h")).isEqualTo(instant("2026-12-21T10:00"));
    // A start that has just been missed must be refused, not put off for a day.
    assertThat(reader.end("3am", "19:55")).isBefore(reader.start("19:55"));
    assertThat(reader.end("tomorrow", null))
        .isBetween(instant("2026-12-21T18:00"), instant("2026-12-21T20:00"));
  }

  @Test
  void whatIsShownHasUtcBesideIt() {
    SiteTime denver = new SiteTime(ZoneId.of("America/Denver"));
    assertThat(denver.span(instant("2026-11-01T07:30"), instant("2026-11-01T08:30")))
        .isEqualTo("01:30 to 01:30 local (07:30 to 08:30 UTC)");
    assertThat(denver.dateAndSecond(instant("2026-12-21T06:00")))
        .isEqualTo("2026-12-20 23:00:00 local (2026-12-21 06:00:00 UTC)");
    assertThat(new SiteTime(ZoneId.of("Etc/UTC")).dateAndMinute(instant("2026-12-21T06:00")))
        .isEqualTo("2026-12-21 06:00 UTC");
  }
}
