package org.aptscope.core.settings;

import java.util.List;

/** The telescope's optics, and how fast it may be driven. */
public final class TelescopeSettings {
  public static final Setting<Double> APERTURE =
      Setting.number(
          "telescope.aperture_mm",
          212,
          20,
          5000,
          "Sets the expected scintillation; clients are told it too.");
  public static final Setting<Double> FOCAL_LENGTH =
      Setting.number(
          "telescope.focal_length_mm", 848, 1, 100_000, "The focal length that clients are told.");
  public static final Setting<Integer> TOP_SPEED =
      Setting.integer(
          "mount.top_steps_per_second",
          0,
          0,
          7500,
          "The motors' top speed, which 'aptscope commission' can find. 0 takes it from scope.csv.");
  public static final List<Setting<?>> ALL = List.of(APERTURE, FOCAL_LENGTH, TOP_SPEED);

  private TelescopeSettings() {}
}
