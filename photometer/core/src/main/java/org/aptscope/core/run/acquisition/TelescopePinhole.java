package org.aptscope.core.run.acquisition;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.device.Count;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.run.procedure.Exposure;
import org.aptscope.core.search.Offset;
import org.aptscope.core.search.Pinhole;
import org.aptscope.core.search.PinholeEdge;
import org.aptscope.core.search.SearchResult;
import org.aptscope.core.search.StepScale;
import org.jspecify.annotations.Nullable;

/** The pinhole for one search, which begins where the telescope points and shows its probes. */
public final class TelescopePinhole implements Pinhole {
  private static final Duration SKY_DWELL = Duration.ofMillis(500);

  // Most sites have this many times what Young's formula gives (Osborn et al. 2015, MNRAS 452,
  // 1707).
  private static final double USUAL_SCINTILLATION_FACTOR = 1.5;
  private static final double MOST_AIRMASS = 4;

  private static final Duration FURTHER_REST = Duration.ofMillis(1200);

  private final BlockingTelescope telescope;
  private final String name;
  private final StepScale scale;
  private final double began;
  private final double scintillation;
  private final SearchTuning tuning;
  private Steps position = Steps.NONE;
  private Steps origin = Steps.NONE;
  private double movedAt;
  private @Nullable Steps sightedAt;

  public TelescopePinhole(BlockingTelescope telescope, String name, IcrsPosition star) {
    this(telescope, new SearchTuning(telescope), name, star);
  }

  TelescopePinhole(
      BlockingTelescope telescope, SearchTuning tuning, String name, IcrsPosition star) {
    this.tuning = tuning;
    this.telescope = telescope;
    this.name = name;
    scale = telescope.scale(star);
    scintillation =
        USUAL_SCINTILLATION_FACTOR
            * Exposure.of(
                    List.of(),
                    0,
                    Math.min(MOST_AIRMASS, telescope.mount().pointing().horizon().airmass()),
                    telescope)
                .scintillation();
    began = telescope.seconds();
    movedAt = began;
    telescope.progress.enter(Phase.SEARCHING, "searching for", name);
    publish(new RunEvent.Acquiring(telescope.now(), name, 2 * radius()));
  }

  /** The sky's rate: the lower of two places nearby, since a star may be in one of them. */
  public double skyRate() {
    Steps start = position;
    double rate = Double.POSITIVE_INFINITY;
    for (int side : new int[] {1, -1}) {
      moveTo(start.plus(scale.steps(new Offset(0, side * 3 * radius()))));
      rate = Math.min(rate, telescope.countTracking(SKY_DWELL).rate());
    }
    moveTo(start);
    return rate;
  }

  public Offset offset() {
    return scale.offset(position);
  }

  /** Waits for the telescope to settle first. */
  public void announceCentred(IcrsPosition star) {
    // The settling time leaves a swing that is harmless to a probe, but not to a reading.
    rest(settling().isZero() ? Duration.ZERO : settling().plus(FURTHER_REST));
    publish(
        new RunEvent.Centred(
            telescope.now(),
            name,
            star,
            offset().east(),
            offset().north(),
            Duration.ofMillis(Math.round((telescope.seconds() - began) * 1e3))));
  }

  @Override
  public PinholeEdge edge() {
    return tuning.edge();
  }

  /** In arcseconds. */
  public double radius() {
    return edge().radius();
  }

  @Override
  public double scintillation() {
    return scintillation;
  }

  @Override
  public double noise(double rate, double seconds) {
    Photometer photometer = telescope.photometer();
    double counted = Math.max(seconds, photometer.shortestCount().toNanos() / 1e9);
    return photometer.amplifier().isPresent()
        ? Math.sqrt(photometer.variance(rate, counted))
        : Pinhole.super.noise(rate, seconds);
  }

  @Override
  public Duration settling() {
    return Duration.ofMillis(Math.round(tuning.settlingSeconds() * 1e3));
  }

  @Override
  public Duration sinceMove() {
    return Duration.ofMillis(Math.round((telescope.seconds() - movedAt) * 1e3));
  }

  @Override
  public void rest(Duration sinceMove) {
    Duration left = sinceMove.minus(sinceMove());
    if (left.compareTo(Duration.ZERO) > 0) {
      telescope.sleep(left);
    }
  }

  /** Where a centring last began, whether or not it succeeded. */
  Optional<Steps> sightedAt() {
    return Optional.ofNullable(sightedAt);
  }

  @Override
  public StepScale scale() {
    return scale;
  }

  @Override
  public Steps position() {
    return position.minus(origin);
  }

  /** Makes a search whose places are counted from where the pinhole is now. */
  SearchResult fromHere(Supplier<SearchResult> search) {
    origin = position;
    try {
      return search.get();
    } finally {
      origin = Steps.NONE;
    }
  }

  @Override
  public void moveTo(Steps place) {
    if (!place.equals(position())) {
      telescope.moveBy(place.minus(position()));
      position = place.plus(origin);
      movedAt = telescope.seconds();
    }
  }

  @Override
  public boolean canSweep() {
    // On an alt-azimuth mount such a move needs both motors, and is not straight.
    return telescope.approachSteps().isPresent()
        && telescope.mount().capabilities().geometry() != Geometry.ALT_AZIMUTH;
  }

  @Override
  public List<Double> sweepTo(Steps place, double speed, Duration dwell) {
    Steps way = place.minus(position());
    double step = Math.abs(way.north()) > Math.abs(way.west()) ? scale.north() : scale.west();
    List<Double> rates =
        telescope.sweep(way, speed / step, dwell).stream().map(Count::rate).toList();
    position = place.plus(origin);
    movedAt = telescope.seconds();
    publish(
        new RunEvent.Probe(
            telescope.now(),
            offset().east(),
            offset().north(),
            rates.isEmpty() ? 0 : rates.get(rates.size() - 1),
            false));
    return rates;
  }

  @Override
  public Duration timeToReach(Steps place) {
    return telescope.timeToMove(place.minus(position()));
  }

  @Override
  public double count(Duration dwell, double threshold) {
    double rate = telescope.countTracking(dwell).rate();
    publish(
        new RunEvent.Probe(
            telescope.now(), offset().east(), offset().north(), rate, rate > threshold));
    return rate;
  }

  @Override
  public void sighted() {
    sightedAt = position;
    telescope.progress.enter(Phase.CENTRING, "centring", name);
  }

  private void publish(RunEvent event) {
    telescope.context.events().publish(event);
  }
}
