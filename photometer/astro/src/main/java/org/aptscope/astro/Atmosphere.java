package org.aptscope.astro;

/** The air at the telescope, as far as refraction needs it. Humidity runs from 0 to 1. */
public record Atmosphere(double pressureHpa, double temperatureCelsius, double humidity) {
  public static final Atmosphere STANDARD = new Atmosphere(1010, 10, 0.5);
  public static final Atmosphere NONE = new Atmosphere(0, 10, 0);
}
