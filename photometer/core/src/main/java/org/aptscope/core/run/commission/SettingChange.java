package org.aptscope.core.run.commission;

import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;

/** A value that commissioning proposes for a setting, and the one that was in use. */
public record SettingChange<T>(Setting<T> setting, T from, T to) {
  public String fromLiteral() {
    return Settings.DEFAULTS.with(setting, from).literal(setting);
  }

  /** The new value as it is written in the file. */
  public String toLiteral() {
    return appliedTo(Settings.DEFAULTS).literal(setting);
  }

  public boolean isIn(Settings settings) {
    return to.equals(settings.get(setting));
  }

  Settings appliedTo(Settings settings) {
    return settings.with(setting, to);
  }
}
