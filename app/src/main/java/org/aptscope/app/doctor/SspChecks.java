package org.aptscope.app.doctor;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.aptscope.api.control.CheckResult;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Events;
import org.aptscope.core.Refused;
import org.aptscope.core.Waiter;
import org.aptscope.core.device.Count;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.Clock;
import org.aptscope.core.time.SystemClock;
import org.aptscope.drivers.PhotometerUrl;
import org.aptscope.drivers.ssp.SspModel;
import org.aptscope.drivers.ssp.SspPhotometer;
import org.aptscope.wire.serial.ByteLink;
import org.aptscope.wire.serial.Connector;

/**
 * Connects to an SSP as {@code serve} would, and counts for a moment. Its motors are left alone.
 */
final class SspChecks {
  private static final String PHOTOMETER = "photometer";
  private static final String ZERO = "SSP zero";
  private static final Duration COUNT = Duration.ofSeconds(1);
  private static final Duration LONGEST_CONNECTING = Duration.ofSeconds(15);
  // In counts a second at gain 1, where about 5 is meant.
  private static final double LOWEST_ZERO = 1.5;
  private static final double HIGHEST_ZERO = 20;
  private static final String CURE = "with no light on it, turn its offset until it gives about 5";

  private SspChecks() {}

  /** Empty unless the settings name an SSP. */
  static List<CheckResult> of(Settings settings) {
    PhotometerUrl url = PhotometerUrl.chosen(settings);
    SspModel model = url.kind().ssp().orElse(null);
    if (model == null) {
      return List.of();
    }
    try (ByteLink line = url.open()) {
      return examine(url.toString(), model, () -> line, new SystemClock());
    } catch (IOException | BadInput e) {
      return List.of(CheckResult.fault(PHOTOMETER, url + " cannot be reached: " + e.getMessage()));
    }
  }

  static List<CheckResult> examine(String name, SspModel model, Connector line, Clock clock) {
    Events events = new Events(clock);
    SspPhotometer ssp = new SspPhotometer(model, line, Settings.DEFAULTS, clock, events);
    Waiter waiter = Waiter.polling(ssp, clock);
    try {
      // It gives a notice as soon as it has connected, or failed to.
      waiter.until(() -> !events.recent().isEmpty(), LONGEST_CONNECTING);
      CheckResult zero = zero(ssp, waiter);
      return ssp.problem()
          .map(why -> List.of(CheckResult.fault(PHOTOMETER, name + ": " + why)))
          .orElse(
              List.of(
                  CheckResult.ok(PHOTOMETER, name + " answers as an SSP-3 or SSP-5 does"), zero));
    } finally {
      ssp.close();
    }
  }

  private static CheckResult zero(SspPhotometer ssp, Waiter waiter) {
    Count count;
    try {
      count = ssp.count(COUNT, waiter);
    } catch (Refused e) {
      return CheckResult.fault(ZERO, e.getMessage());
    }
    if (count.overflow()) {
      return CheckResult.warning(
          ZERO, "it is saturated even at gain 1", "cover it, or turn its mirror to the eyepiece");
    }
    String reads = String.format(Locale.ROOT, "%.1f counts a second at gain 1", count.rate());
    if (count.rate() < LOWEST_ZERO) {
      return CheckResult.warning(ZERO, reads + ", which may drift below zero", CURE);
    }
    return count.rate() > HIGHEST_ZERO
        ? CheckResult.warning(ZERO, reads + ", so light is reaching it or its zero is high", CURE)
        : CheckResult.ok(ZERO, reads);
  }
}
