package org.aptscope.api;

import java.util.Arrays;
import java.util.TreeSet;
import org.aptscope.astro.Angle;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.text.Angles;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.Outcome;
import org.aptscope.core.Snapshot;
import org.aptscope.core.Version;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.Pointing;
import org.aptscope.core.run.RunState;
import org.aptscope.core.tube.TubeState;
import org.aptscope.core.wheel.WheelState;

/** The observatory's state as the API shows it. */
final class Views {
  private Views() {}

  static Json done(Outcome.Done done) {
    return Json.of("message", done.message()).put("figures", done.figures());
  }

  static Json status(Snapshot now, Context context) {
    SkyView sky = context.sky().at(now.time());
    return Json.of("time", now.time())
        .put("version", Version.NUMBER)
        .put("simulated", context.simulated())
        .put("site", site(now.site()))
        .put("sun_altitude_deg", sky.sunAltitude().degrees())
        .put("board_problem", now.boardProblem())
        .put("unsafe_weather", now.unsafeWeather())
        .put("clock_doubtful", now.clockDoubtful())
        .put("locked_by", now.lockHolder(), Caller::toString)
        .put("mount", mount(now.mount(), sky))
        .put("tube", tube(now.tube()))
        .put("filter", filter(now.wheel()))
        .put("run", run(now.run()));
  }

  static Json site(Site site) {
    return Json.of("lat_deg", site.latitude().degrees())
        .put("lon_deg", site.longitude().degrees())
        .put("height_m", site.heightMetres());
  }

  static Json horizon(HorizonPosition place) {
    return Json.of("azimuth_deg", place.azimuth().degrees())
        .put("altitude_deg", place.altitude().degrees());
  }

  static Json mount(MountState mount, SkyView sky) {
    Pointing at = mount.pointing();
    return Json.of("connected", mount.connected())
        .put("motion", mount.motion())
        .put("tracking", mount.tracking())
        .put("tracking_mode", mount.trackingMode())
        .put("parked", mount.parked())
        .put("at_home", mount.atHome())
        .put("trusted", mount.trusted())
        .put("interrupted", mount.interrupted())
        .with(Json.of(at.icrs()))
        .put("ra_text", Angles.formatRa(at.icrs().ra()))
        .put("dec_text", Angles.formatDec(at.icrs().dec()))
        .put("ra_of_date_deg", at.apparent().ra().degrees())
        .put("dec_of_date_deg", at.apparent().dec().degrees())
        .put("hour_angle_deg", at.observed().hourAngle().degrees())
        .with(horizon(at.horizon()))
        .put("airmass", at.horizon().altitude().radians() > 0 ? at.horizon().airmass() : null)
        .put("sidereal_time_h", at.siderealTime().hours())
        .put("pier_side", mount.pierSide())
        .put(
            "target",
            mount.target(),
            target -> Json.of(sky.icrs(target)).with(horizon(sky.horizon(sky.icrs(target)))));
  }

  static Json drive(MountState mount) {
    Capabilities can = mount.capabilities();
    Json backlash = new Json();
    Arrays.stream(Direction.values())
        .forEach(way -> backlash.put(Json.word(way), mount.backlash().getOrDefault(way, 0)));
    return Json.of("geometry", can.geometry())
        .put("features", new TreeSet<>(can.features()))
        .put("tracking_modes", new TreeSet<>(can.trackingModes()))
        .put("top_rate_arcsec_per_s", can.topRate().arcseconds())
        .put("rate_offset_arcsec_per_s", rates(mount.rateOffsets()))
        .put("jog_arcsec_per_s", rates(mount.jogRates()))
        .put("guiding", axes(mount.guiding()))
        .put("guide_rate_sidereal", axes(mount.guideRates()))
        .put("backlash_steps", backlash);
  }

  static Json periodicError(PeriodicError error) {
    return Json.of("mode", error.mode())
        .put("bin", error.bin())
        .put("corrections_arcsec", error.arcseconds());
  }

  static Json tube(TubeState tube) {
    return Json.of("on", tube.on())
        .put("set_volts", tube.setPoint())
        .put("measured_volts", tube.measuredVolts())
        .put("ceiling_volts", tube.ceiling())
        .put("ready", tube.ready())
        .put("tripped", tube.tripped())
        .put("warm_up_left_s", tube.warmUpLeft())
        .put("counts_per_s", tube.countRate());
  }

  static Json filter(WheelState wheel) {
    return Json.of("name", wheel.filter().orElse(null))
        .put("slot", wheel.slot() == 0 ? null : wheel.slot())
        .put("wanted_slot", wheel.wanted() == 0 ? null : wheel.wanted())
        .put("awaiting_hand", wheel.awaitingHand())
        .put("jammed", wheel.jammed())
        .put("names", wheel.names());
  }

  static Json run(RunState run) {
    return Json.of("phase", run.phase())
        .put("detail", run.detail())
        .put("programme", run.programme())
        .put("object", run.object())
        .put("rounds", run.rounds())
        .put("queue", run.queue())
        .put("latest", run.latest(), point -> Json.of("id", null).with(EventViews.of(point)));
  }

  private static Json rates(PerAxis<Angle> rates) {
    return axes(new PerAxis<>(rates.primary().arcseconds(), rates.secondary().arcseconds()));
  }

  private static Json axes(PerAxis<?> values) {
    return Json.of("primary", values.primary()).put("secondary", values.secondary());
  }
}
