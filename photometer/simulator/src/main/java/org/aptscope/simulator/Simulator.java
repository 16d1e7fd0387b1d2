package org.aptscope.simulator;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.time.Clock;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.jspecify.annotations.Nullable;

/** A telescope, its two boards and a sky. One seed always gives the same night. Thread-safe. */
public final class Simulator {
  private final Object lock = new Object();
  private final ObservedPosition startPosition;
  private final PdHardware hardware;
  private final HbCommands handbox = new HbCommands();
  private final Cable pdCable;
  private final Cable hbCable;
  private final Truth truth;
  private final Light light;
  private final SimulatedWeather weather = new SimulatedWeather();
  private final @Nullable SimulatedSsp ssp;

  /** With a fork, as the APT has. */
  public Simulator(
      Scenario scenario, long seed, Site site, Clock clock, Supplier<List<PlacedStar>> stars) {
    this(scenario, Geometry.FORK, null, seed, site, clock, stars);
  }

  /**
   * Starts at the clock's present time. From then on only its steady count is read.
   *
   * @param sspModel the SSP that takes the place of the APT's photometer, if one does
   * @param stars to place in the sky; asked again whenever the telescope comes to a new field
   */
  public Simulator(
      Scenario figures,
      Geometry geometry,
      SimulatedSsp.@Nullable Model sspModel,
      long seed,
      Site site,
      Clock clock,
      Supplier<List<PlacedStar>> stars) {
    Scenario scenario = sspModel == null ? figures : figures.withFieldStop();
    // A separate random stream for each use, so that two strategies with one seed get the same
    // mount and clouds.
    SplittableRandom seeds = new SplittableRandom(seed);
    Supplier<RandomGenerator> streams = () -> new Well19937c(seeds.nextLong());
    Instant start = clock.now();
    Sky sky = skyAt(site);
    startPosition = startAt(site);
    SplittableRandom roughness = new SplittableRandom(~seed);
    StarField field = new StarField(stars, new FaintStars(scenario, roughness.nextLong()));
    weather.add(
        SimulatedWeather.Kind.RAIN,
        start.plusSeconds(Math.round(60 * scenario.get("cloud.rain_after_minutes"))),
        Duration.ofSeconds(Math.round(60 * scenario.get("cloud.rain_minutes"))));
    Clouds clouds =
        new Clouds(
            scenario,
            seconds -> weather.hidesTheStars(start.plusNanos((long) (seconds * 1e9))),
            streams.get());
    light = new Light(scenario, sky, start, field, clouds, streams.get());
    hardware =
        new PdHardware(
            scenario,
            new Mechanics(scenario, new MountLayout(geometry, site), startPosition, streams.get()),
            light,
            new Vibration(scenario, new Well19937c(roughness.nextLong())),
            new Interference(
                scenario, RandomDataGenerator.of(new Well19937c(roughness.nextLong()))),
            clock,
            start,
            RandomDataGenerator.of(streams.get()));
    Duration latency = Duration.ofNanos((long) (scenario.get("mount.latency_ms") * 1e6));
    pdCable = new Cable(lock, new PdCommands(hardware), clock, latency, streams.get());
    hbCable = new Cable(lock, handbox, clock, latency, streams.get());
    truth = new Truth(lock, hardware, start, field, light, clouds);
    SspHead head = sspModel == null ? null : new SspHead(sspModel, scenario, streams.get());
    hardware.ssp = head;
    ssp = head == null ? null : new SimulatedSsp(lock, hardware, head, streams.get());
  }

  private static ObservedPosition startAt(Site site) {
    double latitude = site.latitude().degrees();
    return ObservedPosition.ofDegrees(0, latitude - Math.copySign(20, latitude));
  }

  private static Sky skyAt(Site site) {
    return new Sky(site, new Atmosphere(1010 * Math.exp(-site.heightMetres() / 8300), 10, 0.5));
  }

  /** Carries the whole observatory to another site, and sets it up there as it stood. */
  public void moveTo(Site site) {
    synchronized (lock) {
      hardware.catchUp();
      hardware.mechanics.moveTo(site, startAt(site));
      light.moveTo(skyAt(site));
    }
  }

  /** Where an observer who has just aligned the telescope believes that it points at the start. */
  public ObservedPosition startPosition() {
    return startPosition;
  }

  /**
   * Puts the photometer on another mount: from now on the pinhole is where that says, and the
   * simulated motors turn nothing.
   */
  public void carryOn(Supplier<IcrsPosition> mount) {
    synchronized (lock) {
      hardware.catchUp();
      hardware.carryOn(time -> truth.sky().at(time).observed(mount.get()));
    }
  }

  public Cable pd() {
    return pdCable;
  }

  public Cable hb() {
    return hbCable;
  }

  /** Only if it was made with one. */
  public SimulatedSsp ssp() {
    return Objects.requireNonNull(ssp, "this simulation has no SSP");
  }

  /**
   * Builds a roof over the telescope. It is shut if the telescope is at its park position now, and
   * otherwise open.
   */
  public void fitRoof(Supplier<ObservedPosition> parkPosition) {
    synchronized (lock) {
      hardware.catchUp();
      hardware.roof = new SimulatedRoof(lock, hardware, parkPosition);
    }
  }

  /** Only if one was fitted. */
  public SimulatedRoof roof() {
    synchronized (lock) {
      return Objects.requireNonNull(hardware.roof, "this simulation has no roof");
    }
  }

  public SimulatedWeather weather() {
    return weather;
  }

  public Truth truth() {
    return truth;
  }

  /** Presses or releases a key of the handbox, numbered 0 to 15. */
  public void key(int key, boolean down) {
    synchronized (lock) {
      handbox.key(key, down);
    }
  }

  /** The handbox's two lines. */
  public List<String> display() {
    synchronized (lock) {
      return handbox.display();
    }
  }

  /** Makes a motor ignore its pulses, or frees it. */
  public void stall(int axis, boolean stuck) {
    synchronized (lock) {
      hardware.catchUp();
      hardware.mechanics.stall(axis, stuck);
    }
  }

  /** Fits the home sensors, and gives the STEP pulses from here to each one's edge. */
  public List<Long> fitHomeSensors() {
    synchronized (lock) {
      hardware.catchUp();
      return Arrays.stream(hardware.mechanics.fitHomeSensors()).boxed().toList();
    }
  }

  /** Fits home sensors whose edges are so many STEP pulses from here. */
  public void fitHomeSensors(long primary, long secondary) {
    synchronized (lock) {
      hardware.catchUp();
      hardware.mechanics.fitHomeSensors(new long[] {primary, secondary});
    }
  }

  /** Stands the mount as it was left. False, with nothing changed, if that was another mount. */
  public boolean restore(MechanicalState state) {
    synchronized (lock) {
      return hardware.mechanics.restore(state);
    }
  }

  /** Shows the watcher how the mount stands: now, and before the board answers each frame. */
  public void watchMechanics(Consumer<MechanicalState> watcher) {
    synchronized (lock) {
      hardware.afterCatchingUp = () -> watcher.accept(hardware.mechanics.state());
      hardware.catchUp();
    }
  }

  /** Changes how the high-voltage supply really behaves. */
  public void supply(SupplyTraits traits) {
    synchronized (lock) {
      hardware.catchUp();
      hardware.pmt.behave(traits);
    }
  }

  /** Puts a filter in the light path, as an observer does where there is no motor. */
  public void placeFilter(int slot) {
    synchronized (lock) {
      hardware.catchUp();
      if (ssp == null) {
        hardware.wheel.placeByHand(slot);
      } else {
        ssp.slideTo(slot);
      }
    }
  }

  /** Makes the filter wheel stick on its next turn, or frees it. */
  public void jamWheel(boolean stuck) {
    synchronized (lock) {
      hardware.catchUp();
      hardware.wheel.stuck = stuck;
    }
  }
}
