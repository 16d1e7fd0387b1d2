package org.aptscope.core.mount;

import java.util.Set;
import org.aptscope.astro.Angle;

/**
 * What this mount can do, which is all that a front end may advertise.
 *
 * @param topRate the fastest jog, each second
 */
public record Capabilities(
    Geometry geometry, Set<Feature> features, Set<TrackingMode> trackingModes, Angle topRate) {
  /** Things that not every mount has. Goto, stop and reading the position always work. */
  public enum Feature {
    SYNC,
    PARK,
    SET_PARK,
    HOME,
    SET_TRACKING,
    JOG,
    GUIDE,
    SET_GUIDE_RATE,
    RATE_OFFSETS,
    SET_PIER_SIDE,
    BACKLASH,
    PERIODIC_ERROR
  }

  public Capabilities {
    features = Set.copyOf(features);
    trackingModes = Set.copyOf(trackingModes);
  }

  public boolean has(Feature feature) {
    return features.contains(feature);
  }
}
