package org.aptscope.alpaca;

import java.time.Duration;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.aptscope.alpaca.AscomException.Code;
import org.aptscope.astro.Angle;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.core.Context;
import org.aptscope.core.Observatory;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.settings.TelescopeSettings;
import org.aptscope.wire.net.Epoch;
import org.aptscope.wire.net.Network;

/**
 * ITelescopeV4: the mount's capabilities, position and site. Other classes add the members that
 * move it.
 */
final class AlpacaTelescope {
  static final String TYPE = "Telescope";

  private static final Map<String, Feature> FEATURES =
      Map.ofEntries(
          Map.entry("CanFindHome", Feature.HOME),
          Map.entry("CanPark", Feature.PARK),
          Map.entry("CanUnpark", Feature.PARK),
          Map.entry("CanSetPark", Feature.SET_PARK),
          Map.entry("CanPulseGuide", Feature.GUIDE),
          Map.entry("CanSetGuideRates", Feature.SET_GUIDE_RATE),
          Map.entry("CanSetDeclinationRate", Feature.RATE_OFFSETS),
          Map.entry("CanSetRightAscensionRate", Feature.RATE_OFFSETS),
          Map.entry("CanSetPierSide", Feature.SET_PIER_SIDE),
          Map.entry("CanSetTracking", Feature.SET_TRACKING),
          Map.entry("CanSlewAltAz", Feature.SET_TRACKING),
          Map.entry("CanSlewAltAzAsync", Feature.SET_TRACKING),
          Map.entry("CanSync", Feature.SYNC),
          Map.entry("CanSyncAltAz", Feature.SYNC));

  private final AlpacaDevice device =
      new AlpacaDevice(
          TYPE, 4, "APT Mount", "The Automatic Photometric Telescope's mount", AlpacaCall::mount);

  private AlpacaTelescope() {}

  static AlpacaDevice device(Observatory observatory, Network network) {
    AlpacaTelescope telescope = new AlpacaTelescope();
    Context context = observatory.context();
    telescope.addCapabilities(context);
    telescope.position(context, context.settings().get(AlpacaServer.EPOCH));
    telescope.site();
    TrackingRequest tracking = new TrackingRequest(observatory);
    network.onClose(context.events().subscribe(tracking::notice)::close);
    SlewMembers slews =
        new SlewMembers(telescope.device, context.settings().get(AlpacaServer.EPOCH), tracking);
    network.onClose(context.events().subscribe(slews::notice)::close);
    RateMembers.addTo(telescope.device, tracking);
    if (observatory.snapshot().photometer() != null) {
      RunActions.addTo(telescope.device);
    }
    return telescope.device;
  }

  private void addCapabilities(Context context) {
    Settings settings = context.settings();
    FEATURES.forEach((name, feature) -> device.bool(name, call -> call.can().has(feature)));
    device.bool("CanSlew", call -> true);
    device.bool("CanSlewAsync", call -> true);
    device.integer(
        "AlignmentMode",
        call ->
            switch (call.can().geometry()) {
              case ALT_AZIMUTH -> 0;
              case FORK -> 1;
              case GERMAN -> 2;
            });
    double aperture = settings.get(TelescopeSettings.APERTURE) / 1000;
    device.number("ApertureDiameter", call -> aperture);
    device.number("ApertureArea", call -> Math.PI * aperture * aperture / 4);
    device.number("FocalLength", call -> settings.get(TelescopeSettings.FOCAL_LENGTH) / 1000);
    device.bool(
        "DoesRefraction",
        call -> SiteSettings.atmosphere(context.settings(), call.now().site()).pressureHpa() > 0);
    device.readOnly(
        Parameter.bool("DoesRefraction"),
        "refraction follows the [site] settings of aptscope.toml");
  }

  private void position(Context context, Epoch epoch) {
    device.integer("EquatorialSystem", call -> epoch == Epoch.J2000 ? 2 : 1);
    device
        .number(
            "RightAscension",
            call -> hours(epoch.ra(call.mount().pointing()).plus(drift(call, Axis.PRIMARY))))
        .inState();
    device
        .number(
            "Declination",
            call -> {
              Angle dec = epoch.dec(call.mount().pointing()).plus(drift(call, Axis.SECONDARY));
              return Math.max(-90, Math.min(90, dec.degrees()));
            })
        .inState();
    device.number("Altitude", call -> horizon(call).altitude().degrees()).inState();
    device.number("Azimuth", call -> horizon(call).azimuth().degrees()).inState();
    device.number("SiderealTime", call -> hours(context.skyNow().siderealTime())).inState();
    device.text("UTCDate", call -> AlpacaDevice.utc(context.clock().now())).inState();
    device.readOnly(
        Parameter.date("UTCDate"), "measurements are timed by the observatory's own clock");
  }

  /** How far the steady rates have carried an axis across the sky since the snapshot was taken. */
  private static Angle drift(AlpacaCall call, Axis axis) {
    MountState mount = call.mount();
    if (mount.isMoving()) {
      return Angle.ZERO;
    }
    Angle still = axis == Axis.PRIMARY ? Sky.SIDEREAL_RATE : Angle.ZERO;
    Duration age = Duration.between(call.now().time(), call.observatory().context().clock().now());
    // More than a second means a jump of the clock or a stalled core, and is not guessed at.
    double seconds = Math.max(0, Math.min(1, age.toMillis() / 1000.0));
    return (mount.tracking() ? mount.rateOffsets().get(axis) : still).times(seconds);
  }

  private static double hours(Angle angle) {
    return angle.positive().hours() % 24;
  }

  private static HorizonPosition horizon(AlpacaCall call) {
    return call.mount().pointing().horizon();
  }

  private void site() {
    site(
        "SiteLatitude",
        -90,
        90,
        new WrittenNumber<>(Angle::ofDegrees, Angle::degrees),
        Site::latitude,
        (site, value) -> new Site(value, site.longitude(), site.heightMetres()));
    site(
        "SiteLongitude",
        -180,
        180,
        new WrittenNumber<>(degrees -> Site.ofDegrees(0, degrees, 0).longitude(), Angle::degrees),
        Site::longitude,
        (site, value) -> new Site(site.latitude(), value, site.heightMetres()));
    site(
        "SiteElevation",
        -300,
        10_000,
        new WrittenNumber<Double>(metres -> metres, metres -> metres),
        Site::heightMetres,
        (site, value) -> new Site(site.latitude(), site.longitude(), value));
  }

  private <T> void site(
      String name,
      double min,
      double max,
      WrittenNumber<T> number,
      Function<Site, T> part,
      BiFunction<Site, T, Site> with) {
    device.number(name, call -> number.read(part.apply(call.now().site())));
    device.write(
        Parameter.number(name),
        (call, parameter) -> {
          if (!call.setting(SiteSettings.CLIENTS_MAY_SET)) {
            throw Code.NOT_IMPLEMENTED.because(
                "the site comes from location.csv, unless "
                    + SiteSettings.CLIENTS_MAY_SET.key()
                    + " is set");
          }
          return number.write(
              call.get(parameter, min, max),
              value ->
                  call.submit(
                      new ObservatoryCommand.SetSite(with.apply(call.now().site(), value))));
        });
  }
}
