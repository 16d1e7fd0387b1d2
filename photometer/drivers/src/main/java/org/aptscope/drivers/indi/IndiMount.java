package org.aptscope.drivers.indi;

import static org.aptscope.drivers.indi.TelescopeProperties.COORDINATES;
import static org.aptscope.drivers.indi.TelescopeProperties.MOTIONS;
import static org.aptscope.drivers.indi.TelescopeProperties.PARK_OPTION;
import static org.aptscope.drivers.indi.TelescopeProperties.POLLING;
import static org.aptscope.drivers.indi.TelescopeProperties.TRACK_MODE;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.driver.MountDriver.Tuning;
import org.aptscope.core.time.Clock;
import org.aptscope.drivers.indi.IndiLinkException.Cause;
import org.aptscope.drivers.indi.IndiVector.State;
import org.aptscope.drivers.remote.MountLinkException;
import org.aptscope.drivers.remote.MountLinkException.Kind;
import org.aptscope.drivers.remote.MountProtocol;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.reduction.counts.Reading;
import org.aptscope.wire.indi.IndiMessage;
import org.jspecify.annotations.Nullable;

/** Any mount that has an INDI driver. */
public final class IndiMount implements MountProtocol {
  private static final Angle PULSE_RANGE = Angle.ofArcseconds(30);
  private static final Duration SLOW_POLL = Duration.ofSeconds(2);
  private static final int ALERTS_OF_LOST_CONTACT = 3;

  private final Context context;
  private final String device;
  private final Clock clock;
  private final IndiClient client;
  private final TelescopeProperties properties;
  private final IndiSiteAndTime siteAndTime;
  private final IndiTracking tracking;
  private final IndiSlews slews;
  private final IndiPulses pulses;
  private final IndiJogs jogs;
  private volatile Duration poll = Duration.ZERO;
  private @Nullable Duration ownersPoll;
  private List<String> lastComplaints = List.of();

  /**
   * Nothing is opened until {@link #connect}.
   *
   * @param clock by which the driver lives, which is real time even when the context's is simulated
   */
  public IndiMount(Context context, String host, int port, String device, Clock clock) {
    this.context = context;
    this.device = device;
    this.clock = clock;
    client = new IndiClient(host, port, device, timeout(), clock);
    properties = new TelescopeProperties(context, client);
    siteAndTime = new IndiSiteAndTime(context, client);
    tracking = new IndiTracking(context, client, properties, clock);
    slews = new IndiSlews(context, client, properties, tracking, clock);
    pulses = new IndiPulses(client, properties, clock);
    jogs = new IndiJogs(context, client);
  }

  private Duration timeout() {
    return RemoteSettings.duration(context.settings(), RemoteSettings.TIMEOUT);
  }

  @Override
  public Description connect(Gap gap) throws IOException {
    try {
      slews.forget();
      tracking.reconnected();
      pulses.forget();
      boolean justConnected = client.connect(IndiInterface.TELESCOPE);
      if (!client.await(() -> properties.lack().isEmpty(), timeout())) {
        throw new IndiLinkException(
            Cause.BAD_VALUE,
            "it cannot "
                + properties.lack().orElse("be used")
                + " through INDI, which aptscope needs");
      }
      List<String> warnings = warnings(justConnected);
      // Until its first poll a driver gives 0, 0 as the position.
      if (justConnected) {
        awaitPoll();
      }
      try {
        if (client.get(COORDINATES).state() == State.ALERT) {
          client.await(
              () -> client.find(COORDINATES).filter(IndiMount::hasLostContact).isPresent(),
              properties.lag().multipliedBy(2));
        }
        tracking.follow(slews.follow(coordinates(), false) && slews.locksTracking());
      } finally {
        // A mount whose position cannot be read may still obey a stop.
        gap.use();
      }
      return new Description(name(), warnings);
    } catch (IndiLinkException e) {
      client.close();
      throw new MountLinkException(kind(e.reason()), String.valueOf(e.getMessage()), e);
    }
  }

  private static Kind kind(Cause cause) {
    return switch (cause) {
      case NO_SERVER -> Kind.NO_CONNECTION;
      case NO_REPLY -> Kind.NO_REPLY;
      case WRONG_DEVICE, BAD_VALUE -> Kind.BAD_REPLY;
      case DISCONNECTED -> Kind.ERROR_REPLY;
    };
  }

  private void awaitPoll() throws IOException {
    long before = client.serial();
    client.await(
        () -> client.find(COORDINATES).filter(now -> now.updatedSince(before)).isPresent(),
        properties.lag());
    client.catchUp();
  }

  private String name() {
    String driver =
        client
            .find(IndiDeviceState.DRIVER_INFO)
            .map(info -> " " + info.text("DRIVER_EXEC") + " " + info.text("DRIVER_VERSION"))
            .orElse("");
    return IndiMessage.sendable(device + ", INDI driver" + driver.stripTrailing())
        + ", coordinates "
        + properties.frame().label();
  }

  private List<String> warnings(boolean justConnected) {
    List<String> warnings = new ArrayList<>(siteAndTime.warnings(justConnected));
    if (properties.geometry().isEmpty()) {
      warnings.add(
          "the mount does not say how it is built, so it is given a German mount's meridian limit; set "
              + RemoteSettings.INDI_GEOMETRY.key());
    }
    if (!properties.setsTracking()) {
      warnings.add(
          "this mount's tracking cannot be switched off from here, so it will not stop at a limit; do not leave it alone");
    }
    if (wantedPoll().isEmpty() && properties.poll().compareTo(SLOW_POLL) > 0) {
      warnings.add(
          "the mount's driver reads it only every "
              + properties.poll().toMillis()
              + " ms, so slews are poorly watched; set "
              + RemoteSettings.INDI_POLL.key());
    }
    return warnings;
  }

  private Optional<Duration> wantedPoll() {
    int millis = context.settings().get(RemoteSettings.INDI_POLL);
    return millis > 0 && client.canWrite(POLLING, "PERIOD_MS")
        ? Optional.of(Duration.ofMillis(millis))
        : Optional.empty();
  }

  @Override
  public void prepare() throws IOException {
    boolean changed = siteAndTime.give();
    Duration former = properties.poll();
    Duration wanted = wantedPoll().orElse(former);
    if (!wanted.equals(former)) {
      ownersPoll = former;
      setPoll(wanted);
      // The poll that is already due still comes after the former period.
      client.await(() -> false, former);
    }
    if (changed) {
      awaitPoll();
    }
  }

  private void setPoll(Duration period) throws IOException {
    client.setNumbers(POLLING, Map.of("PERIOD_MS", (double) period.toMillis()));
  }

  /** A refused goto gives one Alert; a driver that cannot read its mount gives one at each poll. */
  private static boolean hasLostContact(IndiVector coordinates) {
    return coordinates.alertsInARow() >= ALERTS_OF_LOST_CONTACT;
  }

  private IndiVector coordinates() throws IOException {
    IndiVector coordinates = client.get(COORDINATES);
    if (hasLostContact(coordinates)) {
      throw new IndiLinkException(
          Cause.DISCONNECTED,
          "its INDI driver cannot read it; check the cable and the power, then disconnect the driver, which aptscope connects again");
    }
    return coordinates;
  }

  @Override
  public Reading read(Gap gap) throws IOException {
    gap.use();
    client.checkAlive();
    poll = properties.poll();
    jogs.readRates();
    siteAndTime.watch();
    logComplaints();
    IndiVector coordinates = coordinates();
    PierSide side = properties.side();
    boolean slewing =
        slews.follow(
            coordinates,
            Stream.of(Axis.values())
                .anyMatch(axis -> !jogs.isJogging(axis) && properties.isBusy(MOTIONS.get(axis))));
    boolean tracks = tracking.follow(slews.locksTracking());
    boolean steady = tracks && !slewing && Stream.of(Axis.values()).noneMatch(jogs::isJogging);
    // A position that has not been sent again for a while has not changed, and so is true now.
    long age = clock.nanos() - coordinates.changedNanos();
    Reading reading =
        new Reading(
            properties.capabilities(jogs.top()),
            true,
            pulses.refine(properties.place(coordinates), coordinates, steady),
            true,
            context.clock().nanos() - (age < properties.lag().toNanos() ? age : 0),
            side,
            slewing,
            tracks,
            properties.isParked(),
            new Tuning(
                Tuning.NONE.backlash(),
                Tuning.NONE.periodicError(),
                name() + "; it keeps its own alignment"));
    // Had the driver gone meanwhile, the reading would be made of missing properties.
    client.checkAlive();
    return reading;
  }

  private void logComplaints() {
    List<String> complaints = client.takeComplaints();
    if (!complaints.isEmpty()) {
      complaints.stream()
          .filter(text -> !lastComplaints.contains(text))
          .forEach(text -> context.events().warn("the mount's driver says: " + text));
      lastComplaints = complaints;
    }
  }

  /** A position is as old as the driver's last poll. */
  @Override
  public Duration slowestAnswer() {
    return poll;
  }

  /** A goto is rounded by some drivers, and ends east by up to a poll's worth of sky in others. */
  @Override
  public Angle pulseRange() {
    return PULSE_RANGE;
  }

  @Override
  public void slew(ApparentPosition place) throws IOException {
    siteAndTime.requireSameSite();
    pulses.forget();
    slews.goTo(place);
  }

  @Override
  public void checkArrival() throws IOException {
    slews.checkArrival();
  }

  @Override
  public void sync(ApparentPosition place) throws IOException {
    siteAndTime.requireSameSite();
    pulses.forget();
    slews.sync(place);
  }

  @Override
  public void abort() throws IOException {
    slews.abort();
  }

  @Override
  public void track(boolean on) throws IOException {
    if (properties.setsTracking()) {
      tracking.set(on, slews.locksTracking());
    }
  }

  @Override
  public void setRates(TrackingMode mode, PerAxis<Angle> offsets) throws IOException {
    String element = TelescopeProperties.element(mode);
    if (client.canWrite(TRACK_MODE, element)) {
      IndiClient.Answer answer = client.choose(TRACK_MODE, element);
      if (!answer.vector().isOn(element) || answer.was(State.ALERT)) {
        throw answer.refusal("its driver has not taken it");
      }
    }
  }

  @Override
  public void jog(Axis axis, Angle rate, PerAxis<Integer> senses) throws IOException {
    if (rate.radians() == 0) {
      jogs.end(axis);
    } else {
      jogs.start(axis, rate.times(senses.get(axis)));
    }
  }

  @Override
  public PerAxis<Angle> fastestJogs(PerAxis<Angle> asked) {
    return jogs.fastest(asked);
  }

  /** The mount's guide rates are its owner's, and are changed only when a client asks for that. */
  @Override
  public Angle pulseRate(Axis axis, Angle wanted) {
    return pulses.rate(axis);
  }

  @Override
  public void pulse(Direction direction, Angle rate, Duration time) throws IOException {
    pulses.start(direction, time);
  }

  @Override
  public boolean isGuiding(Axis axis) throws IOException {
    return pulses.isGuiding(axis);
  }

  @Override
  public void setGuideRate(Axis axis, double timesSidereal) throws IOException {
    pulses.setRate(axis, timesSidereal);
  }

  @Override
  public boolean park() throws IOException {
    if (properties.usesOwnPark()) {
      slews.park();
    }
    return properties.usesOwnPark();
  }

  @Override
  public void unpark() throws IOException {
    slews.unpark();
  }

  @Override
  public void setPark() throws IOException {
    for (String step : List.of("PARK_CURRENT", "PARK_WRITE_DATA")) {
      if (properties.usesOwnPark() && client.canWrite(PARK_OPTION, step)) {
        IndiClient.Answer answer = client.choose(PARK_OPTION, step);
        if (answer.was(State.ALERT)) {
          throw answer.refusal("its driver refused it");
        }
      }
    }
  }

  @Override
  public void close() {
    try (client) {
      // A stop just before the exit must not leave the driver to start tracking again.
      if (tracking.isHolding()) {
        client.await(() -> false, properties.lag());
        tracking.follow(properties.isBusy(COORDINATES));
      }
      if (ownersPoll != null) {
        setPoll(ownersPoll);
      }
    } catch (IOException e) {
      // Nothing more can be done for a mount that is out of reach.
    }
  }
}
