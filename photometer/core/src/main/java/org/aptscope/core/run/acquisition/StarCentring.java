package org.aptscope.core.run.acquisition;

import java.time.Duration;
import java.util.Optional;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.Finder;
import org.aptscope.core.search.Neighbour;
import org.aptscope.core.search.Offset;
import org.aptscope.core.search.SearchResult;
import org.aptscope.core.search.StarCriteria;
import org.aptscope.reduction.counts.Role;

/**
 * Centres one of a field's stars, and makes sure of it: that the drives did as they were told, and
 * that the light in the pinhole is that star's alone.
 */
final class StarCentring {
  // In this time a poor worm moves a star by a few arcseconds.
  private static final double DRIFT_SECONDS = 15;

  // In chi-squared, which in V is half a magnitude.
  private static final double UNLIKE_THE_CATALOGUE = 16;

  private static final double WIDE_IN_RADII = 4;
  private static final Duration GLANCE = Duration.ofSeconds(1);

  private final BlockingTelescope telescope;
  private final Neighbours neighbours;
  private final DriveCheck drives;

  StarCentring(BlockingTelescope telescope, Neighbours neighbours, SearchTuning tuning) {
    this.telescope = telescope;
    this.neighbours = neighbours;
    drives = new DriveCheck(telescope, tuning);
  }

  SearchResult find(
      Role role,
      Strategy strategy,
      TelescopePinhole pinhole,
      StarCriteria criteria,
      FieldBrightness brightness) {
    Neighbour neighbour = neighbours.of(role, brightness);
    // The classic procedure knows nothing of neighbours.
    Finder finder = telescope.finder(neighbour == null ? strategy : Strategy.ADAPTIVE);
    SearchResult result = finder.find(pinhole, criteria.beside(neighbour));
    if (result == SearchResult.Failed.NO_EDGE
        && pinhole.sightedAt().isPresent()
        && drives.beCautious()) {
      result =
          findFrom(pinhole.sightedAt().orElseThrow(), finder, pinhole, criteria.beside(neighbour));
    }
    if (result instanceof SearchResult.Centred
        && pinhole.offset().length() > WIDE_IN_RADII * pinhole.radius()) {
      result = identify(role, result, pinhole, criteria);
    }
    if (result instanceof SearchResult.Centred star
        && isWrongStar(role, star, pinhole, criteria, brightness)) {
      pinhole.moveTo(Steps.NONE);
      return SearchResult.Failed.WRONG_STAR;
    }
    if (result instanceof SearchResult.Centred star
        && !neighbours.has(role)
        && criteria.fits(star.rate())
        && drives.isDue()) {
      Steps centred = pinhole.position();
      // Tests that cloud has spoilt may have left the pinhole anywhere.
      result =
          drives.run(pinhole, criteria.sky(), star.rate())
              ? result
              : findFrom(centred, finder, pinhole, criteria);
    }
    // Two stars together may have no single edge, or be too bright for the one that was sought.
    Optional<Steps> light =
        result instanceof SearchResult.Centred
            ? Optional.of(pinhole.position())
            : pinhole
                .sightedAt()
                .filter(
                    place ->
                        pinhole.scale().offset(place).length()
                            < Math.max(2 * pinhole.radius(), 3 * criteria.uncertainty()));
    if (light.isEmpty() || !neighbours.isSurveyDue(role, brightness)) {
      return result;
    }
    if (result instanceof SearchResult.Centred star && !criteria.fits(star.rate())) {
      return result;
    }
    pinhole.moveTo(light.get());
    double began = telescope.seconds();
    Optional<Offset> aim = neighbours.survey(role, pinhole, brightness, criteria.uncertainty());
    if (aim.isEmpty()) {
      pinhole.moveTo(result instanceof SearchResult.Centred ? light.get() : Steps.NONE);
      boolean drifted = telescope.seconds() - began > DRIFT_SECONDS;
      return result instanceof SearchResult.Centred && drifted
          ? findFrom(light.get(), finder, pinhole, criteria.beside(neighbour))
          : result;
    }
    drives.doubtSize(pinhole);
    return findFrom(
        pinhole.scale().steps(aim.get()),
        telescope.finder(Strategy.ADAPTIVE),
        pinhole,
        brightness.usual(role).beside(neighbours.of(role, brightness)));
  }

  /** The sky's brightness shows that it is cloud which hides the stars. */
  void clouded() {
    drives.blameCloud();
  }

  /**
   * A wide search may have met another star of the catalogue first. If so, that one shows where the
   * right one is.
   */
  private SearchResult identify(
      Role role, SearchResult found, TelescopePinhole pinhole, StarCriteria criteria) {
    Steps first = pinhole.position();
    for (Offset other : neighbours.lookAlikes(role, pinhole.offset(), criteria.reach())) {
      Steps place = first.minus(pinhole.scale().steps(other));
      pinhole.moveTo(place);
      if (pinhole.count(GLANCE, criteria.sky() + criteria.faintest())
          > criteria.sky() + criteria.faintest()) {
        SearchResult there =
            findFrom(place, telescope.finder(Strategy.ADAPTIVE), pinhole, criteria);
        if (there instanceof SearchResult.Centred) {
          return there;
        }
      }
    }
    pinhole.moveTo(first);
    return found;
  }

  /** A star may be far from where another puts it, or unlike its catalogue entry, but not both. */
  private static boolean isWrongStar(
      Role role,
      SearchResult.Centred star,
      TelescopePinhole pinhole,
      StarCriteria criteria,
      FieldBrightness brightness) {
    return pinhole.offset().length() > Math.max(2 * pinhole.radius(), 4 * criteria.uncertainty())
        && !brightness.hasSeen(role)
        && brightness.chiSquared(role, star.rate()) > UNLIKE_THE_CATALOGUE;
  }

  /** Searches again from a place where the star has been seen. */
  private static SearchResult findFrom(
      Steps place, Finder finder, TelescopePinhole pinhole, StarCriteria criteria) {
    pinhole.moveTo(place);
    SearchResult result =
        pinhole.fromHere(() -> finder.find(pinhole, criteria.within(pinhole.radius() / 3, 0)));
    if (result instanceof SearchResult.Failed) {
      pinhole.moveTo(Steps.NONE);
    }
    return result;
  }
}
