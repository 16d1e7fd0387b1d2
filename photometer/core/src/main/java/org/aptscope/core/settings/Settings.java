package org.aptscope.core.settings;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The values of the settings; one that was not given has its default. Immutable. */
public final class Settings {
  public static final Settings DEFAULTS = new Settings(Map.of(), Map.of());

  /** What is shown in place of a secret. */
  public static final String HIDDEN = "(hidden)";

  private final Map<Setting<?>, Object> values;

  // By the setting that implies them.
  private final Map<Setting<?>, Settings> implied;

  private Settings(Map<Setting<?>, Object> values, Map<Setting<?>, Settings> implied) {
    this.values = values;
    this.implied = implied;
  }

  @SuppressWarnings("unchecked") // with() stores only a T under a Setting<T>.
  public <T> T get(Setting<T> setting) {
    Object value = values.get(setting);
    for (Settings defaults : implied.values()) {
      value = value == null ? defaults.values.get(setting) : value;
    }
    return value == null ? setting.fallback() : (T) value;
  }

  /** Whether it has a value of its own, rather than a default. */
  public boolean isGiven(Setting<?> setting) {
    return values.containsKey(setting);
  }

  public <T> Settings with(Setting<T> setting, T value) {
    Map<Setting<?>, Object> changed = new HashMap<>(values);
    changed.put(setting, value);
    Map<Setting<?>, Settings> defaults = new HashMap<>(implied);
    defaults.put(setting, setting.implied(value));
    defaults.values().removeIf(each -> each.values.isEmpty());
    return new Settings(changed, defaults);
  }

  /** The settings that only one of the two gives, or that they give different values. */
  public List<Setting<?>> differences(Settings other) {
    return Stream.concat(values.keySet().stream(), other.values.keySet().stream())
        .distinct()
        .filter(setting -> !Objects.equals(values.get(setting), other.values.get(setting)))
        .sorted(Comparator.comparing(Setting::key))
        .toList();
  }

  /**
   * With these settings as the other gives them, or leaves them out. Implied defaults stay as they
   * are, since they belong to the instrument in use.
   */
  public Settings taking(List<Setting<?>> settings, Settings other) {
    Map<Setting<?>, Object> changed = new HashMap<>(values);
    settings.forEach(setting -> changed.compute(setting, (key, old) -> other.values.get(key)));
    return new Settings(changed, implied);
  }

  /** The value as it is written in the file, or {@link #HIDDEN} for a secret that is set. */
  public String literal(Setting<?> setting) {
    Object value = get(setting);
    return setting.isSecret() && !value.equals(setting.fallback()) ? HIDDEN : Toml.literal(value);
  }
}
