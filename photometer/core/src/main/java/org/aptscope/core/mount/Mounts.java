package org.aptscope.core.mount;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.board.PdBoard;
import org.aptscope.core.mount.control.GuardedMount;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.mount.control.MountLimits;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.stepper.StepperDriver;
import org.aptscope.core.mount.stepper.StepperSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Makes the mount. */
public final class Mounts {
  public static final List<Setting<?>> SETTINGS =
      Stream.concat(StepperSettings.ALL.stream(), LimitSettings.ALL.stream()).toList();

  private Mounts() {}

  /**
   * The APT's own steppers, on the PD board.
   *
   * @param known where the telescope is known to point, unparked and not tracking, whatever was
   *     stored; or null to go by what the home has stored
   */
  public static Mount onBoard(Context context, PdBoard board, @Nullable ObservedPosition known) {
    return new GuardedMount(context, new StepperDriver(context, board, known), known != null);
  }

  /**
   * For planning with no telescope running: why the home's limits forbid pointing at a place in a
   * sky, such as "below the horizon", if they do.
   */
  public static BiFunction<SkyView, ObservedPosition, Optional<String>> obstacles(
      Home home, Settings settings) {
    MountLimits limits = new MountLimits(home, settings);
    return (sky, place) -> limits.obstacle(settings.get(StepperSettings.GEOMETRY), sky, place);
  }

  /** Any other mount, under the same limits and rules. */
  public static Mount guarding(Context context, MountDriver driver) {
    return new GuardedMount(context, driver, false);
  }
}
