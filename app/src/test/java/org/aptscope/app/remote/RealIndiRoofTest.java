package org.aptscope.app.remote;

import static org.aptscope.app.remote.Bridges.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.aptscope.app.Served;
import org.aptscope.core.Outcome;
import org.aptscope.core.Snapshot;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.roof.RoofCommand;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.roof.RoofState;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Settings;
import org.aptscope.drivers.RoofDrivers;
import org.aptscope.drivers.WeatherInput;
import org.aptscope.drivers.remote.RemoteRoof;
import org.aptscope.drivers.remote.RemoteWeather;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Debian's own roof, dome and weather drivers. They move in real time. */
class RealIndiRoofTest {
  private static final String WEATHER = "Weather Simulator";

  @TempDir Path folder;
  private final int port = 7624 + Served.freeOffset();

  private Settings naming(String roof) {
    String server = "indi://127.0.0.1:" + port + "/";
    return Settings.DEFAULTS
        .with(RoofDrivers.URL, server + roof)
        .with(RoofSettings.TRAVEL, 1800)
        .with(RoofSettings.REOPEN_AFTER, 0)
        .with(WeatherInput.URL, server + WEATHER)
        .with(WeatherInput.SILENCE, 12.0);
  }

  private RemoteRoof open(Settings settings) throws IOException {
    return RoofDrivers.open(Home.open(folder.resolve("home")), settings).orElseThrow();
  }

  private static void blow(DebianIndiServer indi, double wind, double rain) throws IOException {
    indi.set(WEATHER, "WEATHER_CONTROL", Map.of("Wind", wind, "Precip", rain));
  }

  @Test
  void rainParksAndClosesTheRollOffRoofWhichThenOpensForAPerson() throws IOException {
    Settings settings = naming("RollOff Simulator");
    try (DebianIndiServer indi =
            new DebianIndiServer(folder, port, "indi_rolloff_dome", "indi_simulator_weather");
        RemoteRoof roof = open(settings);
        RemoteWeather weather = WeatherInput.open(settings).orElseThrow()) {
      eventually(() -> roof.position() == RoofPosition.OPEN && weather.unsafe().isEmpty());
      blow(indi, 19, 0);
      eventually(() -> weather.warning().isPresent());
      assertThat(weather.unsafe()).isEmpty();

      try (Rig rig =
          Rig.in(folder.resolve("home"))
              .scenario("ideal")
              .settings(settings)
              .speed(20)
              .weather(weather)
              .devices(devices -> devices.withEnclosure(roof))
              .open()) {
        AtomicReference<Snapshot> asItMoved = new AtomicReference<>();
        rig.when(
            () -> rig.snapshot().roof().position() != RoofPosition.OPEN,
            () -> asItMoved.set(rig.snapshot()));
        rig.inBackground();
        // The override makes the driver's verdict Ok, though its rain light is red.
        indi.choose(WEATHER, "WEATHER_OVERRIDE", "OVERRIDE");
        blow(indi, 0, 5);
        awaitRest(rig, RoofPosition.CLOSED);
        assertThat(asItMoved.get().mount().parked()).isTrue();
        assertThat(asItMoved.get().unsafeWeather()).contains("Precip");

        blow(indi, 0, 0);
        eventually(() -> rig.snapshot().unsafeWeather() == null);
        rig.perform(new RoofCommand.Open(false));
        awaitRest(rig, RoofPosition.OPEN);
        assertThat(rig.submit(new MountCommand.Unpark())).isInstanceOf(Outcome.Done.class);

        // Stopped halfway, the driver still has UNPARK on.
        rig.perform(new RoofCommand.Close(true));
        eventually(() -> roof.position() == RoofPosition.CLOSING);
        rig.pass(Duration.ofSeconds(30));
        rig.perform(new MountCommand.Stop());
        eventually(() -> rig.snapshot().roof().position() == RoofPosition.PART_OPEN);
        assertThat(rig.snapshot().alarm()).isNotNull();
      }
    }
  }

  private static void awaitRest(Rig rig, RoofPosition position) {
    assertThat(
            rig.until(
                () ->
                    rig.snapshot().roof().position() == position
                        && rig.snapshot().roof().step() == RoofState.Step.NONE,
                Duration.ofMinutes(30)))
        .isTrue();
  }

  @Test
  void aDomeIsJudgedByItsShutterAndIsFoundAgainAfterItsDriverDies() throws IOException {
    try (DebianIndiServer indi = new DebianIndiServer(folder, port, "indi_simulator_dome");
        RemoteRoof dome = open(naming("Dome Simulator"))) {
      // It is unparked, which for a roll-off roof would mean open.
      eventually(() -> dome.position() == RoofPosition.CLOSED);
      dome.beginOpening();
      assertThat(dome.position()).isEqualTo(RoofPosition.OPENING);
      eventually(() -> dome.position() == RoofPosition.OPEN);

      // The simulator starts afresh with its shutter closed.
      indi.killDrivers();
      eventually(() -> dome.position() == RoofPosition.CLOSED);
      dome.beginOpening();
      eventually(() -> dome.position() == RoofPosition.OPEN);
      dome.beginClosing();
      eventually(() -> dome.position() == RoofPosition.CLOSED);
    }
  }

  @Test
  @SuppressWarnings("try") // The server does its work by running.
  void aDeviceOfAnotherKindIsNoRoof() throws IOException {
    try (DebianIndiServer indi = new DebianIndiServer(folder, port, "indi_simulator_weather");
        RemoteRoof roof = open(naming(WEATHER))) {
      eventually(() -> roof.problem().orElseThrow().contains("is not a roof or dome"));
      assertThat(roof.position()).isEqualTo(RoofPosition.UNKNOWN);
    }
  }
}
