package org.aptscope.drivers.indi;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.aptscope.astro.Site;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.settings.Location;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.drivers.remote.SiteAndTimeCheck;
import org.aptscope.wire.indi.IndiMessage;

/**
 * An INDI mount's site and time. The driver finds the hour angle from them, so with wrong ones it
 * points elsewhere while it reports the right place. A GPS driver or another client may change them
 * at any time.
 */
final class IndiSiteAndTime {
  private static final String SITE = "GEOGRAPHIC_COORD";
  private static final String TIME = "TIME_UTC";
  // Twice what a slew may stray over a limit.
  private static final double UNSAFE_DEGREES = 2;

  private final Context context;
  private final IndiClient client;
  private Optional<String> siteWarning = Optional.empty();
  private long timeChecked;

  IndiSiteAndTime(Context context, IndiClient client) {
    this.context = context;
    this.client = client;
  }

  private Optional<Site> site() {
    return client
        .find(SITE)
        .flatMap(
            site -> {
              OptionalDouble latitude = site.number("LAT", -90, 90);
              OptionalDouble longitude = site.number("LONG", -360, 360);
              return latitude.isEmpty() || longitude.isEmpty()
                  ? Optional.empty()
                  : Optional.of(
                      Site.ofDegrees(
                          latitude.getAsDouble(),
                          Math.IEEEremainder(longitude.getAsDouble(), 360),
                          0));
            });
  }

  private boolean mayGive() {
    return context.settings().get(RemoteSettings.INDI_SET_TIME_AND_SITE);
  }

  /** A driver that has never been given a site is at latitude 0, longitude 0. */
  private boolean needsOurSite() {
    boolean unset =
        site()
            .filter(site -> site.latitude().radians() == 0 && site.longitude().radians() == 0)
            .isPresent();
    return (unset || mayGive()) && client.canWrite(SITE, "LAT") && siteProblem().isPresent();
  }

  private Optional<String> siteProblem() {
    return site()
        .flatMap(site -> SiteAndTimeCheck.ofSite(context, site.latitude(), site.longitude()));
  }

  private Optional<String> timeProblem() {
    return client
        .find(TIME)
        .flatMap(time -> IndiDeviceState.time(time.text("UTC")))
        .flatMap(time -> SiteAndTimeCheck.ofTime(context, time));
  }

  private String gpsHint() {
    String gps =
        client.find("ACTIVE_DEVICES").map(devices -> devices.text("ACTIVE_GPS")).orElse("");
    return gps.isEmpty()
        ? ""
        : " (if \""
            + IndiMessage.sendable(gps)
            + "\" is running, the driver takes its site and time from that; see its ACTIVE_GPS)";
  }

  /**
   * What is wrong on connecting, and will not be put right by {@link #give}.
   *
   * @param justConnected whether TIME_UTC is fresh; it is no running clock, but keeps the time at
   *     which it was last set
   */
  List<String> warnings(boolean justConnected) {
    siteWarning = needsOurSite() ? Optional.empty() : siteProblem();
    timeChecked = client.serial();
    Optional<String> time =
        client
            .driverTime()
            .flatMap(stamp -> SiteAndTimeCheck.ofTime(context, stamp))
            .map(
                problem ->
                    problem + " (this is the clock of the computer that runs its INDI driver)")
            .or(() -> justConnected && !mayGive() ? timeProblem() : Optional.empty());
    return Stream.concat(siteWarning.map(problem -> problem + gpsHint()).stream(), time.stream())
        .toList();
  }

  /** Gives the driver what it lacks or the settings want it given; true if that was anything. */
  boolean give() throws IOException {
    boolean givesSite = needsOurSite();
    if (givesSite) {
      Site ours = context.sky().site();
      client.setNumbers(
          SITE,
          Map.of(
              "LAT",
              ours.latitude().degrees(),
              "LONG",
              ours.longitude().positive().degrees(),
              "ELEV",
              ours.heightMetres()));
      if (siteProblem().isEmpty()) {
        context.events().info("the mount's INDI driver has been given aptscope's site");
      }
    }
    boolean givesTime = mayGive() && client.canWrite(TIME, "UTC");
    if (givesTime) {
      IndiClient.Answer answer =
          client.setTexts(
              TIME, Map.of("UTC", IndiMessage.stamp(context.clock().now()), "OFFSET", offset()));
      if (answer.was(IndiVector.State.ALERT)) {
        context
            .events()
            .warn(answer.refusal("the mount's driver has not taken the time").getMessage());
      }
    }
    return givesSite || givesTime;
  }

  private String offset() throws IOException {
    String own = client.get(TIME).text("OFFSET");
    return own.isEmpty() ? "0" : own;
  }

  /** Called with each reading, to warn of a change. */
  void watch() {
    Optional<String> problem = siteProblem();
    if (!problem.equals(siteWarning)) {
      problem.ifPresent(text -> context.events().warn(text + gpsHint()));
      siteWarning = problem;
    }
    long serial = client.serial();
    if (client.find(TIME).filter(time -> time.updatedSince(timeChecked)).isPresent()) {
      timeProblem().ifPresent(text -> context.events().warn(text + gpsHint()));
    }
    timeChecked = serial;
  }

  /** The limits would be in the wrong places. */
  void requireSameSite() {
    Site ours = context.sky().site();
    if (site()
        .filter(
            site -> Location.degreesApart(ours, site.latitude(), site.longitude()) > UNSAFE_DEGREES)
        .isPresent()) {
      throw new Refused(Refusal.WRONG_STATE, siteProblem().orElse("its site is wrong") + gpsHint());
    }
  }
}
