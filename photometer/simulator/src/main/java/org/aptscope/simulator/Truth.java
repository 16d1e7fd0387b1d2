package org.aptscope.simulator;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.core.mount.PierSide;

/** What is really so in the simulation. The core never sees it. Thread-safe. */
public final class Truth {
  /** The hardware at one moment. {@code filterSlot} is 0 between slots. */
  public record Moment(
      Instant time,
      ObservedPosition pointing,
      double volts,
      int filterSlot,
      long lostSteps,
      AxisAngles axes) {}

  /**
   * How the simulated mount's axes stand. The angles run on past a whole turn, and through the
   * pole.
   *
   * @param side unknown unless it is a German mount
   */
  public record AxisAngles(Angle primary, Angle secondary, PierSide side, boolean onLimitSwitch) {}

  /** A count that the board finished, and the filter slot at its end. */
  public record Gated(Instant start, Duration length, long pulses, int filterSlot) {}

  private final Object lock;
  private final PdHardware hardware;
  private final Instant start;
  private final StarField field;
  private final Light light;
  private final Clouds clouds;

  Truth(
      Object lock,
      PdHardware hardware,
      Instant start,
      StarField field,
      Light light,
      Clouds clouds) {
    this.lock = lock;
    this.hardware = hardware;
    this.start = start;
    this.field = field;
    this.light = light;
    this.clouds = clouds;
  }

  public Moment now() {
    synchronized (lock) {
      hardware.catchUp();
      return moment();
    }
  }

  /** The true time, which a jump of the host's clock does not change. */
  public Instant time() {
    synchronized (lock) {
      hardware.catchUp();
      return hardware.time();
    }
  }

  private Moment moment() {
    return new Moment(
        hardware.time(),
        hardware.pointing(),
        hardware.pmt.volts(),
        hardware.filterSlot(),
        hardware.mechanics.lostSteps(),
        hardware.mechanics.axes());
  }

  /** Shows the watcher every moment that is simulated: at least one a second, 25 in a move. */
  public void watch(Consumer<Moment> watcher) {
    synchronized (lock) {
      hardware.watch(() -> watcher.accept(moment()));
    }
  }

  /** Shows the watcher each count as its gate closes. */
  public void watchGates(Consumer<Gated> watcher) {
    synchronized (lock) {
      hardware.watchGates(watcher);
    }
  }

  /** Where the middle of the pinhole is. */
  public IcrsPosition pointing() {
    Moment now = now();
    return sky().at(now.time()).icrs(now.pointing());
  }

  /** Where the upper end of the polar or azimuth axis points. */
  public ObservedPosition raisedEndOfAxis() {
    return hardware.mechanics.raisedEndOfAxis();
  }

  public Sky sky() {
    return light.sky();
  }

  /** A star that was placed in the sky, with its true light curve. */
  public PlacedStar star(String name) {
    return field.placed().stream()
        .filter(star -> star.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(name + " was not placed"));
  }

  /** The dimming by cloud, in magnitudes. */
  public double cloudMagnitudes(Instant time) {
    return clouds.magnitudes(light.elapsed(time));
  }

  /** When each overcast period has completely ended, on the first night. */
  public List<Instant> clearings() {
    return clouds.clearings().stream()
        .map(seconds -> start.plusMillis(Math.round(seconds * 1e3)))
        .toList();
  }

  /** Counts a second from a centred star alone, with no cloud and no dead time. */
  public double starRate(PlacedStar star, int filterSlot, Instant time) {
    synchronized (lock) {
      return light.passedWhenCentred()
          * light.star(
              star,
              sky().at(time).horizon(star.position()).airmass(),
              Band.inSlot(filterSlot),
              time);
    }
  }

  /** A star's V above the atmosphere. */
  public double magnitude(PlacedStar star, Instant time) {
    synchronized (lock) {
      return light.magnitude(star, time);
    }
  }

  /** Counts a second of sky and dark at a place. */
  public double skyRate(IcrsPosition place, int filterSlot, Instant time) {
    SkyView view = sky().at(time);
    synchronized (lock) {
      return light.background(place, view.horizon(place).airmass(), Band.inSlot(filterSlot), view)
          + (hardware.ssp == null ? hardware.pmt.dark() : 0);
    }
  }

  /** The variance that the photometer gives one second of so much light, in the same units. */
  public double variance(double rate) {
    return hardware.ssp == null ? rate : hardware.ssp.variance(rate);
  }

  /** The scatter that scintillation gives an exposure, as a fraction of a star's light. */
  public double scintillation(IcrsPosition place, Instant time, double seconds) {
    return light.scintillation(sky().at(time).horizon(place).airmass(), seconds);
  }
}
