package org.aptscope.app.sky;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.Target;
import org.aptscope.core.mount.control.MountLimits;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;

/** Where the home's mount may point. */
record PointingLimits(MountLimits limits) {
  /**
   * Uses the default limits if the home has no settings, because a conversion should not create a
   * home.
   */
  static PointingLimits of(Path folder) throws IOException {
    Home home = new Home(folder);
    boolean set = Files.exists(home.resolve(SettingsFile.FILE));
    return new PointingLimits(
        new MountLimits(home, set ? AllSettings.in(home).read() : Settings.DEFAULTS));
  }

  /** Why the mount may not point at the target, if it may not. */
  Optional<String> obstacle(SkyView view, Target target) {
    return limits.obstacle(view, view.observed(target.place(view)));
  }
}
