package org.aptscope.api.control;

import java.util.Arrays;
import java.util.TreeSet;
import org.aptscope.api.events.EventViews;
import org.aptscope.api.http.JsonObject;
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
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.run.RunState;
import org.aptscope.core.wheel.WheelState;

/** The observatory's state as the API shows it. */
public final class StatusViews {
  private StatusViews() {}

  public static JsonObject done(Outcome.Done done) {
    return JsonObject.of("message", done.message()).put("figures", done.figures());
  }

  public static JsonObject status(Snapshot now, Context context) {
    SkyView sky = context.sky().at(now.time());
    return JsonObject.of("time", now.time())
        .put("version", Version.NUMBER)
        .put("simulated", context.simulated())
        .put("site", site(now.site()))
        .put("sun_altitude_deg", sky.sunAltitude().degrees())
        .put("board_problem", now.boardProblem())
        .put("unsafe_weather", now.unsafeWeather())
        .put("clock_doubtful", now.clockDoubtful())
        .put("locked_by", now.lockHolder(), Caller::toString)
        .put("mount", mount(now.mount(), sky))
        .put("tube", tube(now.pmt()))
        .put("filter", filter(now.wheel()))
        .put("run", run(now.run()));
  }

  static JsonObject site(Site site) {
    return JsonObject.of("lat_deg", site.latitude().degrees())
        .put("lon_deg", site.longitude().degrees())
        .put("height_m", site.heightMetres());
  }

  static JsonObject horizon(HorizonPosition place) {
    return JsonObject.of("azimuth_deg", place.azimuth().degrees())
        .put("altitude_deg", place.altitude().degrees());
  }

  static JsonObject mount(MountState mount, SkyView sky) {
    Pointing at = mount.pointing();
    return JsonObject.of("connected", mount.connected())
        .put("motion", mount.motion())
        .put("tracking", mount.tracking())
        .put("tracking_mode", mount.trackingMode())
        .put("parked", mount.parked())
        .put("at_home", mount.atHome())
        .put("trusted", mount.trusted())
        .put("interrupted", mount.interrupted())
        .with(JsonObject.of(at.icrs()))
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
            target -> JsonObject.of(sky.icrs(target)).with(horizon(sky.horizon(sky.icrs(target)))));
  }

  static JsonObject drive(MountState mount) {
    Capabilities can = mount.capabilities();
    JsonObject backlash = new JsonObject();
    Arrays.stream(Direction.values())
        .forEach(way -> backlash.put(JsonObject.word(way), mount.backlash().getOrDefault(way, 0)));
    return JsonObject.of("geometry", can.geometry())
        .put("features", new TreeSet<>(can.features()))
        .put("tracking_modes", new TreeSet<>(can.trackingModes()))
        .put("top_rate_arcsec_per_s", can.topRate().arcseconds())
        .put("rate_offset_arcsec_per_s", rates(mount.rateOffsets()))
        .put("jog_arcsec_per_s", rates(mount.jogRates()))
        .put("guiding", axes(mount.guiding()))
        .put("guide_rate_sidereal", axes(mount.guideRates()))
        .put("backlash_steps", backlash);
  }

  static JsonObject periodicError(PeriodicError error) {
    return JsonObject.of("mode", error.mode())
        .put("bin", error.bin())
        .put("corrections_arcsec", error.arcseconds());
  }

  static JsonObject tube(PmtState pmt) {
    return JsonObject.of("on", pmt.on())
        .put("set_volts", pmt.setPoint())
        .put("measured_volts", pmt.measuredVolts())
        .put("ceiling_volts", pmt.ceiling())
        .put("ready", pmt.ready())
        .put("tripped", pmt.tripped())
        .put("warm_up_left_s", pmt.warmUpLeft())
        .put("counts_per_s", pmt.countRate());
  }

  static JsonObject filter(WheelState wheel) {
    return JsonObject.of("name", wheel.filter().orElse(null))
        .put("slot", wheel.slot() == 0 ? null : wheel.slot())
        .put("wanted_slot", wheel.wanted() == 0 ? null : wheel.wanted())
        .put("awaiting_hand", wheel.awaitingHand())
        .put("jammed", wheel.jammed())
        .put("names", wheel.names());
  }

  static JsonObject run(RunState run) {
    return JsonObject.of("phase", run.phase())
        .put("detail", run.detail())
        .put("programme", run.programme())
        .put("object", run.object())
        .put("rounds", run.rounds())
        .put("queue", run.queue())
        .put("latest", run.latest(), point -> JsonObject.of("id", null).with(EventViews.of(point)));
  }

  private static JsonObject rates(PerAxis<Angle> rates) {
    return axes(new PerAxis<>(rates.primary().arcseconds(), rates.secondary().arcseconds()));
  }

  private static JsonObject axes(PerAxis<?> values) {
    return JsonObject.of("primary", values.primary()).put("secondary", values.secondary());
  }
}
