package org.aptscope.testbed;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.control.ControlLoop;
import org.aptscope.core.control.CoreSettings;
import org.aptscope.core.device.Devices;
import org.aptscope.core.device.SafetyMonitor;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.mount.control.MountPreferences;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Scope;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.Clock;
import org.aptscope.core.time.PacedClock;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.drivers.Drivers;
import org.aptscope.drivers.PhotometerKind;
import org.aptscope.drivers.RoofDrivers;
import org.aptscope.drivers.apt.PdBoard;
import org.aptscope.drivers.apt.stepper.StepperSettings;
import org.aptscope.drivers.apt.stepper.StoredAlignment;
import org.aptscope.drivers.ssp.SspSettings;
import org.aptscope.files.TextFile;
import org.aptscope.simulator.PlacedStar;
import org.aptscope.simulator.Scenario;
import org.aptscope.simulator.SimulatedSsp;
import org.aptscope.simulator.Simulator;
import org.aptscope.wire.serial.Connector;
import org.jspecify.annotations.Nullable;

/** The choices for a {@link Rig}. Left alone: "clear", seed 1, a December evening at Crayford. */
public final class RigBuilder {
  /** How the simulated mount and the home's position files are at the start. */
  public enum Beginning {
    /** A new mount, with the files that an observer's alignment would have left. */
    ALIGNED,
    /** As they were left; in a new home, aligned. */
    CONTINUED,
    /** As they were left; in a new home, unaligned. */
    AS_STORED,
    /** A new mount and no files, as on a first night. */
    UNALIGNED
  }

  // On a clock that jumps, nobody is watching between polls, and each one costs time.
  private static final int UNWATCHED_POLL_MILLIS = 1000;

  private static final Duration SSP_REPLY = Duration.ofMillis(10);

  private final Path folder;
  private UnaryOperator<Connector> sspLine = UnaryOperator.identity();
  private String scenario = "clear";
  private long seed = 1;
  private Instant start = Instant.parse("2026-12-20T20:00:00Z");
  private @Nullable Site site;
  private Settings settings = Settings.DEFAULTS;
  private Duration late = Duration.ZERO;
  private List<PlacedStar> unlisted = List.of();
  private double speed;
  private @Nullable Function<Context, MountDriver> otherMount;
  private Beginning beginning = Beginning.ALIGNED;
  private @Nullable Executor background;
  private UnaryOperator<Devices> change = UnaryOperator.identity();
  private @Nullable Supplier<IcrsPosition> truePointing;
  private @Nullable Clock givenClock;
  private @Nullable SafetyMonitor weather;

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

  /** Puts stars into the sky of which aptscope is told nothing. */
  public RigBuilder unlistedStars(List<PlacedStar> stars) {
    unlisted = List.copyOf(stars);
    return this;
  }

  /** Runs at this multiple of real time, rather than jumping to the next event. */
  public RigBuilder speed(double multiple) {
    speed = multiple;
    return this;
  }

  /** Unless it is {@code ALIGNED}, the mount is kept in the home for the next start. */
  public RigBuilder beginning(Beginning how) {
    beginning = how;
    return this;
  }

  public RigBuilder positionAsStored() {
    return beginning(Beginning.AS_STORED);
  }

  /** Puts another line in place of the one to the simulated SSP, if the settings name an SSP. */
  public RigBuilder sspLine(UnaryOperator<Connector> replacement) {
    sspLine = replacement;
    return this;
  }

  /** Adds devices, or puts others in place of the simulated ones. */
  public RigBuilder devices(UnaryOperator<Devices> replacement) {
    change = replacement;
    return this;
  }

  /**
   * Simulates only the PD board, whose counter sees the sky where this mount says that it points.
   */
  public RigBuilder otherMount(Function<Context, MountDriver> maker) {
    otherMount = maker;
    return this;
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

  public RigBuilder weather(@Nullable SafetyMonitor input) {
    weather = input;
    return this;
  }

  /**
   * Adds the simulated roof and, unless there is another weather input, the simulated station. A
   * new mount is not parked, so its roof begins open. Call it after {@link #settings}.
   */
  public RigBuilder roof() {
    return set(RoofDrivers.URL, RoofDrivers.SIMULATED);
  }

  /** Where plans and reports are made. Left alone, they take no time on a clock that jumps. */
  public RigBuilder background(Executor worker) {
    background = worker;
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
        new Simulator(
            figures,
            settings.get(LimitSettings.GEOMETRY),
            sspModel(),
            seed,
            place,
            clock,
            new ProgrammeStars(home, late, unlisted));
    if (clock instanceof SimulatedClock settable) {
      hostClock.accept(settable);
    }
    Context context = context(home, figures, place, clock);
    if (sspModel() != null) {
      Scope scope = context.scope();
      simulator
          .ssp()
          .fitMotors(
              settings.get(SspSettings.MOTOR_SLIDER), settings.get(SspSettings.MOTOR_MIRROR));
      simulator.ssp().slideTo(scope.filters().indexOf(scope.defaultFilter()) + 1);
    }
    if (otherMount == null) {
      setUpMount(context, simulator);
    }
    if (RoofDrivers.isSimulated(settings)) {
      simulator.fitRoof(() -> MountPreferences.parkPosition(context));
    }
    return wire(context, simulator);
  }

  /** Starts the host of a crashed rig again, on the same hardware and clock. */
  public Rig restart(Rig crashed) throws IOException {
    Context old = crashed.context();
    return wire(
        context(old.home(), readScenario(), old.sky().site(), old.clock()), crashed.simulator());
  }

  private SimulatedSsp.@Nullable Model sspModel() {
    return PhotometerKind.chosen(settings)
        .ssp()
        .map(model -> SimulatedSsp.Model.valueOf(model.name()))
        .orElse(null);
  }

  private Context context(Home home, Scenario figures, Site place, Clock clock) throws IOException {

    return new Context(
        home,
        clock instanceof SimulatedClock
            ? settings.with(CoreSettings.POLL, UNWATCHED_POLL_MILLIS)
            : settings,
        ScopeTable.read(home).withTopSpeed(figures.topStepsPerSecond()),
        place,
        clock,
        true);
  }

  private void setUpMount(Context context, Simulator simulator) throws IOException {
    List<Long> toSensors =
        settings.get(StepperSettings.HOME_SENSORS) ? simulator.fitHomeSensors() : List.of(0L, 0L);
    MechanicsFile file = new MechanicsFile(context);
    boolean asLeft =
        (beginning == Beginning.CONTINUED || beginning == Beginning.AS_STORED)
            && file.restoreTo(simulator);
    if (!asLeft) {
      file.delete();
      if (beginning == Beginning.UNALIGNED) {
        StoredAlignment.erase(context);
      } else if (beginning != Beginning.AS_STORED) {
        StoredAlignment.write(
            context,
            new PdBoard(simulator.pd(), context.clock(), context.events()),
            simulator.startPosition(),
            new PerAxis<>(toSensors.get(0), toSensors.get(1)));
      }
    }
    if (beginning == Beginning.CONTINUED) {
      MountPreferences.carryToSite(context);
    }
    if (beginning != Beginning.ALIGNED) {
      simulator.watchMechanics(file::save);
    }
  }

  private Rig wire(Context context, Simulator simulator) {
    // On a clock that jumps no real power cut is rehearsed, and a night has many checkpoints.
    boolean jumps = context.clock() instanceof SimulatedClock;
    AtomicBoolean crashed = new AtomicBoolean();
    boolean roofed = RoofDrivers.isSimulated(settings);
    Devices devices =
        Drivers.open(
                context,
                new HostLine(simulator.pd(), crashed::get),
                () -> new HostLine(sspLine.apply(simulator.ssp()), crashed::get),
                otherMount == null ? null : otherMount.apply(context),
                !jumps)
            .withSafetyMonitor(
                weather == null && roofed ? new SimulatedStation(simulator, settings) : weather)
            .withEnclosure(roofed ? new SimulatedRoofDriver(simulator.roof(), crashed::get) : null);
    ControlLoop loop =
        new ControlLoop(
            context,
            change.apply(devices),
            Objects.requireNonNullElseGet(
                background, () -> jumps ? Runnable::run : ControlLoop.backgroundThread()));
    context.events().subscribe(new SimulatedHand(simulator, devices.mount().isManual(), seed));
    context
        .events()
        .subscribe(
            event -> {
              if (event instanceof Event.Relocated moved) {
                relocate(loop, simulator, moved.site());
              }
            });
    if (otherMount != null && !devices.mount().isManual()) {
      simulator.carryOn(
          Objects.requireNonNullElse(
              truePointing, () -> loop.snapshot().mount().pointing().icrs()));
    }
    loop.turn();
    // An SSP answers two commands before it counts as connected.
    for (int i = 0; i < 2 && sspModel() != null; i++) {
      context.clock().sleep(SSP_REPLY);
      loop.turn();
    }
    return new Rig(loop, simulator, crashed);
  }

  /** A simulated telescope stands at the stored site, and is aligned there if it was before. */
  @SuppressWarnings("FutureReturnValueIgnored") // The log tells of the outcome.
  private void relocate(ControlLoop loop, Simulator simulator, Site place) {
    simulator.moveTo(place);
    MountState before = loop.snapshot().mount();
    if (otherMount == null && before.trusted() && !before.parked()) {
      loop.submit(
          new Caller(Caller.Protocol.NATIVE, "simulated observer"),
          new MountCommand.Sync(
              new MountTarget.HourAngle(simulator.truth().now().pointing()), true));
    }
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
