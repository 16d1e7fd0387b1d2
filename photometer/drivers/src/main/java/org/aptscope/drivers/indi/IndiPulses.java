package org.aptscope.drivers.indi;

import static org.aptscope.drivers.indi.TelescopeProperties.GUIDE_RATE;
import static org.aptscope.drivers.indi.TelescopeProperties.GUIDE_RATES;
import static org.aptscope.drivers.indi.TelescopeProperties.PULSES;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.Sky;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.time.Clock;
import org.aptscope.drivers.indi.IndiVector.State;
import org.jspecify.annotations.Nullable;

/**
 * An INDI mount's guide pulses, and the part of their effect that its position is too coarse to
 * show.
 */
final class IndiPulses {

  private static final Duration LONGEST_OVERRUN = Duration.ofSeconds(1);
  // A driver sends a new right ascension only once it has changed by this much.
  private static final Angle FINE_STEP = Angle.ofArcseconds(1.5);
  // LX200 drivers give whole seconds of time.
  private static final Angle COARSE_STEP = Angle.ofArcseconds(15);

  private final IndiClient client;
  private final TelescopeProperties properties;
  private final Clock clock;
  private final GuideRateEstimate estimate = new GuideRateEstimate();
  private boolean pulsingInDec;
  private PerAxis<Long> shownAt;
  private @Nullable Angle reckonedRa;
  private Angle unreckoned = Angle.ZERO;

  IndiPulses(IndiClient client, TelescopeProperties properties, Clock clock) {
    this.client = client;
    this.properties = properties;
    this.clock = clock;
    shownAt = new PerAxis<>(clock.nanos(), clock.nanos());
  }

  Angle rate(Axis axis) {
    return Sky.SIDEREAL_RATE.times(
        client
            .find(GUIDE_RATE)
            .map(rates -> rates.number(GUIDE_RATES.get(axis), 0.01, 2).orElse(estimate.value()))
            .orElse(estimate.value()));
  }

  void setRate(Axis axis, double timesSidereal) throws IOException {
    IndiClient.Answer answer =
        client.setNumbers(GUIDE_RATE, Map.of(GUIDE_RATES.get(axis), timesSidereal));
    // Drivers round it to the rates that they have.
    if (answer.was(State.ALERT)
        || answer
            .vector()
            .number(GUIDE_RATES.get(axis), timesSidereal - 0.13, timesSidereal + 0.13)
            .isEmpty()) {
      throw answer.refusal("its driver has not taken that rate");
    }
  }

  void start(Direction direction, Duration time) throws IOException {
    Axis axis = direction.axis();
    // Some drivers keep the last pulse's length, which must not be sent back to them.
    IndiClient.Answer answer =
        client.setNumbers(
            PULSES.get(axis),
            Map.of(
                element(direction),
                (double) time.toMillis(),
                element(Direction.of(axis, -direction.sign())),
                0.0));
    // A short pulse may be over without showing Busy; a refused one is the same but for the
    // warning.
    if (answer.was(State.ALERT) || (!answer.was(State.BUSY) && !answer.complaints().isEmpty())) {
      throw answer.refusal("its driver refused it");
    }
    // The position shows a pulse at the driver's next poll after it.
    shownAt = shownAt.with(axis, clock.nanos() + time.plus(properties.poll()).toNanos());
    if (axis == Axis.PRIMARY) {
      unreckoned = rate(axis).times(direction.sign() * time.toMillis() / 1e3);
    } else {
      pulsingInDec = true;
      estimate.pulsed(time);
    }
  }

  private static String element(Direction direction) {
    return "TIMED_GUIDE_" + direction.name().charAt(0);
  }

  boolean isGuiding(Axis axis) throws IOException {
    long over = clock.nanos() - shownAt.get(axis);
    if (over < 0 || (properties.isBusy(PULSES.get(axis)) && over < LONGEST_OVERRUN.toNanos())) {
      return true;
    }
    client.catchUp();
    pulsingInDec &= axis != Axis.SECONDARY;
    if (axis == Axis.PRIMARY && reckonedRa != null) {
      reckonedRa = reckonedRa.plus(unreckoned);
      unreckoned = Angle.ZERO;
    }
    return false;
  }

  /**
   * Adds up the pulses in right ascension, but never strays from the reported place by more than
   * its rounding. Otherwise a small move would be repeated until it showed.
   *
   * @param steady whether only pulses can have moved the mount among the stars
   */
  ApparentPosition refine(ApparentPosition reported, IndiVector coordinates, boolean steady) {
    if (!steady) {
      estimate.disturbed();
    } else if (!pulsingInDec) {
      estimate.restsAt(reported.dec());
    }
    if (!steady || reckonedRa == null) {
      reckonedRa = steady ? reported.ra() : null;
      unreckoned = Angle.ZERO;
      return reported;
    }
    double seconds = coordinates.number("RA", -24, 24).orElse(0) * 3600;
    double most =
        (Math.abs(seconds - Math.rint(seconds)) < 1e-3 ? COARSE_STEP : FINE_STEP).radians();
    double ahead = reckonedRa.minus(reported.ra()).signed().radians();
    if (Math.abs(ahead) > most && unreckoned.radians() == 0) {
      // A pulse went astray, or something else has moved the mount.
      reckonedRa = reported.ra();
    }
    return Math.abs(ahead) > most ? reported : new ApparentPosition(reckonedRa, reported.dec());
  }

  /** The mount has been sent or synced elsewhere. */
  void forget() {
    estimate.disturbed();
    reckonedRa = null;
  }
}
