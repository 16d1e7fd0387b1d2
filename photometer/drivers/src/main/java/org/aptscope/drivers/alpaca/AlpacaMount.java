package org.aptscope.drivers.alpaca;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.driver.MountDriver.Tuning;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.drivers.remote.MountFrame;
import org.aptscope.drivers.remote.MountLinkException;
import org.aptscope.drivers.remote.MountProtocol;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.reduction.counts.Reading;
import org.jspecify.annotations.Nullable;

/** Any ASCOM Alpaca telescope. */
public final class AlpacaMount implements MountProtocol {
  private static final int PLATFORM_7 = 4;
  private static final Angle USUAL_GUIDE_RATE = Sky.SIDEREAL_RATE.times(0.5);
  private static final PerAxis<String> GUIDE_RATES =
      new PerAxis<>("GuideRateRightAscension", "GuideRateDeclination");
  // In the order of ASCOM's numbers.
  private static final List<Direction> DIRECTIONS =
      List.of(Direction.NORTH, Direction.SOUTH, Direction.EAST, Direction.WEST);
  private static final Duration PROMPT = Duration.ofMillis(500);
  private static final Duration LONGEST_BLOCKING = Duration.ofMinutes(10);

  private final Context context;
  private final AlpacaClient mount;
  private final Set<String> lacking = new HashSet<>();
  private @Nullable AlpacaProfile profile;
  private PerAxis<Angle> guideRates = new PerAxis<>(USUAL_GUIDE_RATE, USUAL_GUIDE_RATE);
  private boolean tracking;
  private boolean parked;
  private boolean parking;
  private Pose lastSeen;
  private boolean pulsing;
  private long blockedSince;

  /** An older driver answers a slew, a flip or a park only when it is over. */
  private AlpacaClient.@Nullable Pending blocking;

  public AlpacaMount(Context context, String host, int port, int number) {
    this.context = context;
    // For a mount that is parked from the start. The Sun never comes there.
    lastSeen =
        new Pose(
            ObservedPosition.ofDegrees(
                0, Math.copySign(89, context.sky().site().latitude().degrees())),
            PierSide.UNKNOWN);
    mount =
        new AlpacaClient(
            host,
            port,
            "telescope",
            number,
            RemoteSettings.duration(context.settings(), RemoteSettings.TIMEOUT));
  }

  private AlpacaProfile profile() {
    return Objects.requireNonNull(profile);
  }

  @Override
  public Description connect(Gap gap) throws IOException {
    close();
    lacking.clear();
    int version = mount.find("InterfaceVersion", AlpacaValue::integer).orElse(1);
    mount.connect(version >= PLATFORM_7);
    gap.use();
    profile = AlpacaProfile.ask(mount, version, context);
    readGuideRates();
    return new Description(profile.name(), profile.warnings());
  }

  private void readGuideRates() throws IOException {
    for (Axis axis : Axis.values()) {
      Optional<Double> rate =
          profile().can().has(Feature.GUIDE)
              ? mount.find(GUIDE_RATES.get(axis), value -> value.number(0, 1000))
              : Optional.empty();
      guideRates =
          guideRates.with(
              axis,
              rate.filter(degrees -> degrees > 0).map(Angle::ofDegrees).orElse(USUAL_GUIDE_RATE));
    }
  }

  @Override
  public Reading read(Gap gap) throws IOException {
    boolean blocked = isBlocked() && !pulsing;
    State state = new State(gap);
    // Slewing is read first, so that a finished slew is never reported with a position from before
    // its end.
    boolean slewing =
        profile().slewsAsync()
            ? state.get("Slewing").bool()
            : state.find("Slewing", AlpacaValue::bool).orElse(false);
    boolean wasParked = parked;
    ApparentPosition place;
    Refused withheld = null;
    try {
      Angle ra = Angle.ofHours(state.get("RightAscension").number(-24, 24));
      Angle dec = Angle.ofDegrees(state.get("Declination").number(-90, 90));
      place = profile().frame().apparent(ra, dec, context.skyNow());
    } catch (Refused e) {
      withheld = e;
      place = context.skyNow().apparent(lastSeen.place());
    }
    long nanos = context.clock().nanos();
    tracking = state.find("Tracking", AlpacaValue::bool).orElse(true);
    parked = state.find("AtPark", AlpacaValue::bool).orElse(false);
    if (withheld == null) {
      lastSeen = new Pose(context.skyNow().observed(place), side(state));
    } else if (!(parked || wasParked || parking || meansParking(withheld, slewing))) {
      throw withheld;
    }
    parking &= !parked;
    Tuning tuning =
        new Tuning(
            Tuning.NONE.backlash(),
            Tuning.NONE.periodicError(),
            profile().name() + "; it keeps its own alignment");
    return new Reading(
        profile().can(),
        true,
        place,
        withheld == null,
        nanos,
        lastSeen.side(),
        slewing || blocked,
        tracking,
        parked,
        tuning);
  }

  /** Whether a refusal to give the position shows a park that something else has begun. */
  private static boolean meansParking(Refused refusal, boolean slewing) {
    return refusal.reason() == Refusal.PARKED
        || (slewing && refusal.reason() == Refusal.WRONG_STATE);
  }

  private static PierSide side(State state) throws IOException {
    return switch (state.find("SideOfPier", AlpacaValue::integer).orElse(-1)) {
      case 0 -> PierSide.EAST;
      case 1 -> PierSide.WEST;
      default -> PierSide.UNKNOWN;
    };
  }

  /** One reading: from DeviceState where there is one, and member by member for what that lacks. */
  private final class State {
    private final Map<String, AlpacaValue> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Gap gap;

    State(Gap gap) throws IOException {
      this.gap = gap;
      if (profile().version() >= PLATFORM_7) {
        for (AlpacaValue item : deviceState()) {
          String name = item.field("Name").text();
          if (!item.field("Value").isAbsent()) {
            given.put(name, new AlpacaValue(name, item.field("Value").json()));
          }
        }
      }
    }

    private List<AlpacaValue> deviceState() throws IOException {
      try {
        return find("DeviceState", AlpacaValue::list).orElse(List.of());
      } catch (Refused e) {
        // One member that is refused, such as the position while parked, may fail the whole list.
        return List.of();
      }
    }

    AlpacaValue get(String member) throws IOException {
      gap.use();
      AlpacaValue value = given.get(member);
      return value == null ? mount.get(member) : value;
    }

    <T> Optional<T> find(String member, AlpacaClient.Reader<T> reader) throws IOException {
      if (lacking.contains(member)) {
        return Optional.empty();
      }
      try {
        return Optional.of(reader.read(get(member)));
      } catch (Refused e) {
        if (e.reason() == Refusal.FAILED) {
          throw e;
        }
        if (e.reason() == Refusal.UNSUPPORTED) {
          lacking.add(member);
        }
        return Optional.empty();
      }
    }
  }

  private boolean isBlocked() throws IOException {
    AlpacaClient.Pending call = blocking;
    if (call != null && call.reply().isDone()) {
      blocking = null;
      try {
        mount.finish(call);
      } catch (Refused e) {
        // A warning is enough, because the order fails when the next reading shows that the mount
        // has not arrived.
        context.events().warn("the mount says: " + e.getMessage());
      }
    }
    if (blocking != null && context.clock().nanos() - blockedSince > LONGEST_BLOCKING.toNanos()) {
      throw new MountLinkException(
          MountLinkException.Kind.NO_REPLY,
          "no reply to "
              + blocking.member()
              + " in "
              + LONGEST_BLOCKING.toMinutes()
              + " minutes; check the driver");
    }
    return blocking != null;
  }

  /**
   * Does not wait for the motion to end, so that a stop can still be sent. An immediate refusal is
   * thrown.
   */
  private void begin(String member, Object... parameters) throws IOException {
    close();
    pulsing = member.equals("PulseGuide");
    AlpacaClient.Pending call = mount.begin(member, parameters);
    boolean answered =
        call.reply()
            .handle((reply, failure) -> true)
            .completeOnTimeout(false, PROMPT.toMillis(), TimeUnit.MILLISECONDS)
            .join();
    if (answered) {
      mount.finish(call);
    } else {
      blocking = call;
      blockedSince = context.clock().nanos();
    }
  }

  private Object[] coordinates(ApparentPosition place) {
    MountFrame.Place own = profile().frame().place(place, context.skyNow());
    // Rounded here, because rounding up later could give 24 hours, which is out of range.
    double hours = Math.rint(own.ra().hours() * 1e9) / 1e9 % 24;
    return new Object[] {"RightAscension", hours, "Declination", own.dec().degrees()};
  }

  @Override
  public void slew(ApparentPosition place) throws IOException {
    if (profile().slewsAsync()) {
      mount.put("SlewToCoordinatesAsync", coordinates(place));
    } else {
      begin("SlewToCoordinates", coordinates(place));
    }
  }

  @Override
  public void sync(ApparentPosition place) throws IOException {
    // The standard allows a sync only while tracking.
    boolean trackingForSync = !tracking && profile().can().has(Feature.SET_TRACKING);
    if (trackingForSync) {
      track(true);
    }
    try {
      mount.put("SyncToCoordinates", coordinates(place));
    } finally {
      if (trackingForSync) {
        track(false);
      }
    }
  }

  @Override
  public void abort() throws IOException {
    parking = false;
    try {
      mount.put("AbortSlew");
      close();
    } catch (Refused e) {
      if (e.reason() != Refusal.PARKED && !parked) {
        throw e;
      }
    }
  }

  @Override
  public void track(boolean on) throws IOException {
    // Some drivers refuse even to stop tracking once they are parked.
    if (on || !parked || tracking) {
      mount.set("Tracking", on);
    }
  }

  @Override
  public void setRates(TrackingMode mode, PerAxis<Angle> offsets) throws IOException {
    if (profile().can().trackingModes().size() > 1) {
      mount.set("TrackingRate", AlpacaProfile.MODES.indexOf(mode));
    }
    boolean any = offsets.primary().radians() != 0 || offsets.secondary().radians() != 0;
    if (profile().can().has(Feature.RATE_OFFSETS) && (any || mode == TrackingMode.SIDEREAL)) {
      // ASCOM's unit, seconds of right ascension per sidereal second, equals a multiple of the
      // sidereal rate.
      mount.set("RightAscensionRate", offsets.primary().radians() / Sky.SIDEREAL_RATE.radians());
      mount.set("DeclinationRate", offsets.secondary().arcseconds());
    }
  }

  @Override
  public void jog(Axis axis, Angle rate, PerAxis<Integer> senses) throws IOException {
    double speed =
        rate.radians() == 0
            ? 0
            : Math.copySign(
                profile().jogSpeed(axis, Math.abs(rate.degrees())),
                rate.radians() * senses.get(axis));
    mount.put("MoveAxis", "Axis", axis == Axis.PRIMARY ? 0 : 1, "Rate", speed);
  }

  /** The mount's guide rates are its owner's, and are changed only when a client asks for that. */
  @Override
  public Angle pulseRate(Axis axis, Angle wanted) {
    return guideRates.get(axis);
  }

  @Override
  public void pulse(Direction direction, Angle rate, Duration time) throws IOException {
    // An older driver answers only when the pulse is over.
    begin("PulseGuide", "Direction", DIRECTIONS.indexOf(direction), "Duration", time.toMillis());
  }

  @Override
  public boolean isGuiding(Axis axis) throws IOException {
    return isBlocked() || mount.can("IsPulseGuiding");
  }

  @Override
  public void setGuideRate(Axis axis, double timesSidereal) throws IOException {
    mount.set(GUIDE_RATES.get(axis), Sky.SIDEREAL_RATE.degrees() * timesSidereal);
    readGuideRates();
  }

  @Override
  public void flip(PierSide side) throws IOException {
    begin("SideOfPier", "SideOfPier", side == PierSide.EAST ? 0 : 1);
  }

  @Override
  public boolean park() throws IOException {
    if (profile().ownPark()) {
      begin("Park");
      parking = true;
    }
    return profile().ownPark();
  }

  @Override
  public void unpark() throws IOException {
    begin("Unpark");
  }

  @Override
  public void setPark() throws IOException {
    if (profile().ownPark()) {
      mount.put("SetPark");
    }
  }

  /** The device stays connected, as other programs may be using it. */
  @Override
  public void close() {
    if (blocking != null) {
      blocking.reply().cancel(true);
      blocking = null;
    }
  }
}
