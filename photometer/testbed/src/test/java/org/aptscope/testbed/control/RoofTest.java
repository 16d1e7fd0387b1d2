package org.aptscope.testbed.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Command;
import org.aptscope.core.Event.Alert;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.roof.RoofCommand;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.task.Task;
import org.aptscope.drivers.manual.ManualMount;
import org.aptscope.simulator.SimulatedRoof;
import org.aptscope.simulator.SimulatedWeather.Kind;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.disk.FaultyFileSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The roof and the weather, judged by the simulator's truth. */
class RoofTest {
  private static final Command OPEN = new RoofCommand.Open(false);
  private static final Command CLOSE = new RoofCommand.Close(false);

  @TempDir Path home;
  private final List<Alert.Kind> alerts = new ArrayList<>();
  private final FaultyFileSystem disk = new FaultyFileSystem();
  private RigBuilder builder;
  private Rig rig;
  private SimulatedRoof roof;

  @BeforeEach
  void choose() {
    builder = Rig.in(disk.wrap(home)).scenario("ideal").set(PmtSettings.WARM_UP, 0).roof();
  }

  @AfterEach
  void end() {
    rig.close();
  }

  /** Leaves the mount parked, the roof closed and the weather safe. */
  private void start() throws IOException {
    rig = builder.open();
    roof = rig.simulator().roof();
    minutes(11);
    assertThat(roof.opening()).isZero();
    listen();
  }

  private void listen() {
    rig.context()
        .events()
        .subscribe(
            event -> {
              if (event instanceof Alert alert
                  && alert.kind() != Alert.Kind.STARTED
                  && alert.kind() != Alert.Kind.SUMMARY) {
                alerts.add(alert.kind());
              }
            });
  }

  /** Leaves the roof open and the mount tracking a star. */
  private void startTracking() throws IOException {
    start();
    rig.perform(OPEN);
    minutes(1);
    rig.perform(new MountCommand.Unpark());
    rig.perform(
        new MountCommand.Goto(
            new MountTarget.Catalogue(
                new StarCatalogue().find("Mirach").orElseThrow().place(rig.context().skyNow()))));
  }

  private void restart() throws IOException {
    rig.crash();
    rig = builder.restart(rig);
    listen();
  }

  private void minutes(double count) {
    rig.pass(Duration.ofSeconds(Math.round(count * 60)));
  }

  private Instant in(double minutes) {
    return rig.truth().time().plusSeconds(Math.round(minutes * 60));
  }

  private void spell(Kind kind, double after, int minutes) {
    rig.simulator().weather().add(kind, in(after), Duration.ofMinutes(minutes));
  }

  private Refusal refusal(Command command) {
    return rig.submit(command) instanceof Outcome.Denied denied ? denied.reason() : null;
  }

  private void runFor(int minutes) {
    assertThat(refusal(SafetyFixture.run(in(minutes)))).isNull();
  }

  private void finishRun() {
    assertThat(
            rig.until(
                () -> rig.snapshot().run().phase() == RunState.Phase.IDLE, Duration.ofHours(3)))
        .isTrue();
  }

  /** How far the roof is open at each of these minutes from now, once they have passed. */
  private List<Double> openingAt(int... minutes) {
    List<Double> seen = new ArrayList<>();
    for (int minute : minutes) {
      rig.after(Duration.ofMinutes(minute), () -> seen.add(roof.opening()));
    }
    return seen;
  }

  private void assertSafelyClosed() {
    assertThat(roof.opening()).isZero();
    assertThat(roof.hit()).isEmpty();
    assertThat(rig.snapshot().mount().parked()).isTrue();
    assertThat(rig.snapshot().alarm()).isNull();
  }

  @Test
  void aRunOpensItAndClosesItWithOneOrderEach() throws IOException {
    start();
    int before = roof.orders();
    assertThat(refusal(new MountCommand.Unpark())).isEqualTo(Refusal.ROOF_CLOSED);
    runFor(15);

    assertThat(rig.snapshot().run().rounds()).isPositive();
    assertThat(roof.orders() - before).isEqualTo(2);
    assertThat(alerts).isEmpty();
    assertSafelyClosed();
  }

  @Test
  void rainClosesItAndTheRunReopensAfterTenUnbrokenMinutes() throws IOException {
    start();
    spell(Kind.RAIN, 10, 5);
    spell(Kind.RAIN, 22, 1);
    List<Double> seen = openingAt(9, 13, 32, 35);
    runFor(45);
    finishRun();

    assertThat(seen).containsExactly(1.0, 0.0, 0.0, 1.0);
    assertThat(alerts).containsExactly(Alert.Kind.CLOSED_FOR_WEATHER, Alert.Kind.REOPENED);
    assertSafelyClosed();
  }

  @Test
  void cloudOnlyPauses() throws IOException {
    start();
    spell(Kind.OVERCAST, 5, 10);
    runFor(25);
    minutes(8);
    assertThat(rig.snapshot().run().pauseReason()).isEqualTo(PauseReason.WEATHER);
    assertThat(roof.opening()).isOne();

    finishRun();
    assertThat(rig.snapshot().run().rounds()).isPositive();
    assertThat(alerts).isEmpty();
  }

  @Test
  void itDoesNotReopenJustBeforeDawn() throws IOException {
    builder.start(Instant.parse("2026-12-21T05:40:00Z")).set(RunSettings.LOWEST, 10.0);
    start();
    spell(Kind.RAIN, 5, 15);
    List<Double> seen = openingAt(4, 35);
    runFor(120);
    finishRun();

    assertThat(seen).containsExactly(1.0, 0.0);
    assertThat(alerts).containsExactly(Alert.Kind.CLOSED_FOR_WEATHER);
  }

  @ParameterizedTest
  @EnumSource(names = {"RAIN", "SILENT_STATION"})
  void badWeatherClosesItWithNoRunAndUnderALock(Kind kind) throws IOException {
    startTracking();
    rig.perform(new ObservatoryCommand.Lock());
    spell(kind, 0, 20);
    minutes(4);

    assertSafelyClosed();
    assertThat(refusal(new RoofCommand.Open(true))).isEqualTo(Refusal.UNSAFE_WEATHER);
  }

  @Test
  void rainTurnsAnOpeningRoofBack() throws IOException {
    start();
    rig.perform(OPEN);
    spell(Kind.RAIN, 0.3, 5);
    minutes(0.8);
    assertSafelyClosed();
  }

  @Test
  void dawnClosesWhatAPersonOpenedAndTheyMayOpenItAgain() throws IOException {
    builder.start(Instant.parse("2026-12-21T06:50:00Z"));
    start();
    rig.perform(OPEN);
    minutes(15);
    assertThat(roof.opening()).isOne();
    minutes(15);
    assertSafelyClosed();

    rig.perform(OPEN);
    minutes(5);
    assertThat(roof.opening()).isOne();
  }

  @Test
  void aStuckRoofRaisesTheAlarmAndIsOrderedAgainOnlyAfterItsTravel() throws IOException {
    start();
    rig.perform(OPEN);
    minutes(1);
    int before = roof.orders();
    spell(Kind.RAIN, 0, 30);
    minutes(0.3);
    roof.stick(true);
    minutes(1.5);
    assertThat(roof.orders() - before).isOne();
    minutes(0.5);
    assertThat(roof.orders() - before).isEqualTo(2);
    assertThat(rig.snapshot().alarm()).isNotNull();

    roof.stick(false);
    minutes(3);
    assertSafelyClosed();
  }

  @Test
  void aRoofThatDoesNotOpenIsReportedOnceAndTriedAgainLater() throws IOException {
    start();
    roof.stick(true);
    runFor(50);
    minutes(20);
    assertThat(rig.snapshot().run().pauseReason()).isEqualTo(PauseReason.ROOF_CLOSED);
    roof.stick(false);
    finishRun();

    assertThat(rig.snapshot().run().rounds()).isPositive();
    assertThat(alerts).containsExactly(Alert.Kind.NEEDS_PERSON);
    assertSafelyClosed();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void closingOverAMountThatWouldNotParkIsTheOwnersChoice(boolean closes) throws IOException {
    builder.set(RoofSettings.CLOSE_OVER_UNPARKED, closes);
    startTracking();
    rig.perform(new MountCommand.EndTrial("lost on purpose", false));
    spell(Kind.RAIN, 0, 30);
    minutes(3);

    assertThat(roof.opening()).isEqualTo(closes ? 0 : 1);
    assertThat(roof.hit().isPresent()).isEqualTo(closes);
    assertThat(rig.snapshot().alarm() == null).isEqualTo(closes);
    assertThat(alerts.contains(Alert.Kind.NEEDS_PERSON)).isEqualTo(closes);
  }

  @Test
  void aStopHoldsItAcrossARestartUntilTheNextOrder() throws IOException {
    start();
    rig.perform(OPEN);
    minutes(1);
    spell(Kind.RAIN, 0, 30);
    minutes(0.3);
    rig.perform(new MountCommand.Stop());
    double stoppedAt = roof.opening();
    restart();
    minutes(5);
    assertThat(roof.opening()).isEqualTo(stoppedAt).isStrictlyBetween(0.0, 1.0);
    assertThat(rig.snapshot().alarm()).isNotNull();

    rig.perform(CLOSE);
    minutes(1);
    assertSafelyClosed();
  }

  @Test
  void whatAPersonClosedStaysClosedAcrossARestart() throws IOException {
    builder.set(RunSettings.RESUME, true);
    start();
    rig.after(
        Duration.ofMinutes(5),
        () -> {
          rig.loop().submit(Rig.CALLER, CLOSE);
        });
    runFor(45);
    minutes(3);
    restart();
    minutes(15);
    assertSafelyClosed();
    assertThat(rig.snapshot().roof().keptClosed()).isTrue();

    List<Double> seen = openingAt(3);
    rig.perform(new RunCommand.Resume());
    assertThat(seen).containsExactly(1.0);
  }

  @Test
  void aRoofThatItsOwnButtonClosesStopsTheMountAndOpensOnlyByForce() throws IOException {
    startTracking();
    roof.drive(-1);
    minutes(2);

    assertThat(rig.snapshot().mount().tracking()).isFalse();
    assertThat(rig.snapshot().roof().keptClosed()).isTrue();
    assertThat(alerts).containsOnly(Alert.Kind.NEEDS_PERSON);
    assertThat(List.of(OPEN, new MountCommand.Park(), new MountCommand.Track(true)))
        .allMatch(command -> refusal(command) == Refusal.ROOF_CLOSED);
    rig.perform(new RoofCommand.Open(true));
    minutes(1);
    assertThat(refusal(new MountCommand.Park())).isNull();
  }

  @Test
  void aMomentsSilenceIsForgivenAndALongOneParksAndRaisesTheAlarm() throws IOException {
    startTracking();
    roof.silence(true);
    minutes(0.05);
    roof.silence(false);
    minutes(1);
    assertThat(rig.snapshot().mount().tracking()).isTrue();

    roof.silence(true);
    minutes(5);
    assertThat(rig.snapshot().mount().parked()).isTrue();
    assertThat(rig.snapshot().alarm()).isNotNull();
    roof.silence(false);
    minutes(8);
    assertSafelyClosed();
  }

  @Test
  @SuppressWarnings("try") // The fault does its work by being open.
  void aFullDiskDoesNotKeepItOpenAndThePersonsOrderIsStoredLater() throws IOException {
    startTracking();
    try (FaultyFileSystem.DiskFault full = disk.fill(0)) {
      rig.perform(CLOSE);
      minutes(2);
      assertSafelyClosed();
    }
    minutes(2);
    restart();
    assertThat(rig.snapshot().roof().keptClosed()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void overAManualMountItClosesOnlyIfItCannotTouch(boolean clears) throws IOException {
    rig = builder.otherMount(context -> new ManualMount()).set(RoofSettings.CLEARS, clears).open();
    roof = rig.simulator().roof();
    spell(Kind.RAIN, 0, 30);
    minutes(3);
    assertThat(roof.opening()).isEqualTo(clears ? 0 : 1);
    assertThat(rig.snapshot().alarm() == null).isEqualTo(clears);

    rig.perform(new RoofCommand.Close(true));
    minutes(1);
    assertThat(roof.opening()).isZero();
    assertThat(rig.snapshot().alarm()).isNull();
  }

  @Test
  void aRunThatCannotGoOnDoesNotKeepItOpen() throws IOException {
    start();
    rig.after(
        Duration.ofMinutes(5),
        () -> {
          disk.fill(0);
        });
    runFor(60);
    minutes(10);
    assertThat(rig.snapshot().run().pauseReason()).isEqualTo(PauseReason.DISK_FULL);
    assertSafelyClosed();
  }

  @Test
  void noStarShowsThroughItWhenItIsShut() throws IOException {
    startTracking();
    rig.perform(
        new MountCommand.Goto(new MountTarget.Catalogue(rig.truth().star("RZ Cas").position())));
    rig.perform(SafetyFixture.VOLTAGE_ON);
    minutes(2);
    double before = countRate();
    roof.drive(-1);
    minutes(1);
    assertThat(countRate()).isLessThan(before / 20);
    assertThat(roof.hit()).isPresent();
  }

  private double countRate() {
    AtomicLong pulses = new AtomicLong();
    rig.truth().watchGates(gate -> pulses.set(gate.pulses()));
    rig.perform(new Task.Measure(Duration.ofSeconds(1), 1));
    return (double) pulses.get();
  }

  @Test
  void aShutdownClosesIt() throws IOException {
    startTracking();
    rig.close();
    assertSafelyClosed();
  }

  @Test
  void afterAPowerCutItClosesAndTheRunOpensItAgain() throws IOException {
    builder.set(RunSettings.RESUME, true);
    start();
    rig.when(() -> rig.snapshot().run().phase() == RunState.Phase.COUNTING, rig::crash);
    rig.loop().submit(Rig.CALLER, SafetyFixture.run(in(45)));
    minutes(30);
    restart();
    List<Double> seen = openingAt(0, 5, 13);
    minutes(14);
    finishRun();

    assertThat(seen).containsExactly(1.0, 0.0, 1.0);
    assertThat(rig.snapshot().run().rounds()).isPositive();
    assertSafelyClosed();
  }

  @Test
  void aMountThatHasParkedTooRoughlyCanBeStowedInTheRain() throws IOException {
    builder.set(RoofSettings.PARK_TOLERANCE, 0.0);
    startTracking();
    minutes(5);
    spell(Kind.RAIN, 0.1, 60);
    rig.crash();
    rig.simulator().pd().resetBoard();
    restart();
    minutes(7);
    assertThat(rig.snapshot().mount().parked()).isTrue();
    assertThat(rig.snapshot().alarm()).isNotNull();

    rig.perform(new MountCommand.Unpark());
    minutes(1.5);
    assertThat(rig.snapshot().mount().isParkedOrParking()).isFalse();
    ObservedPosition before = rig.truth().now().pointing();
    rig.submit(
        new MountCommand.Jog(Direction.NORTH, Angle.ofArcseconds(100), Duration.ofSeconds(2)));
    minutes(1.5);
    assertThat(rig.truth().now().pointing().separation(before).arcseconds()).isGreaterThan(30);
    assertThat(rig.snapshot().mount().isParkedOrParking()).isFalse();
    assertThat(roof.opening()).isEqualTo(1);

    rig.perform(new RoofCommand.Close(true));
    minutes(2);
    assertThat(roof.opening()).isZero();
    assertThat(roof.hit()).isEmpty();
  }

  @Test
  void itDoesNotCloseOverAMountThatHasParkedElsewhere() throws IOException {
    // Like another make, it says that it is parked wherever it has gone.
    AtomicBoolean ownPark = new AtomicBoolean();
    builder.devices(
        devices ->
            devices.withMount(
                (MountDriver)
                    Proxy.newProxyInstance(
                        getClass().getClassLoader(),
                        new Class<?>[] {MountDriver.class},
                        (proxy, method, arguments) ->
                            method.getName().equals("isParked")
                                ? ownPark.get()
                                : method.invoke(devices.mount(), arguments))));
    start();
    rig.perform(new MountCommand.SetPark());
    rig.perform(OPEN);
    minutes(1);
    rig.perform(new MountCommand.Unpark());
    rig.perform(
        new MountCommand.Goto(new MountTarget.HourAngle(ObservedPosition.ofDegrees(0, 60))));
    rig.perform(new MountCommand.Track(false));
    ownPark.set(true);
    spell(Kind.RAIN, 0, 30);
    minutes(15);

    assertThat(roof.opening()).isEqualTo(1);
    assertThat(rig.snapshot().alarm()).contains("25 degrees from the park position");
  }
}
