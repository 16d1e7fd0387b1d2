package org.aptscope.drivers.alpaca;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.aptscope.astro.Angle;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.drivers.remote.MountFrame;
import org.aptscope.drivers.remote.MountLinkException;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.drivers.remote.SiteAndTimeCheck;

/**
 * What an Alpaca telescope says that it is and can do, asked once on connecting.
 *
 * @param ownPark whether parking ends with the mount's Park
 * @param axisRates for each axis, the speeds that MoveAxis takes
 */
record AlpacaProfile(
    String name,
    int version,
    MountFrame frame,
    Capabilities can,
    boolean slewsAsync,
    boolean ownPark,
    PerAxis<List<Range>> axisRates,
    List<String> warnings) {
  /** In degrees a second. */
  record Range(double least, double most) {}

  /** In the order of ASCOM's numbers. */
  static final List<TrackingMode> MODES =
      List.of(TrackingMode.SIDEREAL, TrackingMode.LUNAR, TrackingMode.SOLAR, TrackingMode.KING);

  // The limit monitor predicts a jog at the requested speed, and has margin for this much more.
  private static final double HARMLESS_DEGREES_A_SECOND = 0.02;

  static AlpacaProfile ask(AlpacaClient mount, int version, Context context) throws IOException {
    List<String> warnings = new ArrayList<>();
    boolean async = mount.can("CanSlewAsync");
    if (!async && !mount.can("CanSlew")) {
      throw new MountLinkException(
          MountLinkException.Kind.BAD_REPLY, "it cannot slew to coordinates, which aptscope needs");
    }
    MountFrame frame = frame(mount, context, warnings);
    Geometry geometry = geometry(mount, warnings);
    boolean ownPark =
        context.settings().get(RemoteSettings.OWN_PARK)
            && mount.can("CanPark")
            && mount.can("CanUnpark");
    PerAxis<List<Range>> rates = new PerAxis<>(axisRates(mount, 0), axisRates(mount, 1));
    double top =
        Math.min(
            context.settings().get(RemoteSettings.SLEW_RATE),
            Math.min(top(rates.primary()), top(rates.secondary())));
    Set<Feature> features = features(mount, geometry, ownPark);
    if (top > 0) {
      features.add(Feature.JOG);
    }
    if (!features.contains(Feature.SET_TRACKING)) {
      warnings.add(
          "this mount's tracking cannot be switched off from here, so it will not stop at a limit; do not leave it alone");
    }
    compare(mount, context, warnings);
    String name =
        mount.find("Name", AlpacaValue::text).orElse("a telescope")
            + ", Alpaca interface "
            + version
            + ", coordinates "
            + frame.label();
    return new AlpacaProfile(
        name,
        version,
        frame,
        new Capabilities(geometry, features, modes(mount), Angle.ofDegrees(top)),
        async,
        ownPark,
        rates,
        warnings);
  }

  private static MountFrame frame(AlpacaClient mount, Context context, List<String> warnings)
      throws IOException {
    Optional<MountFrame> set = MountFrame.set(context.settings());
    if (set.isPresent()) {
      return set.get();
    }
    return switch (mount.find("EquatorialSystem", AlpacaValue::integer).orElse(0)) {
      case 1 -> MountFrame.OF_DATE;
      case 2 -> MountFrame.J2000;
      case 3 -> MountFrame.J2050;
      case 4 -> MountFrame.B1950;
      default -> {
        warnings.add(
            "the mount does not say which epoch it uses, so of date is assumed; set "
                + RemoteSettings.EPOCH.key());
        yield MountFrame.OF_DATE;
      }
    };
  }

  private static Geometry geometry(AlpacaClient mount, List<String> warnings) throws IOException {
    return switch (mount.find("AlignmentMode", AlpacaValue::integer).orElse(-1)) {
      case 0 -> Geometry.ALT_AZIMUTH;
      case 1 -> Geometry.FORK;
      case 2 -> Geometry.GERMAN;
      default -> {
        warnings.add(
            "the mount does not say how it is built, so it is given a German mount's meridian limit");
        yield Geometry.GERMAN;
      }
    };
  }

  private static Set<Feature> features(AlpacaClient mount, Geometry geometry, boolean ownPark)
      throws IOException {
    boolean stops = mount.can("CanSetTracking");
    boolean guides = mount.can("CanPulseGuide");
    Map<Feature, Boolean> has = new EnumMap<>(Feature.class);
    has.put(Feature.SYNC, mount.can("CanSync"));
    has.put(Feature.SET_TRACKING, stops);
    has.put(Feature.HOME, stops);
    has.put(Feature.PARK, stops || ownPark);
    has.put(Feature.SET_PARK, ownPark ? mount.can("CanSetPark") : stops);
    has.put(Feature.GUIDE, guides);
    has.put(Feature.SET_GUIDE_RATE, guides && mount.can("CanSetGuideRates"));
    has.put(
        Feature.RATE_OFFSETS,
        mount.can("CanSetRightAscensionRate") && mount.can("CanSetDeclinationRate"));
    has.put(Feature.SET_PIER_SIDE, geometry == Geometry.GERMAN && mount.can("CanSetPierSide"));
    has.values().removeIf(able -> !able);
    return new HashSet<>(has.keySet());
  }

  private static Set<TrackingMode> modes(AlpacaClient mount) throws IOException {
    Set<TrackingMode> modes = EnumSet.of(TrackingMode.SIDEREAL);
    for (AlpacaValue rate : mount.find("TrackingRates", AlpacaValue::list).orElse(List.of())) {
      if (rate.integer() >= 0 && rate.integer() < MODES.size()) {
        modes.add(MODES.get(rate.integer()));
      }
    }
    return modes;
  }

  private static List<Range> axisRates(AlpacaClient mount, int axis) throws IOException {
    List<Range> ranges = new ArrayList<>();
    if (mount.can("CanMoveAxis", "Axis", axis)) {
      for (AlpacaValue range :
          mount.find("AxisRates", AlpacaValue::list, "Axis", axis).orElse(List.of())) {
        ranges.add(
            new Range(
                range.field("Minimum").number(0, 1000), range.field("Maximum").number(0, 1000)));
      }
    }
    return ranges;
  }

  private static double top(List<Range> ranges) {
    return ranges.stream().mapToDouble(Range::most).max().orElse(0);
  }

  private static void compare(AlpacaClient mount, Context context, List<String> warnings)
      throws IOException {
    try {
      Angle latitude = Angle.ofDegrees(mount.get("SiteLatitude").number(-90, 90));
      Angle longitude = Angle.ofDegrees(mount.get("SiteLongitude").number(-360, 360));
      SiteAndTimeCheck.ofSite(context, latitude, longitude).ifPresent(warnings::add);
      String date = mount.get("UTCDate").text();
      SiteAndTimeCheck.ofTime(context, Instant.parse(date.endsWith("Z") ? date : date + "Z"))
          .ifPresent(warnings::add);
    } catch (Refused | DateTimeException e) {
      // The site and the time are optional in Alpaca, and the mount works without them.
    }
  }

  /** The nearest speed that the mount has to one that is wanted, and no faster if that can be. */
  double jogSpeed(Axis axis, double wanted) {
    List<Range> ranges = axisRates.get(axis);
    double slowest = ranges.stream().mapToDouble(Range::least).min().orElse(0);
    if (slowest > wanted + HARMLESS_DEGREES_A_SECOND) {
      throw new Refused(
          Refusal.INVALID_VALUE,
          String.format(
              Locale.ROOT, "it moves no slower than %.0f\"/s; jog faster", slowest * 3600));
    }
    return ranges.stream()
        .filter(range -> range.least <= wanted)
        .mapToDouble(range -> Math.min(range.most, wanted))
        .max()
        .orElse(slowest);
  }
}
