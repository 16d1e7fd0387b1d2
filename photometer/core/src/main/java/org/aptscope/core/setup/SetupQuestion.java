package org.aptscope.core.setup;

import java.util.Optional;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.settings.TelescopeSettings;
import org.jspecify.annotations.Nullable;

/** What set-up asks. Most answers are the values of settings. */
public enum SetupQuestion {
  SITE(null),
  SITE_NAME(null),
  TIME_ZONE(SiteSettings.TIME_ZONE.key()),
  OBSERVER(RunSettings.OBSERVER.key()),
  AAVSO_CODE(null),
  APERTURE_MM(TelescopeSettings.APERTURE.key()),
  FOCAL_LENGTH_MM(TelescopeSettings.FOCAL_LENGTH.key()),
  // These two are the drivers' own, so the core knows only their keys.
  MOUNT("mount.url"),
  GEOMETRY(LimitSettings.GEOMETRY.key()),
  PHOTOMETER("photometer.url");

  private final @Nullable String settingKey;

  SetupQuestion(@Nullable String settingKey) {
    this.settingKey = settingKey;
  }

  public Optional<String> settingKey() {
    return Optional.ofNullable(settingKey);
  }
}
