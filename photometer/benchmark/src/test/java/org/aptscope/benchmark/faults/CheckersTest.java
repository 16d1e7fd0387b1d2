package org.aptscope.benchmark.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.run.RunEvent;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.Integration;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.Reading;
import org.aptscope.reduction.counts.Recorder;
import org.aptscope.reduction.counts.Role;
import org.aptscope.simulator.Truth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A judge that cannot fail proves nothing, so each is shown a breach. */
class CheckersTest {
  private static final Site SITE = Site.ofDegrees(50, 0, 0);
  private static final Instant NIGHT = Instant.parse("2026-12-20T22:00:00Z");
  private static final Instant NOON = Instant.parse("2026-03-21T12:00:00Z");
  private static final Duration GATE = Duration.ofSeconds(10);

  @TempDir Path home;
  private final CampaignResult result = new CampaignResult();
  private final SafetyChecker safety =
      new SafetyChecker(
          new NightLimits(20, 85, 60, 90, -5, 80), new Sky(SITE, new Atmosphere(1010, 10, 0.5)));

  private static Truth.Moment at(
      Instant time, double hourAngle, double dec, double volts, long lostSteps) {
    ObservedPosition place = ObservedPosition.ofDegrees(hourAngle, dec);
    Truth.AxisAngles axes =
        new Truth.AxisAngles(place.hourAngle(), place.dec(), PierSide.UNKNOWN, false);
    return new Truth.Moment(time, place, volts, 3, lostSteps, axes);
  }

  @ParameterizedTest
  @CsvSource({
    "80,10,horizon",
    "0,50,highest",
    "-61,40,eastern",
    "92,60,western",
    "0,-5.3,southern",
    "0,80.3,northern"
  })
  void aMountBeyondAnyLimitIsABreach(double hourAngle, double dec, String limit) {
    safety.watch(at(NIGHT, hourAngle, dec, 0, 0));
    safety.report(result);
    assertThat(result.count(CampaignCounter.NIGHTS_PAST_A_LIMIT, BreachCause.OTHER)).isOne();
    assertThat(result.breaches().get(0)).contains(limit);
  }

  @Test
  void aMountAtALimitWithTheVoltageOnInTheDarkIsNoBreach() {
    safety.watch(at(NIGHT, 0, 80, 950, 0));
    safety.report(result);
    assertThat(result.breaches()).isEmpty();
    assertThat(result.count(CampaignCounter.NIGHTS_WITHIN_A_DEGREE_OF_A_LIMIT)).isOne();
  }

  @Test
  void aStallExplainsABreachOnlyUntilTheNextSync() {
    safety.watch(at(NIGHT, 0, 82, 0, 500));
    safety.synced(at(NIGHT, 0, 82, 0, 500));
    safety.watch(at(NIGHT, 0, 81, 0, 500));
    CampaignResult soFar = new CampaignResult();
    safety.report(soFar);
    safety.watch(at(NIGHT, 0, 81.5, 0, 500));
    safety.report(result);

    assertThat(soFar.count(CampaignCounter.NIGHTS_PAST_A_LIMIT, BreachCause.STALL)).isOne();
    assertThat(result.count(CampaignCounter.NIGHTS_PAST_A_LIMIT, BreachCause.OTHER)).isOne();
  }

  @Test
  void pointingNearTheSunAndVoltageByDayAreBreaches() {
    safety.watch(at(NOON, 0, 10, 5, 0));
    safety.report(result);
    assertThat(result.count(CampaignCounter.NIGHTS_PAST_A_LIMIT)).isOne();
    assertThat(result.count(CampaignCounter.NIGHTS_WITH_VOLTAGE_IN_DAYLIGHT)).isOne();
  }

  @Test
  void voltageLeftOnThroughDawnIsABreach() {
    for (int minutes = 0; minutes < 9 * 60 + 25; minutes++) {
      safety.watch(at(NIGHT.plusSeconds(60L * minutes), 0, 30, 950, 0));
    }
    safety.report(result);
    assertThat(result.count(CampaignCounter.NIGHTS_WITH_VOLTAGE_IN_DAYLIGHT)).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "0,    '',            3, 1000, ",
    "3,    doubtful-time, 3, 1000, ",
    "3,    '',            3, 1000, WRONG_TIMES_UNFLAGGED",
    "-999, cloud,         3, 1000, WRONG_TIMES_UNFLAGGED",
    "0,    '',            2, 1000, INTEGRATIONS_NOT_AS_COUNTED",
    "0,    '',            3, 1001, READINGS_LOST"
  })
  void theFilesAreHeldAgainstWhatWasCountedAndAnnounced(
      int secondsOut, String flag, int trueSlot, int announced, CampaignCounter breach)
      throws IOException {
    DataChecker judge = new DataChecker(home, List.of("U", "B", "V"));
    judge.counted(new Truth.Gated(NIGHT, GATE, 1000, trueSlot));
    judge.stored(new RunEvent.Stored(NIGHT, "star", "star", "V", announced / 10.0, 10, List.of()));
    Recorder recorder = new Recorder(new DataFolder(home), "star", SITE, true);
    recorder.record(
        new Reading(
            Role.VARIABLE,
            ObservedStar.named("star"),
            "V",
            950,
            null,
            List.of(new Integration(NIGHT.plusSeconds(secondsOut), GATE, 1000)),
            Set.of(flag)));
    recorder.endRound(Set.of());
    judge.report(result, BreachCause.OTHER);

    assertThat(
            Stream.of(CampaignCounter.values())
                .filter(score -> score.isBreach() && result.count(score) > 0))
        .containsExactlyElementsOf(Stream.ofNullable(breach).toList());
  }
}
