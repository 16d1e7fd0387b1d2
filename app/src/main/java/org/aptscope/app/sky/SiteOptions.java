package org.aptscope.app.sky;

import java.io.IOException;
import org.aptscope.app.cli.FollowedServer;
import org.aptscope.app.cli.ServerOption;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Sky;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.plan.TimeReader;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give the site and its atmosphere. */
final class SiteOptions extends ServerOption {

  @Option(
      names = "--site",
      paramLabel = "LAT,LON,HEIGHT",
      description =
          "The site, east positive, or 'GPS 0 E 43 150' (default: the running server's, or the home's location.csv).")
  private @Nullable String site;

  @Option(
      names = "--pressure",
      paramLabel = "HPA",
      description = "Air pressure at the site, for refraction (default: 1010; 0 for none).")
  private double pressure = Atmosphere.STANDARD.pressureHpa();

  @Option(
      names = "--temperature",
      paramLabel = "CELSIUS",
      description = "Air temperature, for refraction (default: 10).")
  private double temperature = Atmosphere.STANDARD.temperatureCelsius();

  boolean isGiven() {
    return site != null;
  }

  Atmosphere air() {
    if (!(pressure >= 0 && pressure <= 1200)) {
      throw new BadInput("--pressure is in hPa, from 0 to 1200, not " + pressure);
    }
    if (!(Math.abs(temperature) <= 60)) {
      throw new BadInput("--temperature is in degrees Celsius, from -60 to 60, not " + temperature);
    }
    return new Atmosphere(pressure, temperature, Atmosphere.STANDARD.humidity());
  }

  Sky sky() throws IOException {
    FollowedServer server = server().orElse(null);
    return new Sky(
        site != null
            ? Sites.parse(site)
            : server != null ? server.site() : Location.read(Home.open(home())).site(),
        air());
  }

  TimeReader times(Sky sky) {
    return new TimeReader(siteTime(), sky.site(), now());
  }

  /** The site, and where it came from if it was not typed. */
  String describe(Sky sky) {
    return Sites.format(sky.site())
        + (isGiven()
            ? ""
            : "  (from "
                + (server().isPresent() ? "the running server" : home().resolve(Location.FILE))
                + ")");
  }
}
