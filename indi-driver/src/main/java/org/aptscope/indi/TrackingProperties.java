package org.aptscope.indi;

import static org.aptscope.indi.IndiProperty.MAIN;
import static org.aptscope.indi.PropertyMember.member;
import static org.aptscope.indi.PropertyMember.number;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Sky;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.TrackingMode;

/** The mount's tracking properties. INDI's custom rate is the sidereal rate with offsets. */
final class TrackingProperties {
  private static final String PREFIX = "TRACK_";
  private static final String CUSTOM = "TRACK_CUSTOM";
  private static final double SIDEREAL = Sky.SIDEREAL_RATE.arcseconds();

  // In the order of INDI's own drivers, as KStars goes by index.
  private static final List<PropertyMember> MODES =
      List.of(
          member("TRACK_SIDEREAL", "Sidereal"),
          member("TRACK_SOLAR", "Solar"),
          member("TRACK_LUNAR", "Lunar"),
          member(CUSTOM, "Custom"),
          member("TRACK_KING", "King"));

  // Set on the core's thread, when it has accepted the mode.
  private volatile boolean customChosen;

  List<IndiProperty> properties(Capabilities can) {
    List<IndiProperty> all = new ArrayList<>(List.of(state(can)));
    List<PropertyMember> modes =
        MODES.stream()
            .filter(
                mode ->
                    mode.name().equals(CUSTOM)
                        ? can.has(Feature.RATE_OFFSETS)
                        : can.trackingModes().contains(modeOf(mode.name())))
            .toList();
    if (modes.size() > 1) {
      all.add(
          new IndiProperty(
                  PropertyDefinition.Kind.ONE_OF_MANY,
                  "TELESCOPE_TRACK_MODE",
                  "Track mode",
                  MAIN,
                  modes)
              .shows(now -> PropertyValue.of(PropertyState.OK, mode(now.mount())))
              .takes(this::chooseMode));
    }
    if (can.has(Feature.RATE_OFFSETS)) {
      all.add(rate());
    }
    return all;
  }

  private static IndiProperty state(Capabilities can) {
    IndiProperty state =
        IndiProperty.oneOf(
                "TELESCOPE_TRACK_STATE",
                "Tracking",
                MAIN,
                member("TRACK_ON", "On"),
                member("TRACK_OFF", "Off"))
            .shows(
                now ->
                    now.mount().tracking()
                        ? PropertyValue.of(PropertyState.BUSY, "TRACK_ON")
                        : PropertyValue.of(PropertyState.IDLE, "TRACK_OFF"));
    return can.has(Feature.SET_TRACKING)
        ? state.takes(
            request -> request.submit(new MountCommand.Track(request.chosen().equals("TRACK_ON"))))
        : state;
  }

  private static TrackingMode modeOf(String name) {
    return name.equals(CUSTOM)
        ? TrackingMode.SIDEREAL
        : TrackingMode.valueOf(name.substring(PREFIX.length()));
  }

  private String mode(MountState mount) {
    boolean offset =
        mount.rateOffsets().primary().radians() != 0
            || mount.rateOffsets().secondary().radians() != 0;
    return offset || (customChosen && mount.trackingMode() == TrackingMode.SIDEREAL)
        ? CUSTOM
        : PREFIX + mount.trackingMode();
  }

  private CompletableFuture<WriteResult> chooseMode(PropertyWrite request) {
    boolean custom = request.chosen().equals(CUSTOM);
    // Setting the mode again would clear the rates that the client has just written.
    if (custom && mode(request.now().mount()).equals(CUSTOM)) {
      return WriteResult.plain();
    }
    return request
        .outcome(new MountCommand.SetTrackingMode(modeOf(request.chosen())))
        .thenApply(
            outcome -> {
              if (outcome instanceof Outcome.Done) {
                customChosen = custom;
              }
              return WriteResult.of(outcome, null);
            });
  }

  private static IndiProperty rate() {
    return IndiProperty.numbers(
            "TELESCOPE_TRACK_RATE",
            "Track rates",
            MAIN,
            number("TRACK_RATE_RA", "RA (arcsec/s)", "%.6f", -16384, 16384),
            number("TRACK_RATE_DE", "Dec (arcsec/s)", "%.6f", -16384, 16384))
        .shows(
            now ->
                PropertyValue.of(
                    PropertyState.OK,
                    arcsecondsASecond(now.mount().trackingMode())
                        - now.mount().rateOffsets().primary().arcseconds(),
                    now.mount().rateOffsets().secondary().arcseconds()))
        .takes(TrackingProperties::setRates);
  }

  private static CompletableFuture<WriteResult> setRates(PropertyWrite request) {
    // INDI's rate turns the axis west, which lowers the right ascension.
    Command ra =
        new MountCommand.SetRateOffset(
            Axis.PRIMARY, Angle.ofArcseconds(offsetOf(request.number(0))));
    Command dec =
        new MountCommand.SetRateOffset(Axis.SECONDARY, Angle.ofArcseconds(request.number(1)));
    return request.now().mount().trackingMode() == TrackingMode.SIDEREAL
        ? request.submit(ra, dec)
        : request.submit(new MountCommand.SetTrackingMode(TrackingMode.SIDEREAL), ra, dec);
  }

  /** Writing the sidereal rate back, to the six decimals shown, leaves no offset. */
  private static double offsetOf(double arcsecondsWest) {
    double offset = SIDEREAL - arcsecondsWest;
    return Math.abs(offset) < 5e-7 ? 0 : offset;
  }

  private static double arcsecondsASecond(TrackingMode mode) {
    return switch (mode) {
      case SIDEREAL -> SIDEREAL;
      case LUNAR -> 14.685;
      case SOLAR -> 15;
      case KING -> 15.0369;
    };
  }
}
