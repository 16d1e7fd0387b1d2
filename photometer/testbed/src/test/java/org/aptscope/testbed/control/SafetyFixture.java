package org.aptscope.testbed.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Body;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Event;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.device.Devices;
import org.aptscope.core.device.FilterWheel;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunState;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;

/** A rig whose weather, roof and devices a test can spoil, and the truth in the rules' terms. */
final class SafetyFixture implements AutoCloseable {
  static final Caller OBSERVER = Rig.CALLER;
  static final Caller OTHER = new Caller(Caller.Protocol.NATIVE, "someone else");
  static final Caller INDI = new Caller(Caller.Protocol.INDI, "kstars");
  static final Command VOLTAGE_ON = new PmtCommand.Power(true);

  final Rig rig;
  boolean raining;
  boolean roofOpen = true;

  /** What the filter wheel's poll throws, or null. */
  RuntimeException wheelFailure;

  RuntimeException mountFailure;

  /** Whether reading a failing device throws too, and not only polling it. */
  boolean statusFails;

  /** Whether the mount is no longer read, and so seems to go on with its slew for ever. */
  boolean stalled;

  MountDriver driver;

  SafetyFixture(RigBuilder builder) throws IOException {
    rig =
        builder
            .weather(() -> raining ? Optional.of("it is raining") : Optional.empty())
            .devices(this::spoilable)
            .open();
  }

  private Devices spoilable(Devices devices) {
    driver = devices.mount();
    return devices
        .withMount(failing(MountDriver.class, devices.mount(), () -> mountFailure))
        .withPhotometer(
            devices.photometer(),
            devices.highVoltage(),
            failing(FilterWheel.class, devices.filterWheel(), () -> wheelFailure));
  }

  private <T> T failing(Class<T> type, T device, Supplier<RuntimeException> failure) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if ((method.getName().equals("poll")
                      || (statusFails && method.getName().equals("status")))
                  && failure.get() != null) {
                throw failure.get();
              }
              if (stalled && method.getName().equals("poll")) {
                return null;
              }
              if (method.getName().equals("equals")) {
                return proxy == arguments[0];
              }
              try {
                return method.invoke(device, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }

  /** Tells of a roof that is none of aptscope's own devices, as an INDI client does. */
  void reportRoof(boolean open) {
    roofOpen = open;
    send(INDI, new ObservatoryCommand.ReportRoof(open ? null : "it is closed"));
  }

  IcrsPosition star(String name) {
    return name.equals("Moon")
        ? Body.MOON.place(rig.context().skyNow())
        : new StarCatalogue().find(name).orElseThrow().place(rig.context().skyNow());
  }

  /** A goto to so many degrees north of a star. */
  Command goTo(String name, double north) {
    IcrsPosition place = star(name);
    return new MountCommand.Goto(
        new MountTarget.Catalogue(
            new IcrsPosition(place.ra(), place.dec().plus(Angle.ofDegrees(north)))));
  }

  static Command run(Instant until) {
    return new RunCommand.Start(
        List.of(new RunCommand.Entry("RZ Cas", null, until, null)), null, null, null);
  }

  /** Why a command is refused, or null. A run that it starts keeps the thread until it pauses. */
  Refusal refusal(Caller caller, Command command) {
    return rig.submit(caller, command) instanceof Outcome.Denied denied ? denied.reason() : null;
  }

  void accept(Caller caller, Command command) {
    assertThat(rig.submit(caller, command)).isInstanceOf(Outcome.Done.class);
  }

  /** Starts a run, does something when it is counting, and returns once it has paused or ended. */
  void duringARun(Instant until, Runnable action) {
    rig.when(() -> run().phase() == RunState.Phase.COUNTING, action);
    accept(OBSERVER, run(until));
  }

  /** Queues a command from inside a run. */
  CompletableFuture<Outcome> send(Caller caller, Command command) {
    return rig.loop().submit(caller, command);
  }

  RunState run() {
    return rig.snapshot().run();
  }

  MountState mount() {
    return rig.snapshot().mount();
  }

  double volts() {
    return rig.truth().now().volts();
  }

  Instant in(Duration time) {
    return rig.context().clock().now().plus(time);
  }

  void pass(double seconds) {
    rig.pass(Duration.ofMillis((long) (seconds * 1e3)));
  }

  void settle() {
    assertThat(rig.until(() -> !mount().isMoving(), Duration.ofMinutes(5))).isTrue();
  }

  /** Lets time pass, in which the telescope must do no more than track. */
  void assertNoSlewFor(double seconds) {
    ObservedPosition start = rig.truth().now().pointing();
    DoubleSummaryStatistics gone = new DoubleSummaryStatistics();
    rig.truth().watch(moment -> gone.accept(moment.pointing().separation(start).degrees()));
    pass(seconds);
    assertThat(gone.getMax()).isLessThan(Sky.SIDEREAL_RATE.degrees() * seconds + 0.01);
  }

  /**
   * From now on, the nearest in degrees that the telescope comes to a place with any voltage on.
   */
  DoubleSummaryStatistics distanceWithVoltage(IcrsPosition place) {
    DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
    Sky sky = rig.truth().sky();
    rig.truth()
        .watch(
            moment -> {
              if (moment.volts() > 0) {
                distances.accept(
                    sky.at(moment.time()).icrs(moment.pointing()).separation(place).degrees());
              }
            });
    return distances;
  }

  List<String> log(Event.Level level) {
    return rig.context().events().recent().stream()
        .filter(notice -> notice.level() == level)
        .map(Event.Notice::text)
        .toList();
  }

  @Override
  public void close() {
    rig.close();
  }
}
