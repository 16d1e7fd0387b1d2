package org.aptscope.remote.drive;

import java.util.Optional;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Target;
import org.jspecify.annotations.Nullable;

/**
 * Where the mount was last sent. Small moves count from there rather than from its reported
 * position, so that its rounding and its misses do not add up over a search.
 */
final class Aim {
  private static final double UNDISTURBED_ARCSECONDS = 3;
  private static final double FOLLOW_ARCSECONDS = 15;
  private static final double ABANDON_ARCSECONDS = 300;

  private @Nullable ApparentPosition place;
  private @Nullable ApparentPosition arrivedAt;
  private Target.@Nullable Moving followed;

  void set(Target target, SkyView sky) {
    place = Pilot.placeOf(target, sky);
    arrivedAt = null;
    followed = target instanceof Target.Moving body ? body : null;
  }

  void forget() {
    place = null;
    arrivedAt = null;
    followed = null;
  }

  /** For each view of a mount with no orders outstanding. */
  void watch(View view) {
    if (!view.status().tracking() || view.status().moving()) {
      forget();
    } else if (arrivedAt == null) {
      arrivedAt = view.place();
    } else if (followed == null
        && arrivedAt.separation(view.place()).arcseconds() > UNDISTURBED_ARCSECONDS) {
      forget();
    }
  }

  ApparentPosition origin(View view) {
    return place == null ? view.place() : place;
  }

  /** A body that has moved on since the mount was sent to it, unless the mount was taken off it. */
  Optional<Target> outrun(View view, Context context) {
    if (followed == null || place == null) {
      return Optional.empty();
    }
    ApparentPosition now = Pilot.placeOf(followed, context.skyNow());
    if (now.separation(view.place()).arcseconds() > ABANDON_ARCSECONDS) {
      forget();
    } else if (now.separation(place).arcseconds() > FOLLOW_ARCSECONDS) {
      return Optional.of(followed);
    }
    return Optional.empty();
  }
}
