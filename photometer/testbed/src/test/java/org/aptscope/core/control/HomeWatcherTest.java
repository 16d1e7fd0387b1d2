package org.aptscope.core.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Event;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.control.HorizonFile;
import org.aptscope.core.mount.control.HorizonProfile;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.files.TextFile;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Limits, horizon, site and run settings that change while the observatory runs. */
class HomeWatcherTest {
  private static final Site CANBERRA = Site.ofDegrees(-35.3, 149.1, 600);
  private static final MountCommand.Goto LOW_IN_THE_SOUTH = to(0, -20);
  private static final Caller OTHER = new Caller(Caller.Protocol.NATIVE, "other");

  @TempDir private Path home;
  private Rig rig;
  private HomeWatcher watcher;

  @BeforeEach
  void open() throws IOException {
    new SettingsFile(Home.open(home), CoreSettings.ALL).read();
    rig = Rig.in(home).scenario("ideal").open();
    watcher = new HomeWatcher(rig.loop(), CoreSettings.ALL, HomeWatcher.Overrides.NONE);
  }

  @AfterEach
  void close() {
    watcher.close();
    rig.close();
  }

  private static MountCommand.Goto to(double hourAngle, double dec) {
    return new MountCommand.Goto(
        new MountTarget.HourAngle(ObservedPosition.ofDegrees(hourAngle, dec)), null);
  }

  private void write(String file, String text) {
    TextFile.replace(home.resolve(file), text);
  }

  /** As an editor does, followed by the two looks that find the file settled. */
  private void save(String file, String text) {
    write(file, text);
    watcher.look();
    watcher.look();
  }

  private void saveAndTurn(String file, String text) {
    save(file, text);
    rig.loop().turn();
  }

  private Settings stored() {
    try {
      return new SettingsFile(new Home(home), CoreSettings.ALL).read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> notices(Event.Level level) {
    return rig.context().events().recent().stream()
        .filter(notice -> notice.level() == level)
        .map(Event.Notice::text)
        .toList();
  }

  private Optional<Refusal> refusal(Command command) {
    return rig.submit(command) instanceof Outcome.Denied denied
        ? Optional.of(denied.reason())
        : Optional.empty();
  }

  @ParameterizedTest
  @CsvSource({
    "lowest_altitude_deg = 25, 0, -20, BELOW_HORIZON",
    "highest_altitude_deg = 80, 0, 50, BEYOND_LIMIT",
    "east_of_meridian_deg = 20, -30, 30, BEYOND_LIMIT",
    "west_of_meridian_deg = 20, 30, 30, BEYOND_LIMIT",
    "lowest_dec_deg = 0, 0, -10, BEYOND_LIMIT",
    "highest_dec_deg = 60, 0, 70, BEYOND_LIMIT"
  })
  void aLimitActsOnceItIsSavedAndEndsOnceItIsRemoved(
      String line, double hourAngle, double dec, Refusal expected) {
    saveAndTurn(SettingsFile.FILE, "[limits]\n" + line + "\n");
    assertThat(refusal(to(hourAngle, dec))).contains(expected);
    saveAndTurn(SettingsFile.FILE, "[limits]\n");
    assertThat(refusal(to(hourAngle, dec))).isEmpty();
  }

  @Test
  void aHalfWrittenOrWrongFileIsReportedOnceAndChangesNothing() throws IOException {
    saveAndTurn(HorizonFile.FILE, "0,25\n180,25\n");
    saveAndTurn(SettingsFile.FILE, "[limits]\nlowest_altitude_deg = 15\n");
    write(SettingsFile.FILE, "[limits]\nlowest_altitude_deg = 1");
    watcher.look();
    rig.loop().turn();
    for (int i = 0; i < 2; i++) {
      saveAndTurn(SettingsFile.FILE, "");
      saveAndTurn(HorizonFile.FILE, "0,25\n180,\n");
      Files.deleteIfExists(home.resolve(Location.FILE));
    }
    saveAndTurn(
        SettingsFile.FILE, "[limits]\nlowest_altitude_deg = 50\nhighest_altitude_deg = 40\n");
    assertThat(notices(Event.Level.ERROR)).hasSize(4);
    assertThat(rig.context().settings().get(LimitSettings.LOWEST)).isEqualTo(15);
    assertThat(watcher.adoption(LimitSettings.LOWEST, stored())).isEqualTo(Adoption.MENDED);
    assertThat(refusal(LOW_IN_THE_SOUTH)).contains(Refusal.BELOW_HORIZON);
    assertThat(home.resolve(Location.FILE)).doesNotExist();
  }

  @Test
  void aSlewStopsOnlyForAWallThatIsStillAheadOfIt() {
    rig.submit(LOW_IN_THE_SOUTH);
    rig.pass(Duration.ofSeconds(2));
    saveAndTurn(HorizonFile.FILE, "0,30\n90,10\n270,10\n");
    assertThat(rig.snapshot().mount().interrupted()).isNull();
    saveAndTurn(HorizonFile.FILE, "0,30\n180,30\n");
    rig.until(() -> !rig.snapshot().mount().isMoving(), Duration.ofMinutes(5));
    assertThat(rig.snapshot().mount().interrupted()).isNotNull();
    assertThat(rig.snapshot().mount().pointing().horizon().altitude().degrees()).isGreaterThan(30);
  }

  @Test
  void aMountLeftOutsideIsReportedAndMayOnlyComeBack() {
    rig.perform(to(30, -10));
    rig.perform(new MountCommand.Track(true));
    write(HorizonFile.FILE, "0,60\n90,30\n270,30\n");
    CompletableFuture<Outcome> outcome = watcher.adoptNow(Rig.CALLER);
    rig.pass(Duration.ofSeconds(5));
    assertThat(outcome.join().message()).contains("the telescope is now", "the park position");
    assertThat(rig.snapshot().mount().tracking()).isFalse();
    assertThat(refusal(to(30, -15))).contains(Refusal.BELOW_HORIZON);
    assertThat(refusal(to(0, 30))).isEmpty();
  }

  @Test
  void aSavedFileWaitsForTheLockUnlessItsHolderAsks() {
    rig.submit(OTHER, new ObservatoryCommand.Lock());
    saveAndTurn(SettingsFile.FILE, "[limits]\nlowest_altitude_deg = 25\n");
    assertThat(watcher.adoption(LimitSettings.LOWEST, stored())).isEqualTo(Adoption.UNLOCKED);
    CompletableFuture<Outcome> refused = watcher.adoptNow(Rig.CALLER);
    rig.loop().turn();
    assertThat(refused.join()).isInstanceOf(Outcome.Denied.class);
    CompletableFuture<Outcome> taken = watcher.adoptNow(OTHER);
    rig.loop().turn();
    assertThat(taken.join()).isInstanceOf(Outcome.Done.class);
    assertThat(watcher.adoption(LimitSettings.LOWEST, stored())).isEqualTo(Adoption.IN_USE);

    saveAndTurn(SettingsFile.FILE, "[limits]\n");
    rig.submit(OTHER, new ObservatoryCommand.Unlock(false));
    watcher.look();
    rig.loop().turn();
    assertThat(rig.context().settings().get(LimitSettings.LOWEST)).isZero();
  }

  @Test
  void aRunKeepsItsSiteAndItsSearchButObeysANewLowestAltitude() {
    List<Object> during = new ArrayList<>();
    BooleanSupplier observing = () -> rig.snapshot().run().rounds() > 0;
    rig.when(
        observing,
        () -> {
          save(Location.FILE, "name,latitude,longitude,height\nCanberra,-35.3,149.1,600\n");
          save(SettingsFile.FILE, "[search]\nseeing_arcsec = 5\n[board]\npoll_ms = 300\n");
          rig.after(
              Duration.ofSeconds(30),
              () -> {
                during.add(watcher.adoption(CANBERRA));
                during.add(watcher.adoption(RunSettings.SEEING, stored()));
                during.add(watcher.adoption(CoreSettings.POLL, stored()));
                save(
                    SettingsFile.FILE,
                    "[search]\nseeing_arcsec = 5\n[run]\nlowest_altitude_degrees = 80\n");
              });
        });
    Instant start = rig.snapshot().time();
    rig.submit(RunCommand.Start.of("RZ Cas"));
    rig.until(() -> rig.snapshot().run().phase() == RunState.Phase.IDLE, Duration.ofHours(1));
    rig.pass(Duration.ofSeconds(1));
    assertThat(during).containsExactly(Adoption.NEXT_RUN, Adoption.NEXT_RUN, Adoption.RESTART);
    assertThat(rig.snapshot().time()).isBefore(start.plus(Duration.ofMinutes(30)));
    assertThat(rig.snapshot().site()).isEqualTo(CANBERRA);
    assertThat(rig.context().settings().get(RunSettings.SEEING)).isEqualTo(5);
    rig.perform(new MountCommand.Unpark());
    assertThat(refusal(to(0, -30))).contains(Refusal.POSITION_UNTRUSTED);
  }

  @Test
  void aNewSiteWaitsForASlewAndTheSimulatedTelescopeGoesThere() {
    rig.submit(to(10, -5));
    saveAndTurn(Location.FILE, "Canberra,-35.3,149.1,600\n");
    assertThat(watcher.adoption(CANBERRA)).isEqualTo(Adoption.AT_REST);
    rig.until(() -> rig.snapshot().site().equals(CANBERRA), Duration.ofMinutes(5));
    rig.pass(Duration.ofSeconds(5));
    assertThat(rig.truth().sky().site()).isEqualTo(CANBERRA);
    assertThat(
            rig.truth()
                .pointing()
                .separation(rig.snapshot().mount().pointing().icrs())
                .arcseconds())
        .isLessThan(30);
    assertThat(rig.snapshot().mount().trusted()).isTrue();
    assertThat(watcher.siteName()).contains("Canberra");
  }

  @Test
  void aSmallCorrectionOfTheSiteKeepsTheAlignment() {
    rig.perform(new MountCommand.Park());
    saveAndTurn(Location.FILE, "Garden,51.45,0.18,45\n");
    assertThat(rig.snapshot().site().heightMetres()).isEqualTo(45);
    assertThat(rig.snapshot().mount().trusted()).isTrue();
  }

  @Test
  void aSiteThatChangedWhileTheServerWasStoppedNeedsASync() throws IOException {
    rig.close();
    rig =
        Rig.in(home).scenario("ideal").site(Site.ofDegrees(51.44, 2, 40)).positionAsStored().open();
    assertThat(notices(Event.Level.WARNING)).anyMatch(text -> text.contains("for another site"));
    assertThat(refusal(to(0, 30))).contains(Refusal.POSITION_UNTRUSTED);
    assertThat(refusal(new PmtCommand.Power(true))).contains(Refusal.POSITION_UNTRUSTED);
    rig.perform(
        new MountCommand.Sync(new MountTarget.HourAngle(rig.truth().now().pointing()), false));
    assertThat(refusal(to(0, 30))).isEmpty();
  }

  @Test
  void aSavedHorizonKeepsEachCommentByItsPoint() {
    write(HorizonFile.FILE, "# Garden\naz;alt;note\n10;5;\n# oak\n90;20,5;\n200;8;shed\n# end\n");
    HorizonFile.write(
        new Home(home),
        List.of(
            new HorizonProfile.Point(250, 9),
            new HorizonProfile.Point(90, 25),
            new HorizonProfile.Point(90, 3),
            new HorizonProfile.Point(40, 6.5)));
    assertThat(home.resolve(HorizonFile.FILE))
        .hasContent(
            "# Garden\nazimuth,altitude\n40,6.5\n# oak\n90,25\n90,3\n# shed\n250,9\n# end\n");

    write(HorizonFile.FILE, "0,5\n90,tall\n");
    HorizonFile.write(new Home(home), List.of(new HorizonProfile.Point(0, 5)));
    assertThat(home.resolve(HorizonFile.FILE))
        .hasContent("# 0,5\n# 90,tall\nazimuth,altitude\n0,5\n");
  }

  @Test
  void plansFollowTheHorizonAndTheSettings() {
    Supplier<NightPlan> plan = () -> NightPlanner.of(rig.context()).night(rig.snapshot().time());
    NightPlan before = plan.get();
    assertThat(before.eclipses()).isNotEmpty();
    saveAndTurn(HorizonFile.FILE, "0,89\n");
    assertThat(plan.get().eclipses()).isEmpty();
    saveAndTurn(HorizonFile.FILE, "0,0\n");
    saveAndTurn(
        SettingsFile.FILE,
        "[plan]\nlowest_altitude_degrees = 80\n[run]\nhighest_sun_degrees = -18\n");
    assertThat(plan.get().eclipses()).hasSizeLessThan(before.eclipses().size());
    assertThat(plan.get().dark().end()).isBefore(before.dark().end().minus(Duration.ofMinutes(30)));
  }

  @Test
  void aSlipInTheSiteStopsGotosUntilItIsUndoneAndLosesNothing() {
    rig.perform(new MountCommand.Park());
    MountState before = rig.snapshot().mount();
    saveAndTurn(Location.FILE, "Crayford,51.44,-0.17,40\n");
    rig.perform(new MountCommand.Unpark());
    assertThat(refusal(to(0, 30))).contains(Refusal.POSITION_UNTRUSTED);
    rig.perform(new MountCommand.Park());
    // The other pole is under the ground, so it must not become the park position.
    saveAndTurn(Location.FILE, "Crayford,-51.44,0.17,40\n");
    rig.submit(new MountCommand.Unpark());
    rig.submit(new MountCommand.Park());
    rig.pass(Duration.ofSeconds(20));
    assertThat(rig.snapshot().mount().alignedElsewhere()).isTrue();
    assertThat(rig.snapshot().mount().pointing().observed().dec().degrees()).isGreaterThan(84);
    saveAndTurn(Location.FILE, "Crayford,51.44,0.17,40\n");
    rig.perform(new MountCommand.Unpark());
    assertThat(rig.snapshot().mount().alignment()).isEqualTo(before.alignment());
    assertThat(refusal(to(0, 30))).isEmpty();
  }

  @Test
  void underARoofTheParkPositionStaysAndNoRunOpensIfItIsOutOfReach() throws IOException {
    close();
    rig = Rig.in(home).scenario("ideal").roof().open();
    watcher = new HomeWatcher(rig.loop(), CoreSettings.ALL, HomeWatcher.Overrides.NONE);
    List<Event.Alert.Kind> alerts = new ArrayList<>();
    rig.context()
        .events()
        .subscribe(
            event -> {
              if (event instanceof Event.Alert alert) {
                alerts.add(alert.kind());
              }
            });
    rig.pass(Duration.ofMinutes(11));
    saveAndTurn(SettingsFile.FILE, "[limits]\nhighest_dec_deg = 75\n");
    assertThat(alerts).containsExactly(Event.Alert.Kind.NEEDS_PERSON);
    rig.submit(RunCommand.Start.of("RZ Cas"));
    rig.pass(Duration.ofMinutes(3));
    assertThat(rig.snapshot().run().pauseReason()).isEqualTo(PauseReason.ROOF_CLOSED);
    assertThat(rig.simulator().roof().opening()).isZero();
    saveAndTurn(SettingsFile.FILE, "[limits]\n");
    rig.when(() -> rig.simulator().roof().opening() == 1, rig.loop()::requestClose);
    rig.pass(Duration.ofMinutes(3));
    assertThat(rig.simulator().roof().opening()).isEqualTo(1);
  }

  @Test
  void optionsAndTheSiteCommandOutlastOtherEdits() {
    rig.submit(new ObservatoryCommand.SetSite(CANBERRA));
    saveAndTurn(Location.FILE, "Renamed,51.44,0.17,40\n");
    saveAndTurn(SettingsFile.FILE, "[site]\ntime_zone = 'Australia/Sydney'\ntemperature_c = 25\n");
    assertThat(watcher.adoption(Location.CRAYFORD)).isEqualTo(Adoption.OVERRIDDEN);
    assertThat(SiteSettings.timeZone(rig.context().settings()))
        .contains(ZoneId.of("Australia/Sydney"));
    ObservedPosition low = ObservedPosition.ofDegrees(80, 0);
    Sky warm = new Sky(CANBERRA, SiteSettings.atmosphere(stored(), CANBERRA));
    assertThat(rig.context().skyNow().icrs(low))
        .isEqualTo(warm.at(rig.snapshot().time()).icrs(low));

    watcher =
        new HomeWatcher(
            rig.loop(),
            CoreSettings.ALL,
            new HomeWatcher.Overrides(all -> all.with(CoreSettings.POLL, 1000), true));
    saveAndTurn(Location.FILE, "Denver,39.7,-105,1600\n");
    assertThat(rig.snapshot().site()).isEqualTo(CANBERRA);
    assertThat(watcher.adoption(CoreSettings.POLL, stored())).isEqualTo(Adoption.OVERRIDDEN);
  }
}
