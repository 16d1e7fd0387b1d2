package org.aptscope.testbed;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.Context;
import org.aptscope.core.board.PdBoard;
import org.aptscope.core.control.ControlLoop;
import org.aptscope.core.control.CoreSettings;
import org.aptscope.core.control.Hardware;
import org.aptscope.core.control.SafetyMonitor;
import org.aptscope.core.mount.Mount;
import org.aptscope.core.mount.Mounts;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.Clock;
import org.aptscope.core.time.PacedClock;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.files.TextFile;
import org.aptscope.simulator.Scenario;
import org.aptscope.simulator.Simulator;
import org.jspecify.annotations.Nullable;

/** The choices for a {@link Rig}. Left alone: "clear", seed 1, a December evening at Crayford. */
public final class RigBuilder {
  // On a clock that jumps, nobody is watching between polls, and each one costs time.
  private static final int UNWATCHED_POLL_MILLIS = 1000;

  private final Path folder;
  private String scenario = "clear";
  private long seed = 1;
  private Instant start = Instant.parse("2026-12-20T20:00:00Z");
  private @Nullable Site site;
  private Settings settings = Settings.DEFAULTS;
  private Duration late = Duration.ZERO;
  private double speed;
  private @Nullable BiFunction<Context, PdBoard, Mount> mount;
  private boolean carried;
  private @Nullable Supplier<IcrsPosition> truePointing;
  private @Nullable Clock givenClock;
  private SafetyMonitor weather = SafetyMonitor.NONE;
  private Consumer<SimulatedClock> hostClock = clock -> {};

  RigBuilder(Path folder) {
    this.folder = folder;
  }

  /** A built-in scenario's name, or the path of a TOML file. */
  public RigBuilder scenario(String nameOrFile) {
    scenario = nameOrFile;
    return this;
  }

  public RigBuilder seed(long value) {
    seed = value;
    return this;
  }

  public RigBuilder start(Instant time) {
    start = time;
    return this;
  }

  /** In place of the home's {@code location.csv}. */
  public RigBuilder site(Site place) {
    site = place;
    return this;
  }

  public RigBuilder settings(Settings all) {
    settings = all;
    return this;
  }

  public <T> RigBuilder set(Setting<T> setting, T value) {
    return settings(settings.with(setting, value));
  }

  /** How long after its ephemeris each eclipse comes. */
  public RigBuilder late(Duration by) {
    late = by;
    return this;
  }

  /** Runs at this multiple of real time, rather than jumping to the next event. */
  public RigBuilder speed(double multiple) {
    speed = multiple;
    return this;
  }

  /** Another mount in place of the simulated steppers. */
  public RigBuilder mount(BiFunction<Context, PdBoard, Mount> maker) {
    mount = maker;
    return this;
  }

  /**
   * Simulates only the PD board, whose counter sees the sky where this mount says that it points.
   */
  public RigBuilder otherMount(Function<Context, Mount> maker) {
    carried = true;
    return mount((context, board) -> maker.apply(context));
  }

  /** Where the other mount really points, when that is known. */
  public RigBuilder truePointing(Supplier<IcrsPosition> place) {
    truePointing = place;
    return this;
  }

  /** In place of the clock that the start and the speed would give, so that two rigs can agree. */
  public RigBuilder clock(Clock paced) {
    givenClock = paced;
    return this;
  }

  /** Puts the host's clock wrong before the observatory starts; the sky keeps the true time. */
  public RigBuilder hostClock(Consumer<SimulatedClock> change) {
    hostClock = change;
    return this;
  }

  public RigBuilder weather(SafetyMonitor input) {
    weather = input;
    return this;
  }

  /** Builds it and takes the first turn, so that the board is connected. */
  public Rig open() throws IOException {
    Home home = Home.open(folder);
    Scenario figures = readScenario();
    Site place = site == null ? Location.read(home).site() : site;
    Clock clock =
        Objects.requireNonNullElseGet(
            givenClock, () -> speed > 0 ? new PacedClock(start, speed) : new SimulatedClock(start));
    Simulator simulator =
        new Simulator(figures, seed, place, clock, new ProgrammeStars(home, late));
    if (clock instanceof SimulatedClock settable) {
      hostClock.accept(settable);
    }
    Context context =
        new Context(
            home,
            clock instanceof SimulatedClock
                ? settings.with(CoreSettings.POLL, UNWATCHED_POLL_MILLIS)
                : settings,
            ScopeTable.read(home).withTopSpeed(figures.topStepsPerSecond()),
            place,
            clock,
            true);
    BiFunction<Context, PdBoard, Mount> steppers =
        (shared, board) -> Mounts.onBoard(shared, board, simulator.startPosition());
    ControlLoop loop =
        new ControlLoop(
            context,
            new Hardware(simulator.pd(), Objects.requireNonNullElse(mount, steppers), weather));
    if (carried) {
      simulator.carryOn(
          Objects.requireNonNullElse(
              truePointing, () -> loop.snapshot().mount().pointing().icrs()));
    }
    loop.runUntil(() -> true, Duration.ZERO);
    return new Rig(loop, simulator);
  }

  private Scenario readScenario() {
    boolean isFile =
        !Scenario.BUILT_IN.contains(scenario)
            && (scenario.endsWith(".toml") || new File(scenario).isFile());
    return isFile
        ? Scenario.parse(scenario, TextFile.read(Path.of(scenario)))
        : Scenario.builtIn(scenario);
  }
}
