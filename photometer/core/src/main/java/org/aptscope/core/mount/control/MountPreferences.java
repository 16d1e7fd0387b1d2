package org.aptscope.core.mount.control;

import java.util.HashMap;
import java.util.Map;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.mount.store.StateFile;
import org.aptscope.core.settings.Location;
import org.jspecify.annotations.Nullable;

/**
 * What is kept across restarts: park and home, whether parked, the guide rates, and where it was
 * aligned.
 */
public final class MountPreferences {
  private static final double MARGIN_DEGREES = 1;

  private final Context context;
  private final StateFile file;
  private @Nullable Pose park;
  private @Nullable Pose home;
  private boolean parked;
  private @Nullable Site alignedAt;
  private boolean siteIsNew;
  private PerAxis<Double> guideRates = new PerAxis<>(0.5, 0.5);

  MountPreferences(Context context) {
    this.context = context;
    file = new StateFile(context, "mount.state", "the park and home positions and guide rates");
    parked = file.read(this::restore).orElse(false);
  }

  private boolean restore(StateFile.Values values) {
    park = pose(values, "park");
    home = pose(values, "home");
    if (values.has("aligned_at")) {
      double[] degrees = values.get("aligned_at", 2);
      alignedAt = Site.ofDegrees(degrees[0], degrees[1], 0);
    }
    double[] rates = values.get("guide_rates", 2);
    guideRates =
        new PerAxis<>(
            MountCommandChecks.guideRate(rates[0]), MountCommandChecks.guideRate(rates[1]));
    return values.flag("parked");
  }

  private static @Nullable Pose pose(StateFile.Values values, String name) {
    if (!values.has(name)) {
      return null;
    }
    double[] numbers = values.get(name, 3);
    return new Pose(
        ObservedPosition.ofDegrees(numbers[0], numbers[1]),
        numbers[2] == 0 ? PierSide.EAST : PierSide.WEST);
  }

  private void save() {
    Map<String, double[]> values = new HashMap<>();
    values.put("parked", StateFile.flag(parked));
    values.put("guide_rates", new double[] {guideRates.primary(), guideRates.secondary()});
    if (park != null) {
      values.put("park", numbers(park));
    }
    if (home != null) {
      values.put("home", numbers(home));
    }
    if (alignedAt != null) {
      values.put(
          "aligned_at",
          new double[] {alignedAt.latitude().degrees(), alignedAt.longitude().degrees()});
    }
    file.write(values);
  }

  private static double[] numbers(Pose pose) {
    return new double[] {
      pose.place().hourAngle().degrees(),
      pose.place().dec().degrees(),
      pose.side() == PierSide.WEST ? 1 : 0
    };
  }

  /** Until one is set: towards the pole, where the Sun never comes, and at least 20 degrees up. */
  Pose park(Geometry geometry) {
    if (park != null) {
      return park;
    }
    double latitude = latitude();
    double dec = Math.min(85, 70 + Math.abs(latitude));
    boolean weightsDown = geometry == Geometry.GERMAN && Math.abs(latitude) > 15;
    return withinLimits(weightsDown ? 90 : 0, Math.copySign(dec, latitude));
  }

  /** Until one is set: on the meridian at the equator; for a German mount, where it parks. */
  Pose home(Geometry geometry) {
    if (home != null) {
      return home;
    }
    return geometry == Geometry.GERMAN ? park(geometry) : withinLimits(0, 0);
  }

  private Pose withinLimits(double hourAngle, double dec) {
    double south = context.settings().get(LimitSettings.SOUTH) + MARGIN_DEGREES;
    double north = context.settings().get(LimitSettings.NORTH) - MARGIN_DEGREES;
    return new Pose(
        ObservedPosition.ofDegrees(hourAngle, Math.max(south, Math.min(north, dec))),
        PierSide.EAST);
  }

  /** A slip of the hemisphere must not send the telescope to the pole that is under the ground. */
  private double latitude() {
    return (alignedAt != null && needsSyncForSite() ? alignedAt : context.sky().site())
        .latitude()
        .degrees();
  }

  void setPark(Pose pose) {
    park = pose;
    save();
  }

  void setHome(Pose pose) {
    home = pose;
    save();
  }

  /**
   * Holds the stored site, at the start or after a change, against that of the latest sync. A site
   * that a client gives until the next restart is the client's own affair.
   *
   * @param assumed the site of the latest sync, if none is on record
   */
  void checkSite(@Nullable Site assumed) {
    if (alignedAt == null && assumed != null) {
      setAlignedAt(assumed);
    }
    siteIsNew = isAlignedElsewhere();
  }

  /**
   * Each sync tied the axes to an hour angle that was worked out for the site of the time. Nothing
   * is forgotten before the next sync, so a slip in the site can be undone.
   */
  boolean needsSyncForSite() {
    return siteIsNew && isAlignedElsewhere();
  }

  private boolean isAlignedElsewhere() {
    return alignedAt != null && Location.areFarApart(alignedAt, context.sky().site());
  }

  void setAlignedAt(Site site) {
    if (alignedAt == null || Location.areFarApart(alignedAt, site)) {
      alignedAt = site;
      save();
    }
  }

  boolean parked() {
    return parked;
  }

  void setParked(boolean now) {
    if (parked != now) {
      parked = now;
      save();
    }
  }

  PerAxis<Double> guideRates() {
    return guideRates;
  }

  void setGuideRate(Axis axis, double rate) {
    guideRates = guideRates.with(axis, MountCommandChecks.guideRate(rate));
    save();
  }

  boolean hasPark() {
    return park != null;
  }

  boolean hasHome() {
    return home != null;
  }

  /** For a home whose mount has been set up anew, before a {@link Mount} is made on it. */
  public static void forgetParked(Context context) {
    MountPreferences preferences = new MountPreferences(context);
    preferences.setParked(false);
    preferences.forgetAlignedAt();
  }

  /** For a simulated telescope, which is carried to whatever site is given, as it stands. */
  public static void carryToSite(Context context) {
    new MountPreferences(context).forgetAlignedAt();
  }

  private void forgetAlignedAt() {
    if (alignedAt != null) {
      alignedAt = null;
      save();
    }
  }

  /** Where the mount of this home parks. */
  public static ObservedPosition parkPosition(Context context) {
    return new MountPreferences(context)
        .park(context.settings().get(LimitSettings.GEOMETRY))
        .place();
  }
}
