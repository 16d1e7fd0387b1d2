package org.aptscope.drivers.remote;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Site;
import org.aptscope.core.Context;
import org.aptscope.core.settings.Location;

/** Compares a mount's own site and clock with ours, from which the limits are worked out. */
public final class SiteAndTimeCheck {
  private static final double SAME_SITE_DEGREES = 0.2;
  private static final long SAME_TIME_SECONDS = 60;

  private SiteAndTimeCheck() {}

  public static Optional<String> ofSite(Context context, Angle latitude, Angle longitude) {
    Site ours = context.sky().site();
    return Location.degreesApart(ours, latitude, longitude) < SAME_SITE_DEGREES
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "the mount's site is %.2f, %.2f but aptscope's is %.2f, %.2f; correct the mount or location.csv",
                latitude.degrees(),
                longitude.degrees(),
                ours.latitude().degrees(),
                ours.longitude().degrees()));
  }

  public static Optional<String> ofTime(Context context, Instant time) {
    long ahead = Duration.between(context.clock().now(), time).toSeconds();
    return Math.abs(ahead) < SAME_TIME_SECONDS
        ? Optional.empty()
        : Optional.of(
            "the mount's clock is "
                + Math.abs(ahead)
                + (ahead > 0 ? " s ahead of" : " s behind")
                + " aptscope's; correct whichever is wrong");
  }
}
