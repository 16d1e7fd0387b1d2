package org.aptscope.lx200.port;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Site;
import org.aptscope.core.control.ObservatoryCommand;

/** What becomes of a client's word on the site and the time, which clients send on connecting. */
public final class SiteAndTimeReports {
  /** LX200 clients round or cut to whole arcminutes. */
  private static final double SAME_PLACE_ARCSECONDS = 90;

  public static final Duration SAME_TIME = Duration.ofMinutes(1);

  private SiteAndTimeReports() {}

  /** Puts a site that differs to the core, which takes it or logs why not, then gives the reply. */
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

  /** No client's clock is ever used, but one of the two needs mending if they differ. */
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
