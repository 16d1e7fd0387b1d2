package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.INTEGER;
import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.SECONDS;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;
import static org.aptscope.api.json.SharedTypes.AZIMUTH_ALTITUDE;
import static org.aptscope.api.json.SharedTypes.RA_DEC;

import java.util.Collection;
import java.util.Optional;
import java.util.TreeSet;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.Angle;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.text.Angles;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.AxisReading;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Pointing;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.mount.TrackingMode;
import org.jspecify.annotations.Nullable;

/** The mount's state as the API shows it. */
final class MountViews {
  /** The mount, with the sky in which its target is placed. */
  record MountInSky(MountState state, SkyView sky) {
    @Nullable Place target() {
      if (state.target() == null) {
        return null;
      }
      IcrsPosition icrs = sky.icrs(state.target());
      return new Place(icrs, sky.horizon(icrs));
    }
  }

  record Place(IcrsPosition icrs, HorizonPosition horizon) {}

  record Preview(Place target, SlewPlan plan) {
    @Nullable ApiException refusal() {
      Outcome.Denied denied = plan.refusal();
      return denied == null ? null : ApiException.refused(denied.reason(), denied.message());
    }
  }

  static final JsonType<TrackingMode> TRACKING_MODE =
      choice(TrackingMode.values()).named("TrackingMode");
  static final JsonType<PeriodicError.Mode> PEC_MODE =
      choice(PeriodicError.Mode.values()).named("PeriodicErrorMode");
  static final JsonType<Collection<? extends Number>> CORRECTIONS =
      NUMBER.list().described("For each bin of a worm's turn, west positive.").named("Corrections");
  static final JsonType<PierSide> PIER_SIDE = choice(PierSide.values()).named("PierSide");

  private static final JsonType<Place> PLACE =
      object(
          keys -> {
            keys.include(RA_DEC, Place::icrs);
            keys.include(AZIMUTH_ALTITUDE, Place::horizon);
          });

  private static final JsonType<Pointing> POINTING =
      object(
          keys -> {
            keys.include(RA_DEC, Pointing::icrs);
            keys.add(
                "ra_text", TEXT.examples("02:48:55.51"), at -> Angles.formatRa(at.icrs().ra()));
            keys.add(
                "dec_text", TEXT.examples("+69:38:03.4"), at -> Angles.formatDec(at.icrs().dec()));
            keys.add("ra_of_date_deg", NUMBER, at -> at.apparent().ra().degrees());
            keys.add("dec_of_date_deg", NUMBER, at -> at.apparent().dec().degrees());
            keys.add("hour_angle_deg", NUMBER, at -> at.observed().hourAngle().degrees());
            keys.include(AZIMUTH_ALTITUDE, Pointing::horizon);
            keys.nullable(
                "airmass",
                NUMBER,
                at -> at.horizon().altitude().radians() > 0 ? at.horizon().airmass() : null);
            keys.add("sidereal_time_h", NUMBER, at -> at.siderealTime().hours());
          });

  static final JsonType<MountInSky> MOUNT =
      object(
          "Mount",
          keys -> {
            keys.add("connected", FLAG, mount -> mount.state.connected());
            keys.add(
                "motion",
                choice(MountState.Motion.values()).named("Motion"),
                mount -> mount.state.motion());
            keys.add("tracking", FLAG, mount -> mount.state.tracking());
            keys.add("tracking_mode", TRACKING_MODE, mount -> mount.state.trackingMode());
            keys.add("parked", FLAG, mount -> mount.state.parked());
            keys.add("at_home", FLAG, mount -> mount.state.atHome());
            keys.add(
                "aligned_elsewhere",
                FLAG,
                mount -> mount.state.alignedElsewhere(),
                "The site has changed, so gotos need a sync first.");
            keys.add(
                "trusted",
                FLAG,
                mount -> mount.state.trusted(),
                "False if steps may have been lost; a sync cures it.");
            keys.nullable(
                "uncertainty_deg",
                NUMBER,
                mount ->
                    Optional.ofNullable(mount.state.uncertainty()).map(Angle::degrees).orElse(null),
                "How far out an untrusted position may be, after a crash. The mount can then park.");
            keys.add(
                "knows_home_sensors",
                FLAG,
                mount -> mount.state.knowsHomeSensors(),
                "Whether going home gives a lost position back.");
            keys.nullable(
                "interrupted",
                TEXT,
                mount -> mount.state.interrupted(),
                "Why the latest motion or tracking ended early.");
            keys.include(POINTING, mount -> mount.state.pointing());
            keys.add("pier_side", PIER_SIDE, mount -> mount.state.pierSide());
            keys.nullable("target", PLACE, MountInSky::target, "Of the latest goto.");
          });

  static final JsonType<Preview> PREVIEW =
      object(
          keys -> {
            keys.include(PLACE, Preview::target);
            keys.add("duration_s", SECONDS, preview -> preview.plan.duration());
            keys.add(
                "lowest_altitude_deg", NUMBER, preview -> preview.plan.lowestAltitude().degrees());
            keys.add("pier_side", PIER_SIDE, preview -> preview.plan.pierSide());
            keys.nullable("refusal", ApiException.JSON, Preview::refusal);
          });

  private static final JsonType<PerAxis<? extends Number>> PER_AXIS =
      perAxis(NUMBER).named("PerAxis");

  private static final JsonType<MountState> BACKLASH =
      object(
          keys -> {
            for (Direction way : Direction.values()) {
              keys.add(JsonType.word(way), INTEGER, mount -> mount.backlash().getOrDefault(way, 0));
            }
          });

  private static final JsonType<AxisReading> AXIS_READING =
      object(
          "AxisReading",
          keys -> {
            keys.add("steps", NUMBER, AxisReading::steps, "Positive steps raise the angle.");
            keys.add("step_arcsec", NUMBER, axis -> axis.step().arcseconds());
            keys.add("turned_deg", NUMBER, axis -> axis.turned().degrees());
            keys.add(
                "correction_deg",
                NUMBER,
                axis -> axis.correction().degrees(),
                "For backlash and periodic error.");
            keys.add(
                "index_deg",
                NUMBER,
                axis -> axis.index().degrees(),
                "The angle at a count of zero.");
            keys.add(
                "angle_deg",
                NUMBER,
                axis -> axis.angle().degrees(),
                "The sum of the three angles before it.");
          });

  private static final JsonType<MountState> SKY =
      object(
          keys -> {
            keys.add("pier_side", PIER_SIDE, MountState::pierSide);
            keys.add(
                "observed_dec_deg",
                NUMBER,
                mount -> mount.pointing().observed().dec().degrees(),
                "With refraction, as the hour angle is.");
            keys.include(POINTING, MountState::pointing);
          });

  static final JsonType<MountState> DRIVE =
      object(
          keys -> {
            keys.add(
                "geometry",
                choice(Geometry.values()).named("Geometry"),
                mount -> mount.capabilities().geometry());
            keys.add(
                "features",
                choice(Capabilities.Feature.values()).named("Feature").list(),
                mount -> new TreeSet<>(mount.capabilities().features()));
            keys.add(
                "tracking_modes",
                TRACKING_MODE.list(),
                mount -> new TreeSet<>(mount.capabilities().trackingModes()));
            keys.add(
                "top_rate_arcsec_per_s",
                NUMBER,
                mount -> mount.capabilities().topRate().arcseconds());
            keys.add(
                "rate_offset_arcsec_per_s", PER_AXIS, mount -> arcseconds(mount.rateOffsets()));
            keys.add("jog_arcsec_per_s", PER_AXIS, mount -> arcseconds(mount.jogRates()));
            keys.add("guiding", perAxis(FLAG), MountState::guiding);
            keys.add("guide_rate_sidereal", PER_AXIS, MountState::guideRates);
            keys.add("backlash_steps", BACKLASH, mount -> mount);
            keys.nullable(
                "axes",
                perAxis(AXIS_READING),
                MountState::axes,
                "Null for another make of mount, which keeps its counts to itself.");
            keys.add(
                "sky",
                SKY,
                mount -> mount,
                "Where the pointing model says that those angles point.");
          });

  static final JsonType<PeriodicError> PEC =
      object(
          keys -> {
            keys.add("mode", PEC_MODE, PeriodicError::mode);
            keys.add("bin", INTEGER, PeriodicError::bin, "The bin that the worm is in now.");
            keys.add("corrections_arcsec", CORRECTIONS, PeriodicError::arcseconds);
          });

  private MountViews() {}

  private static <V> JsonType<PerAxis<? extends V>> perAxis(JsonType<V> value) {
    return object(
        keys -> {
          keys.add("primary", value, both -> both.primary());
          keys.add("secondary", value, both -> both.secondary());
        });
  }

  private static PerAxis<Double> arcseconds(PerAxis<Angle> rates) {
    return new PerAxis<>(rates.primary().arcseconds(), rates.secondary().arcseconds());
  }
}
