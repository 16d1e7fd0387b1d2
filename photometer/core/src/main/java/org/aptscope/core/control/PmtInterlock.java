package org.aptscope.core.control;

import java.util.Optional;
import java.util.function.Function;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.Equipment;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.control.Mount;
import org.aptscope.core.mount.control.Sweep;
import org.aptscope.core.pmt.BrightObjects;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.time.ClockWatch;
import org.jspecify.annotations.Nullable;

/** Keeps the high voltage off in daylight, and on or on the way to a bright object. */
final class PmtInterlock {
  private final Context context;
  private final ClockWatch clockWatch;
  private final Mount mount;
  private final boolean isManual;
  private final BrightObjects brightObjects;
  private Sweep.@Nullable Route clearRoute;

  PmtInterlock(Context context, Equipment equipment) {
    this.context = context;
    clockWatch = equipment.clockWatch();
    mount = equipment.mount();
    isManual = !equipment.hasMount();
    brightObjects = new BrightObjects(context);
  }

  /** Why the voltage may not be on now, if it may not. */
  Optional<Refused> objection() {
    if (isManual) {
      // Nothing says where it points. A run guards its own targets, and the light trip the rest.
      return daylight();
    }
    return daylight()
        .or(this::brightObjectHere)
        .or(this::brightObjectOnTheWay)
        .or(this::moonWithinUncertainty);
  }

  /** Why the telescope may not be sent to a target with the voltage on, if it may not. */
  Optional<Refused> objectionTo(MountTarget target) {
    SkyView sky = context.skyNow();
    return brightObjects
        .near(sky, target.observed(sky), Angle.ZERO)
        .map(name -> tooBright(name, "points at it"));
  }

  private Optional<Refused> daylight() {
    double highest = context.settings().get(PmtSettings.SUN);
    if (!clockWatch.mayBe(time -> context.sky().at(time).sunAltitude().degrees() > highest)) {
      return Optional.empty();
    }
    return Optional.of(
        new Refused(
            Refusal.DAYLIGHT,
            clockWatch.isDoubtful()
                ? "it may be daylight, since " + clockWatch.doubt()
                : "the Sun is too high; the voltage stays off until it is "
                    + Math.round(-highest)
                    + " degrees below the horizon"));
  }

  private Optional<Refused> brightObjectHere() {
    ObservedPosition place = mount.state().pointing().observed();
    Angle reach = mount.sweep().reach();
    return byAnyDate(sky -> brightObjects.near(sky, place, reach))
        .map(name -> tooBright(name, reach.radians() > 0 ? "moves so near it" : "points at it"));
  }

  /**
   * An uncertain mount is most unlikely to have one particular star in its pinhole, and the board's
   * light trip guards against that. The Moon is much easier to hit.
   */
  private Optional<Refused> moonWithinUncertainty() {
    MountState state = mount.state();
    Angle uncertainty = state.uncertainty();
    return uncertainty != null
            && brightObjects.isMoonNear(context.skyNow(), state.pointing().observed(), uncertainty)
        ? Optional.of(tooBright("the Moon", "may point at it"))
        : Optional.empty();
  }

  private Optional<Refused> brightObjectOnTheWay() {
    Sweep.Route route = mount.sweep().route().orElse(null);
    if (route == null || route.equals(clearRoute)) {
      return Optional.empty();
    }
    Optional<String> found = byAnyDate(sky -> brightObjects.along(sky, route));
    clearRoute = found.isEmpty() ? route : null;
    return found.map(name -> tooBright(name, "slews to it or past it"));
  }

  private Optional<String> byAnyDate(Function<SkyView, Optional<String>> search) {
    return clockWatch.dates().stream()
        .flatMap(time -> search.apply(context.sky().at(time)).stream())
        .findFirst();
  }

  private static Refused tooBright(String name, String doing) {
    return new Refused(
        Refusal.TOO_BRIGHT,
        name + " is too bright for the PMT; the voltage must be off while the telescope " + doing);
  }
}
