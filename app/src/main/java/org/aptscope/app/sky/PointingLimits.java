package org.aptscope.app.sky;

import java.nio.file.Path;
import java.util.Optional;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.Target;
import org.aptscope.core.mount.control.MountLimits;
import org.aptscope.core.settings.Home;

/** Where the home's mount may point. */
record PointingLimits(MountLimits limits) {
  static final String UNKNOWN =
      "unknown: the limits are in the server's home, which cannot be read here";

  /**
   * Uses the default limits if the home has no settings, because a conversion should not create a
   * home.
   */
  static PointingLimits of(Path folder) {
    return new PointingLimits(new MountLimits(new Home(folder), AllSettings.storedIn(folder)));
  }

  /** Why the mount may not point at the target, if it may not. */
  Optional<String> obstacle(SkyView view, Target target) {
    return limits.obstacle(view, view.observed(target.place(view)));
  }
}
