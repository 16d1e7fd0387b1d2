package org.aptscope.testbed.run;

import static org.aptscope.core.Event.Alert.Kind.NEEDS_PERSON;
import static org.aptscope.core.Event.Alert.Kind.RESTARTED;
import static org.aptscope.core.Event.Alert.Kind.STARTED;
import static org.aptscope.core.Event.Alert.Kind.SUMMARY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.Event;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.roof.RoofCommand;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.time.Clock;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.disk.FaultyFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nights of about half an hour, at a latitude where midsummer is near. */
class EveryNightTest {
  private static final Instant FIRST_EVENING = Instant.parse("2027-05-19T23:00:00Z");
  private static final Instant LAST_LIGHT_NIGHTS = Instant.parse("2027-07-20T23:00:00Z");
  private static final Site NORTH = Site.ofDegrees(57.6, 0, 0);
  private static final RunCommand EVERY_NIGHT = new RunCommand.Auto(null, true);

  @TempDir Path home;
  private final FaultyFileSystem disk = new FaultyFileSystem();
  private final List<Event.Alert> alerts = new ArrayList<>();

  private RigBuilder builder(Instant start) {
    return Rig.in(disk.wrap(home))
        .site(NORTH)
        .start(start)
        .beginning(RigBuilder.Beginning.CONTINUED);
  }

  private Rig heard(Rig rig) {
    rig.context()
        .events()
        .subscribe(
            event -> {
              if (event instanceof Event.Alert alert && !rig.hasCrashed()) {
                alerts.add(alert);
              }
            });
    return rig;
  }

  private List<Event.Alert.Kind> kinds() {
    return alerts.stream().map(Event.Alert::kind).toList();
  }

  /** Skips to a later evening, and lets its night pass. */
  private static void passNight(Rig rig, String evening) {
    Clock clock = rig.context().clock();
    clock.sleep(Duration.between(clock.now(), Instant.parse(evening + "T23:01:00Z")));
    rig.pass(Duration.ofHours(2));
  }

  private Path report(String night) {
    return home.resolve("reports/" + night + "_night.html");
  }

  @Test
  void itGoesOnAcrossARestartUntilItIsStopped() throws IOException {
    try (Rig rig = heard(builder(FIRST_EVENING).open())) {
      rig.perform(EVERY_NIGHT);
      rig.pass(Duration.ofHours(1));
    }
    try (Rig rig = heard(builder(FIRST_EVENING.plus(Duration.ofHours(23))).open())) {
      assertThat(rig.snapshot().run().everyNight()).isTrue();
      passNight(rig, "2027-05-20");
      assertThat(rig.snapshot().mount().parked()).isTrue();
      rig.perform(new RunCommand.End());
    }
    try (Rig rig = heard(builder(LAST_LIGHT_NIGHTS.plus(Duration.ofDays(4))).open())) {
      assertThat(rig.snapshot().run().everyNight()).isFalse();
      passNight(rig, "2027-07-24");
    }
    assertThat(report("2027-05-19")).content().contains(" points");
    assertThat(report("2027-05-20")).content().contains(" points");
    assertThat(report("2027-07-24")).doesNotExist();
    assertThat(kinds()).containsExactly(STARTED, SUMMARY, STARTED, SUMMARY);
  }

  @Test
  void nightsWithNoDarknessDoNotEndIt() throws IOException {
    try (Rig rig = heard(builder(LAST_LIGHT_NIGHTS).open())) {
      assertThat(rig.submit(EVERY_NIGHT)).isInstanceOf(Outcome.Done.class);
      passNight(rig, "2027-07-21");
      assertThat(alerts).isEmpty();
      passNight(rig, "2027-07-24");
    }
    assertThat(report("2027-07-24")).content().contains(" points");
  }

  @Test
  void aListThatCannotBeReadIsToldOnceAndTriedAgain() throws IOException {
    try (Rig rig = heard(builder(LAST_LIGHT_NIGHTS).open())) {
      rig.perform(EVERY_NIGHT);
      Path list = Files.writeString(home.resolve(Programmes.FILE), "var_name,oops\nX,\"\n");
      passNight(rig, "2027-07-23");
      Files.delete(list);
      passNight(rig, "2027-07-24");
    }
    assertThat(kinds()).containsExactly(NEEDS_PERSON, STARTED, SUMMARY);
  }

  @Test
  void whatAPersonParkedStaysParkedUntilTheyResume() throws IOException {
    try (Rig rig = heard(builder(LAST_LIGHT_NIGHTS).open())) {
      rig.perform(EVERY_NIGHT);
      rig.perform(new MountCommand.Park());
      AtomicBoolean unparked = new AtomicBoolean();
      rig.when(() -> !rig.snapshot().mount().parked(), () -> unparked.set(true));
      passNight(rig, "2027-07-23");
      assertThat(unparked).isFalse();
      assertThat(kinds()).containsExactly(NEEDS_PERSON, SUMMARY);
      rig.perform(new RunCommand.Resume());
      passNight(rig, "2027-07-24");
    }
    assertThat(report("2027-07-23")).content().doesNotContain(" points");
    assertThat(report("2027-07-24")).content().contains(" points");
  }

  @Test
  void aRoofThatAPersonClosedStaysClosedOnLaterNights() throws IOException {
    try (Rig rig =
        heard(
            builder(LAST_LIGHT_NIGHTS.plus(Duration.ofDays(1)))
                .roof()
                .set(RoofSettings.LEAST_NIGHT, 0)
                .open())) {
      rig.pass(Duration.ofMinutes(12));
      rig.perform(EVERY_NIGHT);
      rig.perform(new RoofCommand.Close(false));
      AtomicBoolean opened = new AtomicBoolean();
      rig.when(() -> rig.simulator().roof().opening() > 0, () -> opened.set(true));
      passNight(rig, "2027-07-23");
      assertThat(opened).isFalse();
      assertThat(kinds()).containsExactly(NEEDS_PERSON, SUMMARY);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 240})
  void aCrashIsToldAndJournalledAndItsNightIsReported(int minutesDown) throws IOException {
    RigBuilder builder = builder(FIRST_EVENING).beginning(RigBuilder.Beginning.ALIGNED);
    Rig crashed = heard(builder.open());
    crashed.when(
        () -> crashed.snapshot().run().rounds() == 2,
        () -> {
          disk.freeze(true);
          crashed.crash();
        });
    crashed.submit(EVERY_NIGHT);
    disk.freeze(false);
    crashed.context().clock().sleep(Duration.ofMinutes(minutesDown));
    try (Rig rig = heard(builder.restart(crashed))) {
      assertThat(rig.snapshot().run().schedule())
          .isEqualTo(crashed.snapshot().run().schedule().endingBy(null));
      rig.pass(Duration.ofMinutes(15));
      assertThat(rig.snapshot().mount().parked()).isTrue();
      assertThat(rig.snapshot().run().resumable()).isFalse();
      assertThat(rig.snapshot().run().everyNight()).isTrue();
    }
    assertThat(kinds()).containsExactly(STARTED, RESTARTED, SUMMARY);
    assertThat(Files.readAllLines(home.resolve("runs.csv")))
        .filteredOn(row -> row.contains("crash"))
        .singleElement()
        .asString()
        .contains(",adaptive,2,");
    assertThat(report("2027-05-19")).content().contains(" points");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCrashJustBeforeTheReportDoesNotLoseIt(boolean everyNight) throws IOException {
    try (Rig rig = builder(FIRST_EVENING).open()) {
      rig.when(() -> rig.snapshot().run().rounds() == 1, rig.loop()::requestClose);
      rig.submit(new RunCommand.Auto(null, everyNight));
    }
    Files.delete(home.resolve("simulated-unfinished-run.csv"));
    try (Rig rig = builder(FIRST_EVENING.plus(Duration.ofHours(6))).open()) {
      rig.pass(Duration.ofMinutes(1));
    }
    assertThat(report("2027-05-19")).content().contains(" points");
  }

  @Test
  void aStopInASlewBetweenTwoNightsHoldsTheNextOne() throws IOException {
    try (Rig rig = heard(builder(FIRST_EVENING).open())) {
      rig.submit(EVERY_NIGHT);
      rig.pass(Duration.ofHours(3));
      rig.perform(new MountCommand.Unpark());
      rig.submit(
          new MountCommand.Goto(new MountTarget.HourAngle(ObservedPosition.ofDegrees(0, 60))));
      rig.pass(Duration.ofSeconds(2));
      rig.submit(new MountCommand.Stop());
      rig.pass(Duration.ofSeconds(10));
      double stoppedAt = rig.truth().pointing().dec().degrees();
      alerts.clear();
      passNight(rig, "2027-05-20");

      assertThat(kinds()).contains(NEEDS_PERSON);
      assertThat(rig.truth().pointing().dec().degrees()).isCloseTo(stoppedAt, within(0.5));
    }
  }
}
