package org.aptscope.core.mount;

import java.util.List;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Context;
import org.aptscope.core.board.PdBoard;
import org.aptscope.core.settings.Setting;
import org.jspecify.annotations.Nullable;

/** Makes the mount. */
public final class Mounts {
  public static final List<Setting<?>> SETTINGS = List.of();

  private Mounts() {}

  /**
   * The APT's own steppers, on the PD board.
   *
   * @param known where the telescope is known to point, unparked and not tracking, whatever was
   *     stored; or null to go by what the home has stored
   */
  public static Mount onBoard(Context context, PdBoard board, @Nullable ObservedPosition known) {
    throw new org.aptscope.core.Refused(org.aptscope.core.Refusal.UNSUPPORTED, "no mount " + known);
  }
}
