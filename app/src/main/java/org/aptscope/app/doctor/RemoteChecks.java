package org.aptscope.app.doctor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.aptscope.api.control.CheckResult;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.time.SystemClock;
import org.aptscope.drivers.Drivers;
import org.aptscope.drivers.OtherMount;
import org.aptscope.drivers.PhotometerKind;
import org.aptscope.drivers.PhotometerUrl;
import org.aptscope.drivers.RoofDrivers;
import org.aptscope.drivers.WeatherInput;
import org.aptscope.drivers.apt.SupplyCalibration;
import org.aptscope.drivers.remote.MountProtocol;
import org.aptscope.drivers.remote.RemoteRoof;
import org.aptscope.drivers.remote.RemoteWeather;
import org.aptscope.reduction.time.SiteTime;

/** Another make of mount, the roof and the weather input, if the settings name them. */
final class RemoteChecks {
  private static final String MOUNT = "mount";
  private static final String ROOF = "roof";
  private static final String WEATHER = "weather";
  private static final String UNTIL_MENDED =
      "not asked until its address in aptscope.toml is mended";

  private final Home home;
  private final Settings settings;

  RemoteChecks(Home home) {
    this.home = home;
    settings = readable(home);
  }

  /** A fault in the file has a finding of its own. */
  private static Settings readable(Home home) {
    try {
      Settings stored = AllSettings.in(home).read();
      PhotometerKind.chosen(stored);
      return stored;
    } catch (BadInput | IOException | UncheckedIOException e) {
      return Settings.DEFAULTS;
    }
  }

  /** A zone that is wrong has a finding of its own. */
  SiteTime siteTime() {
    try {
      return SiteSettings.siteTime(settings);
    } catch (BadInput e) {
      return SiteTime.UTC;
    }
  }

  boolean usesBoards() {
    return Drivers.usesBoards(settings);
  }

  boolean hasAptPhotometer() {
    return PhotometerKind.chosen(settings) == PhotometerKind.APT;
  }

  boolean hasPhotometerOn(String serialPort) {
    return PhotometerUrl.chosen(settings).isOn(serialPort);
  }

  List<CheckResult> ssp() {
    return SspChecks.of(settings);
  }

  SupplyCalibration supply() {
    return SupplyCalibration.of(settings);
  }

  boolean hasMount() {
    return !settings.get(OtherMount.URL).isBlank();
  }

  boolean hasMountOn(String serialPort) {
    try {
      return OtherMount.chosen(settings).filter(mount -> mount.isOn(serialPort)).isPresent();
    } catch (BadInput e) {
      return false;
    }
  }

  /** Not while aptscope is serving, as a hand control takes one program at a time. */
  Optional<CheckResult> mount() {
    try {
      return OtherMount.chosen(settings).map(this::examine);
    } catch (BadInput e) {
      return Optional.of(CheckResult.skipped(MOUNT, UNTIL_MENDED));
    }
  }

  private CheckResult examine(OtherMount mount) {
    if (mount.isManual()) {
      return manualMount();
    }
    Context context;
    try {
      context =
          new Context(
              home,
              settings,
              ScopeTable.read(home),
              Location.read(home).site(),
              new SystemClock(),
              false);
    } catch (BadInput | IOException | UncheckedIOException e) {
      return CheckResult.skipped(MOUNT, "not asked until scope.csv and location.csv are mended");
    }
    try {
      MountProtocol.Description found = mount.examine(context);
      String detail = mount + " is " + found.name();
      return found.warnings().isEmpty()
          ? CheckResult.ok(MOUNT, detail)
          : CheckResult.warning(MOUNT, detail + "; " + String.join("; ", found.warnings()));
    } catch (IOException e) {
      return CheckResult.fault(MOUNT, mount + " does not answer: " + e.getMessage());
    }
  }

  private CheckResult manualMount() {
    if (PhotometerKind.chosen(settings) == PhotometerKind.NONE) {
      return CheckResult.warning(
          MOUNT,
          "it is manual and there is no photometer, so aptscope has nothing to work",
          "set photometer.url");
    }
    return CheckResult.ok(
        MOUNT,
        "it is manual: a run asks you to centre each star, and none can go unattended"
            + (hasAptPhotometer()
                ? "; only you and the light trip keep the PMT off the Moon and lamps"
                : ""));
  }

  Optional<CheckResult> roof() {
    try (RemoteRoof roof = RoofDrivers.open(home, settings).orElse(null)) {
      return Optional.ofNullable(roof).map(this::examineRoof);
    } catch (BadInput e) {
      return Optional.of(CheckResult.skipped(ROOF, UNTIL_MENDED));
    }
  }

  private CheckResult examineRoof(RemoteRoof roof) {
    RoofPosition position = roof.position();
    String found = position.describe() + roof.problem().map(why -> "; " + why).orElse("");
    if (position == RoofPosition.UNKNOWN) {
      return CheckResult.fault(ROOF, found);
    }
    if (settings.get(WeatherInput.URL).isBlank()) {
      return CheckResult.warning(
          ROOF, found + "; nothing closes it for rain until weather.url is set");
    }
    return position == RoofPosition.PART_OPEN
        ? CheckResult.warning(ROOF, found)
        : CheckResult.ok(ROOF, found);
  }

  Optional<CheckResult> weather() {
    try (RemoteWeather monitor = WeatherInput.open(settings).orElse(null)) {
      if (monitor == null) {
        return Optional.empty();
      }
      String why = monitor.unsafe().or(monitor::warning).orElse(null);
      if (why == null) {
        return Optional.of(CheckResult.ok(WEATHER, "the safety monitor says that it is safe"));
      }
      return Optional.of(
          monitor.problem().isEmpty()
              ? CheckResult.warning(WEATHER, why + "; a run will wait for better")
              : CheckResult.fault(WEATHER, why));
    } catch (BadInput e) {
      return Optional.of(CheckResult.skipped(WEATHER, UNTIL_MENDED));
    }
  }
}
