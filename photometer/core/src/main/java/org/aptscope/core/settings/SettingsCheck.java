package org.aptscope.core.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.SettingProblem.Severity;

/**
 * Holds a set of values against the rules that each setting carries, for {@code config}, {@code
 * doctor} and {@code serve} alike.
 */
public final class SettingsCheck {
  private final List<Setting<?>> known;
  private final Settings settings;
  private final boolean starting;
  private final List<SettingProblem> problems = new ArrayList<>();

  private SettingsCheck(List<Setting<?>> known, Settings settings, boolean starting) {
    this.known = known;
    this.settings = settings;
    this.starting = starting;
  }

  /** What would be wrong at the next start. */
  static List<SettingProblem> foresee(List<Setting<?>> known, Settings settings) {
    return new SettingsCheck(known, settings, false).run();
  }

  /**
   * For values that are about to be used. Throws {@link BadInput} if they cannot be, and otherwise
   * gives the warnings.
   */
  public static List<String> require(List<Setting<?>> known, Settings settings) {
    List<SettingProblem> found = new SettingsCheck(known, settings, true).run();
    for (SettingProblem problem : found) {
      if (problem.severity() == Severity.FATAL) {
        throw new BadInput(problem.message());
      }
    }
    return found.stream().map(SettingProblem::message).toList();
  }

  private List<SettingProblem> run() {
    known.forEach(setting -> setting.check(this));
    return List.copyOf(problems);
  }

  public Settings settings() {
    return settings;
  }

  public <T> T get(Setting<T> setting) {
    return settings.get(setting);
  }

  /**
   * True if the values are about to be used. A rule then need not guess what the start itself will
   * find out, such as whether a port can be bound.
   */
  public boolean isStarting() {
    return starting;
  }

  /** The settings whose values take this port or device for themselves. */
  public List<Setting<?>> claimants(String resource) {
    return known.stream().filter(one -> one.claim(settings).equals(Optional.of(resource))).toList();
  }

  /** A second report of the same severity about the same settings is dropped. */
  public void report(Severity severity, String message, Setting<?>... concerned) {
    SettingProblem problem =
        new SettingProblem(
            severity, Stream.of(concerned).map(Setting::key).collect(Collectors.toSet()), message);
    if (problems.stream().noneMatch(problem::isLike)) {
      problems.add(problem);
    }
  }
}
