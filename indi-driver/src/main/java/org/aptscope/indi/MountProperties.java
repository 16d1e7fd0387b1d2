package org.aptscope.indi;

import static org.aptscope.indi.IndiProperty.MAIN;
import static org.aptscope.indi.PropertyMember.member;
import static org.aptscope.indi.PropertyMember.number;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Snapshot;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.wire.indi.IndiMessage;
import org.aptscope.wire.net.Epoch;
import org.jspecify.annotations.Nullable;

/**
 * {@code APT Mount}: its position, parking and site, with the properties for tracking, jogging and
 * guiding.
 */
final class MountProperties implements DeviceProperties {
  static final int TELESCOPE = 1;
  private static final int GUIDER = 4;
  private static final String SITE = "Site Management";
  private static final PropertyMember RA = number("RA", "RA (hh:mm:ss)", "%010.6m", 0, 24);
  private static final PropertyMember DEC = number("DEC", "Dec (dd:mm:ss)", "%010.6m", -90, 90);

  private final Epoch epoch;
  private final Context context;
  private final TrackingProperties tracking = new TrackingProperties();
  private final MotionProperties jogging;
  private final DomeSnoop dome;
  private String onCoordSet = "TRACK";
  private boolean wasSlewing;
  private boolean cutShort;

  MountProperties(Observatory observatory, DomeSnoop dome) {
    this.dome = dome;
    context = observatory.context();
    epoch = context.settings().get(IndiServer.EPOCH);
    jogging = new MotionProperties(observatory);
  }

  @Override
  public int interfaces(Snapshot now) {
    return TELESCOPE + (now.mount().capabilities().has(Feature.GUIDE) ? GUIDER : 0);
  }

  @Override
  public List<IndiProperty> permanentProperties() {
    return dome.properties();
  }

  @Override
  public List<IndiOption> options() {
    return Stream.concat(dome.options().stream(), Stream.of(jogging.speedOption())).toList();
  }

  @Override
  public Object definitionKey(Snapshot now) {
    return List.of(now.mount().capabilities(), isSiteWritable());
  }

  private boolean isSiteWritable() {
    return context.settings().get(SiteSettings.CLIENTS_MAY_SET);
  }

  @Override
  public @Nullable String problem(Snapshot now) {
    return now.mount().connected()
        ? null
        : Objects.requireNonNullElse(now.deviceProblem(), "the mount does not answer");
  }

  @Override
  public void follow(Snapshot now) {
    boolean slewing = isSlewing(now.mount());
    cutShort = wasSlewing && !slewing && now.mount().interrupted() != null;
    wasSlewing = slewing;
    jogging.renew();
  }

  @Override
  public List<IndiProperty> properties(Snapshot now) {
    Capabilities can = now.mount().capabilities();
    List<IndiProperty> all = new ArrayList<>(List.of(coordinates(), onCoordSet(can), abort()));
    if (can.has(Feature.PARK)) {
      all.add(park());
    }
    if (can.has(Feature.HOME)) {
      all.add(home());
    }
    // Ekos tries to flip any mount that shows a side of the pier.
    if (can.geometry() == Geometry.GERMAN) {
      all.add(pierSide());
    }
    all.addAll(tracking.properties(can));
    all.addAll(jogging.properties(can));
    all.addAll(GuideProperties.properties(can));
    all.addAll(List.of(target(), site(), time()));
    if (can.has(Feature.SET_PARK)) {
      all.add(parkOption());
    }
    return all;
  }

  private IndiProperty coordinates() {
    // INDI has a name for each epoch, so no client can mistake one for the other.
    String name = epoch == Epoch.J2000 ? "EQUATORIAL_COORD" : "EQUATORIAL_EOD_COORD";
    return IndiProperty.numbers(name, "Coordinates (" + epoch.label() + ")", MAIN, RA, DEC)
        .shows(
            now ->
                PropertyValue.of(
                    status(now.mount()),
                    rounded(epoch.ra(now.mount().pointing()).hours(), 1e6) % 24,
                    rounded(epoch.dec(now.mount().pointing()).degrees(), 1e5)))
        .takes(this::point)
        .carryingStatus();
  }

  /** To about 0.05", so that a tracking mount's last digits do not keep every client busy. */
  private static double rounded(double value, double parts) {
    return Math.round(value * parts) / parts;
  }

  private PropertyState status(MountState mount) {
    if (isSlewing(mount)) {
      return mount.connected() ? PropertyState.BUSY : PropertyState.ALERT;
    }
    if (!mount.connected() || !mount.trusted()) {
      return PropertyState.ALERT;
    }
    // Busy then Ok means "arrived", so a slew that was cut short passes through Idle.
    return mount.tracking() && !cutShort ? PropertyState.OK : PropertyState.IDLE;
  }

  private static boolean isSlewing(MountState mount) {
    return mount.isMoving() && mount.motion() != Motion.JOGGING;
  }

  private CompletableFuture<WriteResult> point(PropertyWrite request) {
    MountTarget target =
        epoch.target(Angle.ofHours(request.number(0)), Angle.ofDegrees(request.number(1)));
    boolean sync = onCoordSet.equals("SYNC");
    return request
        .outcome(sync ? new MountCommand.Sync(target, false) : new MountCommand.Goto(target))
        .thenApply(
            outcome ->
                // Alert would turn KStars's "Parked" into "Error".
                outcome instanceof Outcome.Denied denied && denied.reason() == Refusal.PARKED
                    ? new WriteResult(PropertyState.IDLE, Event.Level.WARNING, denied.message())
                    : WriteResult.of(outcome, sync ? null : PropertyState.BUSY));
  }

  private IndiProperty onCoordSet(Capabilities can) {
    List<PropertyMember> modes =
        new ArrayList<>(List.of(member("TRACK", "Track"), member("SLEW", "Slew")));
    if (can.has(Feature.SYNC)) {
      modes.add(member("SYNC", "Sync"));
    } else {
      onCoordSet = "TRACK";
    }
    return new IndiProperty(
            PropertyDefinition.Kind.ONE_OF_MANY, "ON_COORD_SET", "On set", MAIN, modes)
        .shows(now -> PropertyValue.of(PropertyState.OK, onCoordSet))
        .takes(
            request -> {
              onCoordSet = request.chosen();
              return WriteResult.plain();
            });
  }

  private static IndiProperty abort() {
    return IndiProperty.buttons("TELESCOPE_ABORT_MOTION", "Abort", MAIN, member("ABORT", "Abort"))
        .takes(
            request ->
                request.chosen().isEmpty()
                    ? WriteResult.plain()
                    : request.submit(PropertyState.OK, new MountCommand.Stop()))
        .alwaysObeyed();
  }

  private static IndiProperty park() {
    return IndiProperty.oneOf(
            "TELESCOPE_PARK", "Parking", MAIN, member("PARK", "Park"), member("UNPARK", "Unpark"))
        .shows(
            now ->
                now.mount().motion() == Motion.PARKING
                    ? PropertyValue.of(PropertyState.BUSY, "PARK")
                    : PropertyValue.of(PropertyState.OK, now.mount().parked() ? "PARK" : "UNPARK"))
        .takes(
            request ->
                request.submit(
                    request.chosen().equals("PARK")
                        ? new MountCommand.Park()
                        : new MountCommand.Unpark()))
        .carryingStatus();
  }

  private static IndiProperty parkOption() {
    return IndiProperty.buttons(
            "TELESCOPE_PARK_OPTION", "Park position", SITE, member("PARK_CURRENT", "Current"))
        .takes(
            request ->
                request.chosen().isEmpty()
                    ? WriteResult.plain()
                    : request.submit(PropertyState.OK, new MountCommand.SetPark()));
  }

  private static IndiProperty home() {
    return IndiProperty.buttons(
            "TELESCOPE_HOME",
            "Home",
            MAIN,
            member("FIND", "Find"),
            member("SET", "Set"),
            member("GO", "Go"))
        .shows(
            now ->
                now.mount().motion() == Motion.HOMING
                    ? PropertyValue.of(PropertyState.BUSY, "GO")
                    : PropertyValue.of(
                        now.mount().atHome() ? PropertyState.OK : PropertyState.IDLE))
        .takes(
            request ->
                switch (request.chosen()) {
                  case "FIND", "GO" ->
                      request.submit(PropertyState.BUSY, new MountCommand.GoHome());
                  case "SET" -> request.submit(new MountCommand.SetHome());
                  default -> WriteResult.plain();
                });
  }

  private static IndiProperty pierSide() {
    return IndiProperty.buttons(
            "TELESCOPE_PIER_SIDE",
            "Pier side",
            MAIN,
            member("PIER_WEST", "West (pointing east)"),
            member("PIER_EAST", "East (pointing west)"))
        .shows(now -> PropertyValue.of(PropertyState.OK, "PIER_" + now.mount().pierSide()));
  }

  private static IndiProperty target() {
    return IndiProperty.numbers(
            "TARGET_EOD_COORD", "Target (of date)", MotionProperties.GROUP, RA, DEC)
        .shows(
            now -> {
              ApparentPosition target = now.mount().target();
              return target == null
                  ? PropertyValue.of(PropertyState.IDLE, 0, 0)
                  : PropertyValue.of(PropertyState.OK, target.ra().hours(), target.dec().degrees());
            });
  }

  private IndiProperty site() {
    IndiProperty site =
        IndiProperty.numbers(
                "GEOGRAPHIC_COORD",
                "Site",
                SITE,
                number("LAT", "Latitude (dd:mm:ss)", "%012.8m", -90, 90),
                number("LONG", "Longitude east (dd:mm:ss)", "%012.8m", -180, 360),
                number("ELEV", "Height (m)", "%g", -300, 10000))
            .shows(
                now ->
                    PropertyValue.of(
                        PropertyState.OK,
                        now.site().latitude().degrees(),
                        now.site().longitude().positive().degrees(),
                        now.site().heightMetres()));
    return isSiteWritable()
        ? site.takes(
            request ->
                request.submit(
                    new ObservatoryCommand.SetSite(
                        Site.ofDegrees(request.number(0), request.number(1), request.number(2)))))
        : site.readOnlyBecause(
            "the site comes from location.csv, unless "
                + SiteSettings.CLIENTS_MAY_SET.key()
                + " is set");
  }

  private static IndiProperty time() {
    return IndiProperty.texts(
            "TIME_UTC", "Time", SITE, member("UTC", "UTC"), member("OFFSET", "Offset (hours)"))
        .shows(
            now ->
                PropertyValue.of(
                    now.clockDoubtful() ? PropertyState.ALERT : PropertyState.OK,
                    IndiMessage.stamp(now.time()),
                    "0"))
        .atMostEvery(Duration.ofMinutes(1))
        .readOnlyBecause("measurements are timed by the observatory's own clock");
  }
}
