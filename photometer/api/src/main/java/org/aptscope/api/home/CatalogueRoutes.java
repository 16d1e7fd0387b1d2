package org.aptscope.api.home;

import static org.aptscope.api.json.JsonType.DATE;
import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.INTEGER;
import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.SECONDS;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;
import static org.aptscope.api.json.SharedTypes.RA_DEC;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Executor;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.text.Positions;
import org.aptscope.core.Observatory;
import org.aptscope.core.catalogue.EclipsingBinary;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.plan.StarFinder;
import org.aptscope.core.plan.StarFinder.FoundStar;
import org.aptscope.core.plan.StarFinder.Suitability;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.time.SystemClock;
import org.aptscope.reduction.counts.DataFolder;
import org.jspecify.annotations.Nullable;

/** The search of the catalogue of eclipsing binaries. */
final class CatalogueRoutes {
  private record SearchResult(
      LocalDate night, double faintest, int matches, List<FoundStar> stars) {}

  private static final int USUAL_LIMIT = 30;
  private static final int MOST = 1000;

  private static final JsonType<FoundStar> STAR =
      object(
          "CatalogueStar",
          keys -> {
            keys.add(
                "name", TEXT, found -> found.star().name(), "All that POST /programmes needs.");
            keys.add("type", TEXT.examples("EA/SD"), found -> found.star().type());
            keys.add("position", TEXT, found -> Positions.format(found.star().position()));
            keys.include(RA_DEC, found -> found.star().position());
            keys.add("v_mag", NUMBER, found -> found.star().magnitude(), "At its brightest.");
            keys.add("eclipses", ProgrammeViews.ECLIPSES, found -> found.star().eclipses());
            keys.add(
                "source",
                choice(EclipsingBinary.Source.values()),
                found -> found.star().source(),
                "Of the epoch and period.");
            keys.add(
                "uncertainty_s",
                SECONDS,
                FoundStar::uncertainty,
                "Of a prediction from them for this night.");
            keys.add("suitability", choice(Suitability.values()), FoundStar::suitability);
            keys.add(
                "in_reach_s",
                SECONDS,
                FoundStar::inReach,
                "For how long it is high enough in the dark.");
            keys.add(
                "minima_a_month",
                NUMBER,
                found -> Math.round(10 * found.minimaAMonth()) / 10.0,
                "How many can be timed in 30 clear nights like this one.");
            keys.add("has_programme", FLAG, FoundStar::hasProgramme);
          });

  private static final JsonType<SearchResult> RESULT =
      object(
          keys -> {
            keys.add("night", DATE, SearchResult::night);
            keys.add("faintest_v_mag", NUMBER, result -> Math.round(100 * result.faintest) / 100.0);
            keys.add("matches", INTEGER, SearchResult::matches, "Before the limit.");
            keys.add("stars", STAR.list(), SearchResult::stars);
          });

  private final Home home;
  private final SettingsFile settingsFile;
  private final @Nullable Observatory observatory;

  CatalogueRoutes(Home home, SettingsFile settingsFile, @Nullable Observatory observatory) {
    this.home = home;
    this.settingsFile = settingsFile;
    this.observatory = observatory;
  }

  void addTo(ApiRoutes routes, Executor files) {
    routes
        .get(
            "/catalogue",
            "The eclipsing binaries that suit this site, season and instrument, the most rewarding first.")
        .takes(
            "search",
            TEXT,
            "A name or its beginning, a constellation's abbreviation, or EA, EB or EW. Stars that match but do not suit are listed last.")
        .takes("night", DATE, "The evening's date; by default today's.")
        .takes(
            "faintest_v_mag", NUMBER, "At minimum; by default from search.counts_at_magnitude_7.")
        .takes("all", FLAG.byDefault(false), "Also those that do not suit.")
        .takes("limit", INTEGER, "At most " + MOST + "; " + USUAL_LIMIT + " by default.")
        .works(files, RESULT, request -> search(request.fields()));
  }

  private SearchResult search(RequestFields fields) throws IOException {
    Settings settings =
        observatory == null ? settingsFile.read() : observatory.context().settings();
    Site site =
        observatory == null ? Location.read(home).site() : observatory.context().sky().site();
    Instant now =
        observatory == null ? new SystemClock().now() : observatory.context().clock().now();
    LocalDate night = fields.isBlank("night") ? DataFolder.night(now, site) : fields.date("night");
    String words = fields.isBlank("search") ? "" : fields.text("search");
    double faintest =
        fields
            .optionalNumber("faintest_v_mag", 0, 25)
            .orElseGet(() -> StarFinder.faintest(settings));
    int limit = fields.optionalInteger("limit", 1, MOST).orElse(USUAL_LIMIT);
    boolean all = fields.isSet("all") || !words.isEmpty();
    StarFinder finder =
        observatory == null
            ? new StarFinder(home, settings, new Sky(site, SiteSettings.atmosphere(settings, site)))
            : new StarFinder(observatory.context());
    List<FoundStar> found =
        finder.find(words, NightPlan.noon(night, site), faintest).stream()
            .filter(star -> all || star.suitability() == Suitability.SUITS)
            .toList();
    return new SearchResult(night, faintest, found.size(), found.stream().limit(limit).toList());
  }
}
