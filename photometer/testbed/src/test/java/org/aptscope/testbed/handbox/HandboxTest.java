package org.aptscope.testbed.handbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.TangentOffset;
import org.aptscope.core.handbox.Handbox;
import org.aptscope.core.handbox.Key;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.wheel.FilterChanger;
import org.aptscope.drivers.PhotometerKind;
import org.aptscope.files.Columns;
import org.aptscope.files.Table;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An observer at the keypad, with the keys and the display on the simulated HB board. */
class HandboxTest {
  @TempDir Path home;
  private Rig rig;
  private Handbox handbox;

  private void open(RigBuilder builder) throws IOException {
    new Observers(Home.open(home)).save(new Observer("Zoë ^$ Observer", "", ""));
    rig = builder.open();
    handbox = rig.attachHandbox();
    rig.pass(Duration.ofSeconds(5));
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private List<String> display() {
    return rig.simulator().display();
  }

  private void hold(Key key, Duration time) {
    rig.simulator().key(key.ordinal(), true);
    rig.pass(time);
    rig.simulator().key(key.ordinal(), false);
    rig.pass(Duration.ofMillis(400));
  }

  private void press(Key... keys) {
    Stream.of(keys).forEach(key -> hold(key, Duration.ofMillis(150)));
  }

  /** Steps through the items shown until the wanted one, and selects it. */
  private void select(String... path) {
    for (String item : path) {
      for (int i = 0; i < 20 && !display().get(0).equals(item); i++) {
        press(Key.WEST);
      }
      assertThat(display().get(0)).isEqualTo(item);
      press(Key.SELECT);
    }
  }

  private void settle() {
    assertThat(rig.until(() -> !rig.snapshot().mount().isMoving(), Duration.ofMinutes(3))).isTrue();
  }

  /** Jogs until the star is in the middle of the eyepiece, as the observer would. */
  private void centreByEye(IcrsPosition star) {
    press(Key.SLOW);
    for (int i = 0; i < 60 && rig.truth().pointing().separation(star).arcseconds() > 8; i++) {
      TangentOffset off = rig.truth().pointing().offsetTo(star).orElseThrow();
      boolean across = Math.abs(off.east().radians()) > Math.abs(off.north().radians());
      double arcseconds = (across ? off.east() : off.north()).arcseconds();
      Key key =
          Key.valueOf(Direction.of(across ? Axis.PRIMARY : Axis.SECONDARY, arcseconds).name());
      hold(key, Duration.ofMillis(Math.max(120, Math.round(Math.abs(arcseconds) / 30 * 800))));
    }
    assertThat(rig.truth().pointing().separation(star).arcseconds()).isLessThanOrEqualTo(8);
  }

  @Test
  void aWholeSetUpAndFirstRoundNeedOnlyTheKeys() throws IOException {
    open(Rig.in(home));
    assertThat(display()).containsExactly("Set up", "←→ SELECT opens");
    select("Set up", "Observer", "Zoe ?? Observer", "Programme", "RZ Cas", "Filter", "B");
    Programme programme = new Programmes(rig.context().home()).get("RZ Cas");
    List<String> items = List.of("Centre variable", "Centre compar.", "Centre check", "Choose sky");
    for (int i = 0; i < items.size(); i++) {
      FieldObject object = programme.objects().get(i);
      select(items.get(i));
      settle();
      centreByEye(object.position());
      assertThat(display()).containsExactly(object.name(), "S ←↑↓→ HV off");
      press(Key.SELECT);
      assertThat(display().get(0)).isEqualTo("Stored " + object.name());
      press(Key.EXIT);
    }
    // HD 16393 is 1.83 degrees of right ascension west of RZ Cas, and 271" north.
    Steps stored = new Programmes(rig.context().home()).get("RZ Cas").comparison().offset();
    assertThat(stored.west()).isCloseTo(4386, within(60));
    assertThat(stored.north()).isCloseTo(181, within(25));

    Set<List<String>> shown = new LinkedHashSet<>();
    rig.context().events().subscribe(event -> shown.add(display()));
    // The run keeps the thread until it pauses, so the STOP key is pressed from within it.
    rig.when(
        () -> display().get(1).endsWith("#1"),
        () -> {
          rig.simulator().key(Key.STOP.ordinal(), true);
          rig.simulator().key(Key.STOP.ordinal(), false);
        });
    press(Key.TOP);
    select("Run", "Start run");
    assertThat(shown)
        .anyMatch(
            lines -> lines.get(0).equals("HD 16393") && lines.get(1).matches("B \\d{4}/s #0"));
    assertThat(display().get(0)).isEqualTo("Paused");
    assertThat(Table.read(home.resolve("measurements/RZ_Cas.csv"), Columns.of("filter").further()))
        .singleElement()
        .satisfies(row -> assertThat(row.text("filter")).isEqualTo("B"));

    press(Key.EXIT);
    select("Stop and park");
    settle();
    assertThat(rig.snapshot().mount().parked()).isTrue();
    assertThat(rig.truth().now().volts()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"SLOW, 30", "MEDIUM, 150", "FAST, 10800"})
  void aJogLastsAsLongAsItsKeyIsHeld(Key speed, double arcsecondsPerSecond) throws IOException {
    open(Rig.in(home).scenario("ideal"));
    select("Telescope", "Jog");
    press(speed);
    hold(Key.NORTH, Duration.ofSeconds(5));
    settle();
    double moved =
        rig.truth()
            .now()
            .pointing()
            .dec()
            .minus(rig.simulator().startPosition().dec())
            .arcseconds();
    assertThat(moved / arcsecondsPerSecond).isCloseTo(5, within(0.3));
  }

  @Test
  void aLostHandboxEndsTheJogAndGetsItsDisplayBack() throws IOException {
    open(Rig.in(home));
    select("Telescope", "Jog");
    rig.simulator().key(Key.WEST.ordinal(), true);
    rig.pass(Duration.ofSeconds(3));
    assertThat(rig.snapshot().mount().isMoving()).isTrue();
    rig.simulator().hb().plug(false);
    rig.pass(Duration.ofSeconds(1));
    assertThat(rig.snapshot().mount().isMoving()).isFalse();
    rig.simulator().key(Key.WEST.ordinal(), false);
    rig.simulator().hb().plug(true);
    rig.pass(Duration.ofSeconds(3));
    assertThat(display()).containsExactly("Jog", "M ←↑↓→ HV off");
  }

  @Test
  void aKeyOnAScreenLetsGoByItself() throws IOException {
    open(Rig.in(home));
    select("Telescope", "Jog");
    handbox.touch(Key.SOUTH, true);
    rig.pass(Duration.ofMillis(600));
    assertThat(rig.snapshot().mount().isMoving()).isTrue();
    rig.pass(Duration.ofSeconds(1));
    assertThat(rig.snapshot().mount().isMoving()).isFalse();
    assertThat(handbox.display().top()).isEqualTo("Jog");
  }

  @Test
  void aRefusalIsShownAPageAtATime() throws IOException {
    open(Rig.in(home).start(Instant.parse("2026-12-20T12:00:00Z")));
    select("PMT", "Voltage on/off");
    assertThat(display()).containsExactly("the Sun is too", "high; the");
    rig.pass(Duration.ofMillis(2500));
    assertThat(display()).containsExactly("voltage stays", "off until it is");
  }

  @Test
  void aWheelTurnedByHandIsAskedForOnTheDisplay() throws IOException {
    open(Rig.in(home).set(FilterChanger.BY_HAND, true));
    assertThat(display()).containsExactly("Turn to filter 3", "V, then SELECT");
    press(Key.SELECT);
    assertThat(rig.snapshot().wheel().filter()).contains("V");
    assertThat(display().get(0)).isEqualTo("Set up");
  }

  @Test
  void theMenuPassesOverWhatAnSspLacks() throws IOException {
    open(Rig.in(home).set(PhotometerKind.URL, "ssp3"));
    Set<String> shown = new HashSet<>();
    for (int top = 0; top < 4; top++) {
      press(Key.TOP);
      for (int i = 0; i < top; i++) {
        press(Key.WEST);
      }
      shown.add(display().get(0));
      press(Key.SELECT);
      for (int i = 0; i < 7; i++) {
        shown.add(display().get(0));
        press(Key.EAST);
      }
    }

    assertThat(shown)
        .contains("Filter", "Start run", "Confirm UTC")
        .doesNotContain("PMT", "Voltage on/off", "Reset trip");
  }

  @Test
  void theClockToConfirmIsTheSitesWithUtcBeside() throws IOException {
    open(
        Rig.in(home)
            .start(Instant.parse("2026-12-21T03:00:00Z"))
            .set(SiteSettings.TIME_ZONE, "America/Denver"));
    select("PMT", "Confirm UTC");
    assertThat(display()).containsExactly("2026-12-20 20:00", "local, 03:00 UTC");
    press(Key.SELECT);
    assertThat(display().get(0)).isEqualTo("Clock confirmed");
  }
}
