package org.aptscope.core.settings;

import java.util.Set;

/**
 * Something wrong with the settings.
 *
 * @param keys of the settings that it concerns; for a line that cannot be read, the line itself
 * @param message the cause and the cure
 */
public record SettingProblem(Severity severity, Set<String> keys, String message) {
  /** What follows from it. */
  public enum Severity {
    /** {@code serve} cannot start, and {@code config} refuses it. */
    FATAL,
    /** {@code config} refuses it, but {@code serve} only warns, as it can manage. */
    TOLERATED,
    /** It may be meant, so it only earns a warning. */
    DOUBTFUL
  }

  public SettingProblem {
    keys = Set.copyOf(keys);
  }

  public boolean concerns(Setting<?> setting) {
    return keys.contains(setting.key());
  }

  /** Whether it is the same mistake, though perhaps with other values. */
  boolean isLike(SettingProblem other) {
    return severity == other.severity && keys.equals(other.keys);
  }
}
