package org.aptscope.app.demo;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.aptscope.app.cli.CommandException;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.core.Refused;
import org.aptscope.core.catalogue.BinaryCatalogue;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.plan.Opportunity;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SiteSettings;

/** Finds an eclipse that makes a good demonstration, at any site and season. */
final class DemoEclipse {
  private static final Duration GOOD_BRANCH = Duration.ofMinutes(60);
  private static final double GOOD_DEPTH = 0.4;

  /** After so many dark nights without one, the home's programmes are taken not to suit. */
  private static final int NIGHTS_OF_PROGRAMMES = 7;

  private static final int YEAR = 365;

  private final Home home;

  private final NightPlanner planner;

  DemoEclipse(Home home, Settings settings, Site site) {
    this.home = home;

    // The simulated stars keep to their programmes' elements, whatever earlier simulations timed.
    planner =
        new NightPlanner(
            home, settings, new Sky(site, SiteSettings.atmosphere(settings, site)), false);
  }

  /**
   * The first from this time on. If no programme has one soon, a star of the catalogue is added.
   */
  Opportunity after(Instant from, Consumer<String> notes) {
    int dark = 0;
    for (int day = 0; day < YEAR; day++) {
      Instant time = from.plus(Duration.ofDays(day));
      try {
        List<Opportunity> own = good(planner.night(time));
        if (own.isEmpty() && ++dark > NIGHTS_OF_PROGRAMMES && addStar(time, notes)) {
          own = good(planner.night(time));
        }
        if (!own.isEmpty()) {
          return own.get(0);
        }
      } catch (Refused noDarkness) {
        // A polar summer ends within the year.
      }
    }
    throw new CommandException(
        "no deep eclipse can be seen from this site with this photometer and these limits; see 'aptscope programme find'");
  }

  /** The programme with which that night's schedule begins. */
  Optional<String> firstOfNight(Instant from) {
    return planner.night(from).schedule().stream().map(NightPlan.Slot::programme).findFirst();
  }

  /** Those with both branches in view, the best first. */
  private static List<Opportunity> good(NightPlan plan) {
    return plan.eclipses().stream()
        .filter(
            eclipse ->
                eclipse.primary()
                    && eclipse.depth() >= GOOD_DEPTH
                    && eclipse.window().contains(eclipse.minimum().minus(GOOD_BRANCH))
                    && eclipse.window().contains(eclipse.minimum().plus(GOOD_BRANCH)))
        .sorted(Comparator.comparingDouble(eclipse -> -eclipse.depth() * eclipse.altitude().sin()))
        .toList();
  }

  private boolean addStar(Instant time, Consumer<String> notes) {
    BinaryCatalogue catalogue = BinaryCatalogue.of(home);
    Programmes programmes = new Programmes(home);
    for (Opportunity eclipse : good(planner.catalogue(time))) {
      if (programmes.find(eclipse.programme()).isEmpty()) {
        programmes.save(catalogue.programme(catalogue.star(eclipse.programme(), null)));
        notes.accept(
            "None of the programmes has a good eclipse from this site soon, so "
                + eclipse.programme()
                + " is added from the catalogue.");
        return true;
      }
    }
    return false;
  }
}
