package org.aptscope.core.control;

import java.time.Duration;
import org.aptscope.core.Context;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Settings;

/** What the Sun means for the roof. */
final class DawnWatch {
  private static final long REVIEW_NANOS = Duration.ofSeconds(20).toNanos();

  private final Context context;
  private long nextReview;
  private boolean morning;
  private boolean near;

  DawnWatch(Context context) {
    this.context = context;
    nextReview = context.clock().nanos();
  }

  /**
   * True once each morning, or at a start before noon. It goes by the Sun that cuts the voltage, so
   * a run has ended by then and has closed the roof itself.
   */
  boolean hasJustCome() {
    if (context.clock().nanos() - nextReview < 0) {
      return false;
    }
    nextReview = context.clock().nanos() + REVIEW_NANOS;
    Settings settings = context.settings();
    double sun = sunAfter(Duration.ZERO);
    boolean wasMorning = morning;
    morning = sun > settings.get(PmtSettings.SUN) && sunAfter(Duration.ofMinutes(1)) > sun;
    double dark = RunSettings.highestSun(settings);
    near =
        sun < dark && sunAfter(Duration.ofMinutes(settings.get(RoofSettings.LEAST_NIGHT))) > dark;
    return morning && !wasMorning;
  }

  /** Whether it is dark, but not for long enough to be worth opening. */
  boolean isNear() {
    return near;
  }

  private double sunAfter(Duration time) {
    return context.sky().at(context.clock().now().plus(time)).sunAltitude().degrees();
  }
}
