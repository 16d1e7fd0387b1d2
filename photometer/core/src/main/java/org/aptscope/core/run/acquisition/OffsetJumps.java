package org.aptscope.core.run.acquisition;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.aptscope.core.search.Offset;
import org.aptscope.reduction.counts.Role;
import org.jspecify.annotations.Nullable;

/**
 * Holds each star's place by the other two. A centring that jumps, and is undone at the next star,
 * was made on something else; one that the next star shares was the mount's doing.
 */
final class OffsetJumps {
  private static final int CENTRINGS_TO_LEARN = 2;
  private static final double SIGMAS = 4;

  private final Map<Role, Integer> centrings = new EnumMap<>(Role.class);
  private @Nullable Role jumped;
  private Offset jump = Offset.NONE;

  /**
   * Whether a centring so far from the expected place is out of the ordinary. All in arcseconds.
   */
  boolean isJump(Role role, Offset miss, double uncertainty, double radius) {
    return centrings.getOrDefault(role, 0) >= CENTRINGS_TO_LEARN
        && miss.length() > Math.max(radius, SIGMAS * uncertainty);
  }

  /**
   * The telescope has lost or left the field, and the pointing will need some centrings to become
   * steady again.
   */
  void restart() {
    centrings.clear();
    jumped = null;
  }

  /**
   * Takes in a centring, and gives the star before it if that one now proves to have been wrong.
   */
  Optional<Role> add(Role role, Offset miss, boolean isJump) {
    centrings.merge(role, 1, Integer::sum);
    Role wrong = jumped != role && miss.plus(jump).length() < jump.length() / 2 ? jumped : null;
    jumped = isJump && wrong == null ? role : null;
    jump = miss;
    return Optional.ofNullable(wrong);
  }
}
