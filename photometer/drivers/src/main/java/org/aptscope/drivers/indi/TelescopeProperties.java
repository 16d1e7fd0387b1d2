package org.aptscope.drivers.indi;

import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.drivers.indi.IndiLinkException.Cause;
import org.aptscope.drivers.indi.IndiVector.State;
import org.aptscope.drivers.remote.MountFrame;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.wire.indi.IndiMessage;

/** The standard properties of an INDI mount, and what those that are defined say of it. */
final class TelescopeProperties {
  static final String COORDINATES = "EQUATORIAL_EOD_COORD";
  static final String ON_COORD_SET = "ON_COORD_SET";
  static final String ABORT = "TELESCOPE_ABORT_MOTION";
  static final String PARK = "TELESCOPE_PARK";
  static final String PARK_OPTION = "TELESCOPE_PARK_OPTION";
  static final String TRACK_STATE = "TELESCOPE_TRACK_STATE";
  static final String TRACK_MODE = "TELESCOPE_TRACK_MODE";
  static final String GUIDE_RATE = "GUIDE_RATE";
  static final String POLLING = "POLLING_PERIOD";
  static final PerAxis<String> GUIDE_RATES = new PerAxis<>("GUIDE_RATE_WE", "GUIDE_RATE_NS");
  static final PerAxis<String> PULSES =
      new PerAxis<>("TELESCOPE_TIMED_GUIDE_WE", "TELESCOPE_TIMED_GUIDE_NS");
  static final PerAxis<String> MOTIONS =
      new PerAxis<>("TELESCOPE_MOTION_WE", "TELESCOPE_MOTION_NS");
  private static final String PIER_SIDE = "TELESCOPE_PIER_SIDE";
  private static final double USUAL_POLL_MILLIS = 1000;
  private static final Duration LATENESS = Duration.ofMillis(250);

  private final Context context;
  private final IndiClient client;

  TelescopeProperties(Context context, IndiClient client) {
    this.context = context;
    this.client = client;
  }

  /** What aptscope needs of every mount and this one lacks. */
  Optional<String> lack() {
    if (!client.canWrite(COORDINATES, "RA") || !client.canWrite(ON_COORD_SET, gotoSwitch())) {
      return Optional.of("slew to coordinates");
    }
    return client.find(ABORT).isEmpty() ? Optional.of("be stopped") : Optional.empty();
  }

  String gotoSwitch() {
    return client.canWrite(ON_COORD_SET, "TRACK") ? "TRACK" : "SLEW";
  }

  static String element(TrackingMode mode) {
    return "TRACK_" + mode.name();
  }

  /** Rate offsets are left out, since drivers differ in which way a rate in declination goes. */
  Capabilities capabilities(Angle topJog) {
    boolean stops = setsTracking();
    boolean guides =
        client.canWrite(PULSES.primary(), "TIMED_GUIDE_W")
            && client.canWrite(PULSES.secondary(), "TIMED_GUIDE_N");
    boolean jogs =
        client.canWrite(MOTIONS.primary(), "MOTION_WEST")
            && client.canWrite(MOTIONS.secondary(), "MOTION_NORTH");
    Map<Feature, Boolean> has = new EnumMap<>(Feature.class);
    has.put(Feature.SYNC, client.canWrite(ON_COORD_SET, "SYNC"));
    has.put(Feature.SET_TRACKING, stops);
    has.put(Feature.HOME, stops);
    has.put(Feature.PARK, stops || usesOwnPark());
    has.put(Feature.SET_PARK, usesOwnPark() ? client.canWrite(PARK_OPTION, "PARK_CURRENT") : stops);
    has.put(Feature.JOG, jogs);
    has.put(Feature.GUIDE, guides);
    has.put(Feature.SET_GUIDE_RATE, guides && client.canWrite(GUIDE_RATE, GUIDE_RATES.primary()));
    has.values().removeIf(able -> !able);
    Set<TrackingMode> modes = EnumSet.allOf(TrackingMode.class);
    modes.removeIf(
        mode -> mode != TrackingMode.SIDEREAL && !client.canWrite(TRACK_MODE, element(mode)));
    return new Capabilities(
        geometry().orElse(Geometry.GERMAN), has.keySet(), modes, jogs ? topJog : Angle.ZERO);
  }

  boolean setsTracking() {
    return client.canWrite(TRACK_STATE, "TRACK_OFF");
  }

  boolean usesOwnPark() {
    return context.settings().get(RemoteSettings.OWN_PARK) && client.canWrite(PARK, "PARK");
  }

  /** Empty if neither the settings nor the driver say. */
  Optional<Geometry> geometry() {
    return switch (context.settings().get(RemoteSettings.INDI_GEOMETRY)) {
      case FORK -> Optional.of(Geometry.FORK);
      case GERMAN -> Optional.of(Geometry.GERMAN);
      case ALT_AZIMUTH -> Optional.of(Geometry.ALT_AZIMUTH);
      case AUTO -> declaredGeometry();
    };
  }

  private Optional<Geometry> declaredGeometry() {
    String type =
        client
            .find("TELESCOPE_MOUNT_TYPE")
            .or(() -> client.find("MOUNT_TYPE"))
            .flatMap(IndiVector::chosen)
            .orElse("");
    if (type.endsWith("ALTAZ")) {
      return Optional.of(Geometry.ALT_AZIMUTH);
    }
    if (type.endsWith("EQ_FORK")) {
      return Optional.of(Geometry.FORK);
    }
    return type.endsWith("EQ_GEM") || client.find(PIER_SIDE).isPresent()
        ? Optional.of(Geometry.GERMAN)
        : Optional.empty();
  }

  PierSide side() {
    return switch (client.find(PIER_SIDE).flatMap(IndiVector::chosen).orElse("")) {
      case "PIER_EAST" -> PierSide.EAST;
      case "PIER_WEST" -> PierSide.WEST;
      default -> PierSide.UNKNOWN;
    };
  }

  /** The switch is already on while it parks, and may stay on when that fails. */
  boolean isParked() {
    return client
        .find(PARK)
        .filter(
            park -> park.isOn("PARK") && (park.state() == State.OK || park.state() == State.IDLE))
        .isPresent();
  }

  boolean isBusy(String property) {
    return client.find(property).filter(vector -> vector.state() == State.BUSY).isPresent();
  }

  MountFrame frame() {
    return MountFrame.set(context.settings()).orElse(MountFrame.OF_DATE);
  }

  ApparentPosition place(IndiVector coordinates) throws IndiLinkException {
    OptionalDouble ra = coordinates.number("RA", -24, 24);
    OptionalDouble dec = coordinates.number("DEC", -90.001, 90.001);
    if (ra.isEmpty() || dec.isEmpty()) {
      throw new IndiLinkException(
          Cause.BAD_VALUE,
          IndiMessage.sendable(
              "its position makes no sense: RA "
                  + coordinates.text("RA")
                  + ", Dec "
                  + coordinates.text("DEC")));
    }
    return frame()
        .apparent(
            Angle.ofHours(ra.getAsDouble()),
            Angle.ofDegrees(Math.max(-90, Math.min(90, dec.getAsDouble()))),
            context.skyNow());
  }

  Map<String, Double> coordinates(ApparentPosition place) {
    MountFrame.Place own = frame().place(place, context.skyNow());
    // Rounded here, because rounding up later could give 24 hours, which drivers refuse.
    return Map.of("RA", Math.rint(own.ra().hours() * 1e9) / 1e9 % 24, "DEC", own.dec().degrees());
  }

  /** How often the driver reads the mount. */
  Duration poll() {
    return Duration.ofMillis(
        Math.round(
            client
                .find(POLLING)
                .map(period -> period.number("PERIOD_MS", 1, 600_000).orElse(USUAL_POLL_MILLIS))
                .orElse(USUAL_POLL_MILLIS)));
  }

  /** How long a change in the mount may take to show in its properties. */
  Duration lag() {
    return poll().multipliedBy(2).plus(LATENESS);
  }
}
