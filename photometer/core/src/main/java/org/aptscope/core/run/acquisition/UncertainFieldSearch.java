package org.aptscope.core.run.acquisition;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.PositionUncertainty;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.Offset;
import org.aptscope.core.search.SearchResult;
import org.aptscope.core.search.StarCriteria;
import org.aptscope.core.search.TrailRaster;
import org.aptscope.reduction.counts.Role;

/**
 * Finds a field with a mount whose position is uncertain. It supposes the mount to be at one place
 * after another until the brighter constant star shows, and believes that only if the other
 * constant star is then where it should be, and as bright.
 */
final class UncertainFieldSearch {
  private static final Duration SHORTEST_DWELL = Duration.ofMillis(50);
  private static final Duration LONGEST_DWELL = Duration.ofSeconds(1);
  // Of the pinhole's diameter; a square grid leaves no gap up to 0.71.
  private static final double SPACING = 0.64;
  private static final double SIGNIFICANCE = 5;
  private static final double SKY_LEARNING_RATE = 0.1;
  private static final Set<Refusal> LIMITS =
      Set.of(Refusal.BELOW_HORIZON, Refusal.BEYOND_LIMIT, Refusal.NEAR_SUN);

  private final BlockingTelescope telescope;
  private final Programme programme;
  private final FieldBrightness brightness;
  private final Role first;
  private final Role second;
  // Arcseconds on the sky in a radian of each axis.
  private final Axes scale;
  private final TrailRaster raster;
  private final Angle width;
  private Axes supposed = Axes.ZERO;

  UncertainFieldSearch(
      BlockingTelescope telescope, Programme programme, PositionUncertainty uncertainty) {
    this.telescope = telescope;
    this.programme = programme;
    width = uncertainty.width();
    brightness =
        new FieldBrightness(
            programme, telescope.wheel.filter(), telescope.setting(RunSettings.ZERO_POINT));
    boolean check = brightness.expected(Role.CHECK) > brightness.expected(Role.COMPARISON);
    first = check ? Role.CHECK : Role.COMPARISON;
    second = check ? Role.COMPARISON : Role.CHECK;
    Angle secondary =
        telescope.mount().capabilities().geometry() == Geometry.ALT_AZIMUTH
            ? telescope.context.skyNow().horizon(star(first).position()).altitude()
            : star(first).position().dec();
    scale = new Axes(secondary.cos(), 1).times(new Angle(1).arcseconds());
    raster =
        new TrailRaster(
            uncertainty.trails().stream()
                .map(trail -> trail.stream().map(this::onSky).toList())
                .toList(),
            SPACING * telescope.setting(RunSettings.PINHOLE),
            telescope.setting(RunSettings.RADIUS));
  }

  /** False if the uncertainty has changed, as it does once the host's clock is set. */
  boolean isFor(PositionUncertainty uncertainty) {
    return Math.abs(uncertainty.width().minus(width).arcseconds()) < 1;
  }

  private Offset onSky(Axes error) {
    return new Offset(error.primary() * scale.primary(), error.secondary() * scale.secondary());
  }

  /** Looks at some more places; false if none was left. The mount is trusted if it succeeded. */
  boolean advance() {
    List<Offset> places = raster.next();
    goTo(first);
    telescope.supply.powerUp();
    if (!brightness.knowsSky()) {
      brightness.restartSky(pinhole(first).skyRate());
    }
    telescope.progress.enter(Phase.SEARCHING, "finding the position again by", star(first).name());
    for (Offset place : places) {
      if (suppose(place) && isBright() && isTheField()) {
        return true;
      }
    }
    return !places.isEmpty();
  }

  /** False if going there might pass a limit. */
  private boolean suppose(Offset place) {
    Axes error = new Axes(place.east() / scale.primary(), place.north() / scale.secondary());
    Axes more = error.minus(supposed);
    try {
      telescope.move(
          new MountCommand.Suppose(new Angle(more.primary()), new Angle(more.secondary())));
    } catch (Refused e) {
      if (!LIMITS.contains(e.reason())) {
        throw e;
      }
      return false;
    }
    supposed = error;
    return true;
  }

  private boolean isBright() {
    double sky = brightness.sky();
    double excess = brightness.usual(first).faintest() / 2;
    long millis =
        (long)
            (1e3
                * SIGNIFICANCE
                * SIGNIFICANCE
                * telescope.photometer().variance(sky, 1)
                / (excess * excess));
    Duration dwell =
        Duration.ofMillis(
            Math.max(SHORTEST_DWELL.toMillis(), Math.min(LONGEST_DWELL.toMillis(), millis)));
    double rate = telescope.countTracking(dwell).rate();
    if (rate < sky + excess) {
      brightness.restartSky(sky + SKY_LEARNING_RATE * (rate - sky));
      return false;
    }
    return true;
  }

  private boolean isTheField() {
    TelescopePinhole pinhole = pinhole(first);
    StarCriteria criteria = brightness.usual(first);
    if (centre(pinhole, criteria, 1) instanceof SearchResult.Centred star) {
      IcrsPosition expected =
          Offset.between(star(first).position(), telescope.pointing())
              .from(star(second).position());
      telescope.goTo(expected);
      double ratio = star.rate() / criteria.expected();
      if (centre(pinhole(second), brightness.usual(second).times(ratio), 3)
          instanceof SearchResult.Centred) {
        telescope.execute(
            new MountCommand.FoundAt(telescope.clock.toMount(star(second).position())));
        return true;
      }
      goTo(first);
    } else {
      // It may have been the sky that brightened.
      brightness.restartSky(pinhole.skyRate());
    }
    return false;
  }

  private SearchResult centre(TelescopePinhole pinhole, StarCriteria criteria, double radii) {
    return telescope
        .finder(Strategy.ADAPTIVE)
        .find(pinhole, criteria.within(pinhole.radius() / 2, radii * pinhole.radius()));
  }

  private void goTo(Role role) {
    telescope.progress.enter(Phase.SLEWING, "slewing to", star(role).name());
    telescope.goTo(star(role).position());
  }

  private TelescopePinhole pinhole(Role role) {
    return new TelescopePinhole(telescope, star(role).name(), star(role).position());
  }

  private FieldObject star(Role role) {
    return RoundOrder.object(programme, role);
  }
}
