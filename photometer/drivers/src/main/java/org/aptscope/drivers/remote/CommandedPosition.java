package org.aptscope.drivers.remote;

import java.util.Optional;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.mount.MountTarget;
import org.jspecify.annotations.Nullable;

/**
 * Where the mount was last sent. Small moves count from there rather than from its reported
 * position, so that its rounding and its misses do not add up over a search.
 */
final class CommandedPosition {
  private static final double UNDISTURBED_ARCSECONDS = 3;
  private static final double FOLLOW_ARCSECONDS = 15;
  private static final double ABANDON_ARCSECONDS = 300;

  private @Nullable ApparentPosition place;
  private @Nullable ApparentPosition arrivedAt;
  private MountTarget.@Nullable Moving followed;

  void set(MountTarget target, SkyView sky) {
    place = MountProcedures.placeOf(target, sky);
    arrivedAt = null;
    followed = target instanceof MountTarget.Moving body ? body : null;
  }

  void forget() {
    place = null;
    arrivedAt = null;
    followed = null;
  }

  /**
   * Forgets the position if the mount has been moved off it. Called with each state while no orders
   * are pending.
   */
  void watch(RemoteState state) {
    if (!state.status().tracking() || state.status().moving()) {
      forget();
    } else if (arrivedAt == null) {
      arrivedAt = state.place();
    } else if (followed == null
        && arrivedAt.separation(state.place()).arcseconds() > UNDISTURBED_ARCSECONDS) {
      forget();
    }
  }

  ApparentPosition origin(RemoteState state) {
    return place == null ? state.place() : place;
  }

  /**
   * The followed body, if it has moved far enough to need another goto. Empty if the mount was
   * moved off it.
   */
  Optional<MountTarget> bodyToCatchUp(RemoteState state, Context context) {
    if (followed == null || place == null) {
      return Optional.empty();
    }
    ApparentPosition now = MountProcedures.placeOf(followed, context.skyNow());
    if (now.separation(state.place()).arcseconds() > ABANDON_ARCSECONDS) {
      forget();
    } else if (now.separation(place).arcseconds() > FOLLOW_ARCSECONDS) {
      return Optional.of(followed);
    }
    return Optional.empty();
  }
}
