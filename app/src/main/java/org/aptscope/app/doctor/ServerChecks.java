package org.aptscope.app.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aptscope.api.control.CheckResult;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.Context;
import org.aptscope.core.Observatory;
import org.aptscope.core.Snapshot;
import org.aptscope.core.device.TripCause;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.roof.RoofState;
import org.aptscope.core.wheel.WheelState;
import org.aptscope.drivers.RoofDrivers;
import org.aptscope.drivers.WeatherInput;

/**
 * The checks of an observatory that is being served. The devices are judged by the latest snapshot,
 * since opening a port would reset its board.
 */
public final class ServerChecks {
  private final Context context;
  private final Snapshot now;
  private final List<CheckResult> found = new ArrayList<>();

  private ServerChecks(Context context, Snapshot now) {
    this.context = context;
    this.now = now;
  }

  /** It reads files and asks the system about its clock, so it may take seconds. */
  public static List<CheckResult> of(Observatory observatory) {
    return new ServerChecks(observatory.context(), observatory.snapshot()).all();
  }

  private List<CheckResult> all() {
    found.addAll(HomeChecks.of(context.home()));
    found.add(CheckResult.ok("site", "the server is using " + Sites.format(now.site())));
    found.add(clock());
    if (now.deviceProblem() != null) {
      found.add(CheckResult.fault("devices", now.deviceProblem()));
    } else if (now.photometer() != null) {
      found.add(
          CheckResult.ok("photometer", context.simulated() ? "it is simulated" : "it answers"));
      Optional.ofNullable(now.pmt()).map(ServerChecks::highVoltage).ifPresent(found::add);
      Optional.ofNullable(now.wheel()).map(ServerChecks::wheel).ifPresent(found::add);
    }
    found.add(mount(now.mount()));
    Optional.ofNullable(now.roof()).map(this::roof).ifPresent(found::add);
    if (now.unsafeWeather() != null) {
      found.add(
          CheckResult.warning("weather", now.unsafeWeather() + "; a run will wait for better"));
    } else if (hasWeatherInput()) {
      found.add(CheckResult.ok("weather", "the safety monitor says that it is safe"));
    }
    if (now.alarm() != null) {
      found.add(CheckResult.fault("alarm", now.alarm(), "go to the telescope and make it safe"));
    }
    found.addAll(NotifyChecks.of(context.home()));
    return found;
  }

  private CheckResult clock() {
    if (now.clockDoubtful()) {
      return CheckResult.warning(
          "clock",
          "it has jumped or was never set",
          "compare it with a radio clock or a phone, and confirm it if it is right");
    }
    return context.simulated()
        ? CheckResult.ok(
            "clock", "it is simulated, and reads " + context.siteTime().dateAndSecond(now.time()))
        : ClockCheck.of(context.home(), now.time(), context.siteTime());
  }

  private static CheckResult highVoltage(PmtState pmt) {
    String check = "high voltage";
    if (pmt.trip() == TripCause.UNASKED_VOLTAGE) {
      return CheckResult.fault(
          check,
          "the supply gave a voltage that was not asked for, and reads "
              + pmt.measuredVolts()
              + " V",
          "unplug it, check its relay and monitor wiring, and then reset the trip");
    }
    return pmt.tripped()
        ? CheckResult.fault(
            check,
            "too much light has tripped it",
            "find the light that reached the PMT, and then reset the trip")
        : CheckResult.ok(
            check, (pmt.on() ? "on" : "off") + ", and reads " + pmt.measuredVolts() + " V");
  }

  private static CheckResult wheel(WheelState wheel) {
    String check = "filter wheel";
    return wheel.jammed()
        ? CheckResult.fault(check, "it is jammed", "free it, and choose the filter again")
        : CheckResult.ok(
            check,
            wheel
                .filter()
                .map(name -> "the " + name + " filter is in")
                .orElse("no filter is known to be in yet"));
  }

  private CheckResult mount(MountState mount) {
    String check = "mount";
    if (!now.hasMount()) {
      return CheckResult.ok(check, "it is manual: a run asks you to centre each star");
    }
    if (!mount.connected()) {
      return CheckResult.fault(
          check,
          "it does not answer",
          "check its power, its cable and its address; the log says what was tried");
    }
    if (!mount.trusted()) {
      return CheckResult.warning(
          check,
          "its position is not trusted",
          mount.knowsHomeSensors()
              ? "send it home, or centre a known star and sync on it"
              : "centre a known star and sync on it");
    }
    return CheckResult.ok(
        check,
        "it answers, and knows where it points"
            + (mount.interrupted() == null
                ? ""
                : "; its latest motion ended early: " + mount.interrupted()));
  }

  private CheckResult roof(RoofState roof) {
    String check = "roof";
    String text =
        roof.position().describe() + (roof.problem() == null ? "" : "; " + roof.problem());
    if (roof.position() == RoofPosition.UNKNOWN) {
      return CheckResult.fault(check, text, "check its power, its cable and roof.url");
    }
    if (!hasWeatherInput()) {
      return CheckResult.warning(check, text + "; nothing closes it for rain", "set weather.url");
    }
    boolean stuck = roof.position() == RoofPosition.PART_OPEN && roof.step() == RoofState.Step.NONE;
    return stuck || roof.problem() != null
        ? CheckResult.warning(check, text)
        : CheckResult.ok(check, text);
  }

  /** A simulated roof brings its own. */
  private boolean hasWeatherInput() {
    return !context.settings().get(WeatherInput.URL).isBlank()
        || RoofDrivers.isSimulated(context.settings());
  }
}
