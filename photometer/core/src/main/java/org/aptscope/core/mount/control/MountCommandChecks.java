package org.aptscope.core.mount.control;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.jspecify.annotations.Nullable;

/** Refuses what no state of the mount would make right: bad numbers and missing features. */
final class MountCommandChecks {
  private static final double MAX_GUIDE_RATE = 2;
  private static final Duration LONGEST_PULSE = Duration.ofMinutes(1);
  private static final double MAX_OFFSET_ARCSECONDS = 300;

  private static final Map<Class<? extends MountCommand>, Feature> NEEDS =
      Map.ofEntries(
          Map.entry(MountCommand.Sync.class, Feature.SYNC),
          Map.entry(MountCommand.Park.class, Feature.PARK),
          Map.entry(MountCommand.SetPark.class, Feature.SET_PARK),
          Map.entry(MountCommand.GoHome.class, Feature.HOME),
          Map.entry(MountCommand.SetHome.class, Feature.HOME),
          Map.entry(MountCommand.Track.class, Feature.SET_TRACKING),
          Map.entry(MountCommand.SetRateOffset.class, Feature.RATE_OFFSETS),
          Map.entry(MountCommand.Jog.class, Feature.JOG),
          Map.entry(MountCommand.Guide.class, Feature.GUIDE),
          Map.entry(MountCommand.SetGuideRate.class, Feature.SET_GUIDE_RATE),
          Map.entry(MountCommand.SetBacklash.class, Feature.BACKLASH),
          Map.entry(MountCommand.SetPeriodicErrorMode.class, Feature.PERIODIC_ERROR),
          Map.entry(MountCommand.LoadPeriodicError.class, Feature.PERIODIC_ERROR));

  private MountCommandChecks() {}

  static void command(MountCommand command, Capabilities can) {
    PierSide side = chosenSide(command);
    Feature needed = side == null ? NEEDS.get(command.getClass()) : Feature.SET_PIER_SIDE;
    if ((needed != null && !can.has(needed))
        || (command instanceof MountCommand.SetTrackingMode set
            && !can.trackingModes().contains(set.mode()))) {
      throw new Refused(Refusal.UNSUPPORTED, "this mount cannot do that: " + command.describe());
    }
    if (side == PierSide.UNKNOWN) {
      throw new Refused(Refusal.INVALID_VALUE, "the side of the pier is east or west");
    }
    double top = can.topRate().arcseconds();
    if (command instanceof MountCommand.Jog jog) {
      within("the jog rate", jog.rate().arcseconds(), 0, top, "\"/s");
    } else if (command instanceof MountCommand.SetRateOffset set) {
      double most = Math.min(MAX_OFFSET_ARCSECONDS, top / 4);
      within("the rate offset", set.perSecond().arcseconds(), -most, most, "\"/s");
    } else if (command instanceof MountCommand.SetGuideRate set) {
      withinGuideRates(set.rate());
    } else if (command instanceof MountCommand.Guide guide) {
      if (guide.time().isNegative() || guide.time().compareTo(LONGEST_PULSE) > 0) {
        throw new Refused(Refusal.INVALID_VALUE, "a guide pulse lasts from 0 to 60 s");
      }
      if (guide.rate() != null) {
        withinGuideRates(guide.rate());
      }
    }
  }

  private static @Nullable PierSide chosenSide(MountCommand command) {
    if (command instanceof MountCommand.Flip flip) {
      return flip.side();
    }
    return command instanceof MountCommand.Goto go ? go.side() : null;
  }

  private static void withinGuideRates(double rate) {
    within("the guide rate", rate, 0, MAX_GUIDE_RATE, " times sidereal");
  }

  /** A guide rate from a file. */
  static double guideRate(double rate) {
    if (rate < 0 || rate > MAX_GUIDE_RATE * (1 + 1e-6)) {
      throw new BadInput("the guide rate " + rate + " is out of range");
    }
    return rate;
  }

  /** Where a target is, if its coordinates are coordinates at all. */
  static ObservedPosition place(MountTarget target, SkyView sky) {
    if (target instanceof MountTarget.Catalogue star) {
      latitude("the declination", star.place().dec());
    } else if (target instanceof MountTarget.OfDate star) {
      latitude("the declination", star.place().dec());
    } else if (target instanceof MountTarget.HourAngle fixed) {
      latitude("the declination", fixed.place().dec());
    } else if (target instanceof MountTarget.Horizon fixed) {
      latitude("the altitude", fixed.place().altitude());
    }
    ObservedPosition place = target.observed(sky);
    within("the hour angle", place.hourAngle().hours(), -12, 12, " h");
    return place;
  }

  private static void latitude(String name, Angle angle) {
    within(name, angle.degrees(), -90, 90, " degrees");
  }

  private static void within(String name, double value, double min, double max, String unit) {
    // A client that sends back the very limit that it read may have rounded it on the way.
    if (!(value >= min - Math.abs(min) * 1e-6 && value <= max + max * 1e-6)) {
      throw new Refused(
          Refusal.INVALID_VALUE,
          String.format(
              Locale.ROOT, "%s, %.2f, is outside %.0f to %.0f%s", name, value, min, max, unit));
    }
  }
}
