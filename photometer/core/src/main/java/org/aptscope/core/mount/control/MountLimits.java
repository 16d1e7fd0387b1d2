package org.aptscope.core.mount.control;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.aptscope.astro.Angle;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsCheck;
import org.jspecify.annotations.Nullable;

/** Holds poses and paths against the limits. Angles here are in degrees. */
public final class MountLimits {
  /** For how many seconds a path is clear, and what it then meets, if anything. */
  record Clearance(double seconds, @Nullable Limit limit) {}

  private static final Limit[] ALL = Limit.values();
  private static final double FAR = 360;
  private static final double SUNRISE = -1;
  private static final double FINEST_STEP = 0.02;
  private static final double STEP_AMONG_TREES = 0.1;
  private static final double ADMITTING_STEP = 0.5;
  private static final double ROUNDING = 1e-7;
  private static final double SAME_FIELD = 5;

  private final Settings settings;
  private final HorizonProfile horizon;
  private final double floor;

  public MountLimits(Home home, Settings settings) {
    this(HorizonFile.read(home), settings);
  }

  public MountLimits(HorizonProfile horizon, Settings settings) {
    SettingsCheck.require(LimitSettings.ALL, settings);
    this.settings = settings;
    this.horizon = horizon;
    floor = settings.get(LimitSettings.LOWEST);
  }

  public HorizonProfile horizon() {
    return horizon;
  }

  /** The side of the pier for a goto. A mount that has flipped stays so for the same field. */
  PierSide sideFor(ObservedPosition place, Pose from) {
    double hourAngle = place.hourAngle().degrees();
    boolean stays =
        from.side() == PierSide.EAST
            && hourAngle > -settings.get(LimitSettings.PAST_MERIDIAN) / 2
            && place.separation(from.place()).degrees() < SAME_FIELD;
    return hourAngle >= 0 || stays ? PierSide.EAST : PierSide.WEST;
  }

  /** For planning: why the home's mount may not point at a place, such as "below the horizon". */
  public Optional<String> obstacle(SkyView sky, ObservedPosition place) {
    return at(settings.get(LimitSettings.GEOMETRY), sky)
        .broken(new Pose(place, PierSide.UNKNOWN), 0)
        .map(Limit::where);
  }

  /** Whether a place has no {@link #obstacle}, for asking of many in one sky. */
  public Predicate<ObservedPosition> allows(SkyView sky) {
    Bounds bounds = at(settings.get(LimitSettings.GEOMETRY), sky);
    return place -> bounds.broken(new Pose(place, PierSide.UNKNOWN), 0).isEmpty();
  }

  /** The limits with the Sun where it is in this sky. */
  Bounds at(Geometry geometry, SkyView sky) {
    return new Bounds(geometry, sky);
  }

  /** The limits from one moment on. */
  final class Bounds {
    private final Geometry geometry;
    private final Site site;
    private final ObservedPosition sun;
    private final double[] allowed = new double[ALL.length];

    private Bounds(Geometry geometry, SkyView sky) {
      this.geometry = geometry;
      site = sky.site();
      sun = sky.observed(sky.sun());
      Arrays.fill(allowed, ROUNDING);
    }

    /** Lets a mount that is beyond a limit move, so long as it goes no deeper than this pose. */
    Bounds escaping(Pose start, double tolerance) {
      double[] depths = depths(start, 0, site.horizon(start.place()));
      Arrays.setAll(allowed, i -> Math.max(0, depths[i] + tolerance) + ROUNDING);
      return this;
    }

    /** Gives way at each limit as far as a path goes beyond it. */
    Bounds admitting(MountPath path) {
      int intervals = (int) Math.ceil(path.seconds() * path.topRate().degrees() / ADMITTING_STEP);
      path.samples(Math.max(1, intervals))
          .map(pose -> depths(pose, 0, site.horizon(pose.place())))
          .forEach(depths -> Arrays.setAll(allowed, i -> Math.max(allowed[i], depths[i])));
      return this;
    }

    /** Allows no escape near the Sun, since tracking would stay near it for good. */
    Bounds strictOnSun() {
      allowed[Limit.SUN.ordinal()] = ROUNDING;
      return this;
    }

    /** Gives way by a margin at every limit. */
    Bounds widened(double margin) {
      Arrays.setAll(allowed, i -> allowed[i] + margin);
      return this;
    }

    Optional<Limit> broken(Pose pose, double seconds) {
      double[] depths = depths(pose, seconds, site.horizon(pose.place()));
      return Arrays.stream(ALL)
          .filter(limit -> depths[limit.ordinal()] > allowed[limit.ordinal()])
          .findFirst();
    }

    boolean nearSun(Pose pose) {
      return sunDepth(pose.place(), 0) > 0;
    }

    /** Walks along a path in steps no longer than the distance to the nearest limit. */
    Clearance along(MountPath path) {
      double rate = path.topRate().degrees() + Sky.SIDEREAL_RATE.degrees();
      double clear = 0;
      double seconds = 0;
      while (true) {
        double room = room(path.at(seconds), seconds);
        if (room < 0) {
          return narrowed(path, clear, seconds);
        }
        if (seconds >= path.seconds()) {
          return new Clearance(path.seconds(), null);
        }
        clear = seconds;
        seconds = Math.min(path.seconds(), seconds + Math.max(room, FINEST_STEP) / rate);
      }
    }

    private Clearance narrowed(MountPath path, double clear, double blocked) {
      for (int i = 0; i < 10; i++) {
        double middle = (clear + blocked) / 2;
        if (room(path.at(middle), middle) < 0) {
          blocked = middle;
        } else {
          clear = middle;
        }
      }
      return new Clearance(clear, broken(path.at(blocked), blocked).orElseThrow());
    }

    private double room(Pose pose, double seconds) {
      HorizonPosition seen = site.horizon(pose.place());
      double[] depths = depths(pose, seconds, seen);
      // Below the horizon's highest point a wall may be close to one side, so the steps stay short.
      double room =
          Math.max(
              seen.altitude().degrees() - Math.max(floor, horizon.highest()), STEP_AMONG_TREES);
      for (int i = 0; i < depths.length; i++) {
        room = Math.min(room, allowed[i] - depths[i]);
      }
      return room;
    }

    /** How far beyond each limit a pose is; negative on the right side of it. */
    private double[] depths(Pose pose, double seconds, HorizonPosition seen) {
      double[] depths = new double[ALL.length];
      Arrays.setAll(depths, i -> depth(ALL[i], pose, seconds, seen));
      return depths;
    }

    private double depth(Limit limit, Pose pose, double seconds, HorizonPosition seen) {
      double turn = pose.turn().degrees();
      double dec = pose.place().dec().degrees();
      boolean fork = geometry == Geometry.FORK && !LimitSettings.turnsFreely(settings);
      return switch (limit) {
        case HORIZON ->
            Math.max(floor, horizon.at(seen.azimuth().degrees())) - seen.altitude().degrees();
        case SUN -> sunDepth(pose.place(), seconds);
        case ZENITH -> over(seen.altitude().degrees(), settings.get(LimitSettings.HIGHEST));
        case EAST -> fork ? -turn - settings.get(LimitSettings.EAST) : -FAR;
        case WEST -> fork ? turn - settings.get(LimitSettings.WEST) : -FAR;
        case MERIDIAN -> meridianDepth(pose);
        case SOUTH -> over(-dec, -settings.get(LimitSettings.SOUTH));
        case NORTH -> over(dec, settings.get(LimitSettings.NORTH));
        case TRAVEL -> -pose.travelLeft().degrees();
      };
    }

    private double meridianDepth(Pose pose) {
      if (geometry != Geometry.GERMAN || pose.side() == PierSide.UNKNOWN) {
        return -FAR;
      }
      Angle weightsDown = Angle.ofDegrees(pose.side() == PierSide.EAST ? 90 : -90);
      return Math.abs(pose.turn().minus(weightsDown).signed().degrees())
          - 90
          - settings.get(LimitSettings.PAST_MERIDIAN);
    }

    private double sunDepth(ObservedPosition place, double seconds) {
      double distance = settings.get(LimitSettings.SUN);
      if (distance == 0) {
        return -FAR;
      }
      ObservedPosition then =
          new ObservedPosition(sun.hourAngle().plus(Sky.SIDEREAL_RATE.times(seconds)), sun.dec());
      double depth = distance - place.separation(then).degrees();
      double up = site.horizon(then).altitude().degrees() - SUNRISE;
      return up < 0 ? Math.min(depth, up) : depth;
    }
  }

  private static double over(double angle, double limit) {
    return limit >= 90 ? -FAR : angle - limit;
  }
}
