package org.aptscope.lx200.port;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Site;
import org.aptscope.core.control.ObservatoryCommand;

/** Handles the site and the time that clients send when they connect. */
public final class SiteAndTimeReports {
  /** LX200 clients round or cut to whole arcminutes. */
  private static final double SAME_PLACE_ARCSECONDS = 90;

  public static final Duration SAME_TIME = Duration.ofMinutes(1);

  private SiteAndTimeReports() {}

  /**
   * If the site differs, submits it to the core, which accepts it or logs why not. Then gives the
   * reply.
   */
  public static CompletableFuture<String> site(
      EmulatorPort port, EmulatorClient client, Angle latitude, Angle longitude, String reply) {
    Site site = port.observatory().snapshot().site();
    if (isNear(latitude, site.latitude()) && isNear(longitude, site.longitude())) {
      return completedFuture(reply);
    }
    return client.submit(
        new ObservatoryCommand.SetSite(new Site(latitude, longitude, site.heightMetres())), reply);
  }

  private static boolean isNear(Angle one, Angle other) {
    return Math.abs(one.minus(other).signed().arcseconds()) <= SAME_PLACE_ARCSECONDS;
  }

  /**
   * Warns if the client's clock differs, as one of the two is then wrong. The client's is never
   * used.
   */
  public static void time(EmulatorClient client, Duration ahead) {
    if (ahead.abs().compareTo(SAME_TIME) > 0) {
      client.warn(
          "its clock is "
              + ahead.abs().toSeconds()
              + (ahead.isNegative() ? " s behind" : " s ahead of")
              + " this computer's, which stays in use; check both clocks and the time zone");
    }
  }
}
