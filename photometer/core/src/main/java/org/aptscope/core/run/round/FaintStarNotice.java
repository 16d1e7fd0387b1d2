package org.aptscope.core.run.round;

import java.util.Locale;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.acquisition.FieldBrightness;
import org.aptscope.core.run.acquisition.RoundOrder;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.reduction.counts.Role;

/** Says at the start of a programme if an amplifier's noise will limit it. */
final class FaintStarNotice {
  // A search needs a star to stand this far above the noise of a count of one second.
  private static final double LEAST_TO_CENTRE = 4;

  private FaintStarNotice() {}

  /** It goes by the sensitivity in the settings, and by V, since nothing has been counted yet. */
  static void give(BlockingTelescope telescope, Programme programme, double readingSeconds) {
    Photometer photometer = telescope.photometer();
    FieldBrightness listed =
        new FieldBrightness(programme, "V", telescope.setting(RunSettings.ZERO_POINT));
    Role role =
        listed.faintest(Role.VARIABLE) < listed.faintest(Role.COMPARISON)
            ? Role.VARIABLE
            : Role.COMPARISON;
    FieldObject star = RoundOrder.object(programme, role);
    double rate = listed.faintest(role);
    if (photometer.amplifier().isEmpty()
        || star.magnitude() == null
        || rate >= telescope.setting(RunSettings.LEAST_RATE)) {
      return;
    }
    String faint =
        star.name()
            + (role == Role.VARIABLE ? " at its faintest" : "")
            + " is faint for this photometer";
    if (rate < LEAST_TO_CENTRE * Math.sqrt(photometer.variance(rate, 1))) {
      telescope
          .context
          .events()
          .warn(faint + ", and may not be found from the counts; such readings are flagged");
      return;
    }
    // The sky's reading is as noisy as the star's.
    double error = 1.0857 * Math.sqrt(2 * photometer.variance(rate, readingSeconds)) / rate;
    telescope
        .context
        .events()
        .info(String.format(Locale.ROOT, "%s; expect errors of about %.2f mag", faint, error));
  }
}
