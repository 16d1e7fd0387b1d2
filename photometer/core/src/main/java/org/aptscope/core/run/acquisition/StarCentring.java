package org.aptscope.core.run.acquisition;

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
    if (result instanceof SearchResult.Centred star
        && neighbour == null
        && criteria.fits(star.rate())
        && drives.isDue()) {
      drives.run(pinhole, criteria.sky(), star.rate());
    }
    // Two stars together may have no single edge, or be too bright for the one that was sought.
    Optional<Steps> light =
        result instanceof SearchResult.Centred
            ? Optional.of(pinhole.position())
            : pinhole.sightedAt();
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
          ? findFrom(light.get(), finder, pinhole, criteria)
          : result;
    }
    drives.doubtSize();
    return findFrom(
        pinhole.scale().steps(aim.get()),
        telescope.finder(Strategy.ADAPTIVE),
        pinhole,
        brightness.usual(role).beside(neighbours.of(role, brightness)));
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
