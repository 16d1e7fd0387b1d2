package org.aptscope.core.run.commission;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aptscope.core.mount.Axis;
import org.aptscope.reduction.curve.Median;

/**
 * Finds and centres stars by scanning across them, always forwards. It is slow, but needs no
 * knowledge of the backlash or the ringing, and only a rough one of the pinhole.
 */
final class ChordCentring {
  /** A place at which a star was seen, and its counts a second there, less the sky's. */
  record Sighting(ScanPlace place, double rate) {}

  private record Chord(double middle, double arcseconds, double rate) {}

  private static final double SHORTEST_DWELL = 0.1;
  private static final double SIGNAL_TO_NOISE = 12;
  private static final double SETTLE_SECONDS = 1.5;
  private static final int POINTS_ACROSS = 14;
  // All in diameters of the pinhole.
  private static final double SEARCH_PITCH = 0.5;
  private static final double RUN_UP = 0.9;
  private static final double LONGEST_CHORD = 5;
  // All in fractions of the star's light.
  private static final double LIT = 1 / 3.0;
  private static final double FAINTEST = 1 / 30.0;
  private static final double HALO = 0.15;

  private final PinholeScanner scanner;
  private double diameter;
  private double sky;

  ChordCentring(PinholeScanner scanner, double diameter) {
    this.scanner = scanner;
    this.diameter = diameter;
  }

  /** The lower of two places nearby, since a star may be in one of them. */
  void measureSky(ScanPlace near) {
    sky = Double.POSITIVE_INFINITY;
    for (int side : new int[] {-1, 1}) {
      scanner.moveTo(near.plus(Axis.SECONDARY, scanner.steps(Axis.SECONDARY, side * 3 * diameter)));
      sky = Math.min(sky, scanner.count(scanner.longestDwell()));
    }
  }

  /** Searches ever wider squares round a place, out to so many arcseconds. */
  Optional<Sighting> search(ScanPlace around, double reach, double expected) {
    Optional<Sighting> best = Optional.empty();
    for (double half : new double[] {0, Math.min(reach, diameter), reach}) {
      double along = scanner.steps(Axis.PRIMARY, half);
      best = searchStrip(around.plus(Axis.PRIMARY, -along), 2 * along, half, expected);
      if (best.filter(seen -> seen.rate > LIT * expected).isPresent()) {
        break;
      }
    }
    return best;
  }

  /**
   * Searches rows that run forwards in RA for so many steps, the middle one first and then to so
   * many arcseconds either side. It ends at a star that is about as bright as expected, and
   * otherwise gives the brightest that it saw.
   */
  Optional<Sighting> searchStrip(ScanPlace from, double length, double aside, double expected) {
    int pitch = scanner.pitch(Axis.PRIMARY, SEARCH_PITCH * diameter);
    int rowPitch = scanner.pitch(Axis.SECONDARY, SEARCH_PITCH * diameter);
    long rows = 2 * Math.round(scanner.steps(Axis.SECONDARY, aside) / rowPitch) + 1;
    double dwell = dwell(expected);
    Sighting best =
        new Sighting(from, Math.max(FAINTEST * expected, 6 * scanner.noise(sky, dwell)));
    boolean seen = false;
    for (int row = 0; row < rows; row++) {
      int side = (row + 1) / 2 * (row % 2 == 0 ? -1 : 1);
      scanner.moveTo(from.plus(Axis.SECONDARY, (double) side * rowPitch));
      scanner.pause(SETTLE_SECONDS);
      for (int gone = 0; gone <= length + pitch / 2.0; gone += pitch) {
        scanner.step(Axis.PRIMARY, gone == 0 ? 0 : pitch);
        double rate = scanner.count(dwell) - sky;
        if (rate > best.rate) {
          // A burst of interference does not come twice.
          rate = Math.min(rate, scanner.count(dwell) - sky);
        }
        if (rate > best.rate) {
          best = new Sighting(scanner.place(), rate);
          seen = true;
          if (rate > LIT * expected) {
            return Optional.of(best);
          }
        }
      }
    }
    return seen ? Optional.of(best) : Optional.empty();
  }

  /** Steps forwards along one axis until it has centred a star of this very brightness. */
  Optional<CentredStar> searchLine(ScanPlace from, Axis axis, double length, double rate) {
    int pitch = scanner.pitch(axis, SEARCH_PITCH * diameter);
    scanner.moveTo(from);
    for (int gone = pitch; gone < length + 2 * pitch; gone += pitch) {
      scanner.step(axis, from.on(axis) + gone - scanner.place().on(axis));
      if (scanner.count(dwell(rate)) - sky > 2 * LIT * rate) {
        Optional<CentredStar> star =
            centre(new Sighting(scanner.place(), rate))
                .filter(found -> Math.abs(found.rate() / rate - 1) < HALO);
        if (star.isPresent()) {
          return star;
        }
        scanner.moveTo(from.plus(axis, gone));
      }
    }
    return Optional.empty();
  }

  /** Centres a star that may be anywhere in the pinhole; empty if it does not behave as one. */
  Optional<CentredStar> centre(Sighting seen) {
    // A star that was seen at the very top or bottom gives no chord in that row.
    for (double aside : new double[] {0, 0.25, -0.25}) {
      ScanPlace row =
          seen.place.plus(Axis.SECONDARY, scanner.steps(Axis.SECONDARY, aside * diameter));
      Optional<CentredStar> star =
          chord(Axis.PRIMARY, row, seen.rate)
              .flatMap(chord -> refine(row.with(Axis.PRIMARY, chord.middle), chord.rate));
      if (star.isPresent()) {
        return star;
      }
    }
    return Optional.empty();
  }

  /** Centres a star that is near the middle. RA comes last, as it drifts the most. */
  Optional<CentredStar> refine(ScanPlace near, double rate) {
    Chord across = chord(Axis.SECONDARY, near, rate).orElse(null);
    if (across == null) {
      return Optional.empty();
    }
    ScanPlace row = near.with(Axis.SECONDARY, across.middle);
    return chord(Axis.PRIMARY, row, across.rate)
        .map(
            along -> {
              ScanPlace middle = row.with(Axis.PRIMARY, along.middle);
              diameter = (across.arcseconds + along.arcseconds) / 2;
              scanner.moveTo(middle);
              return new CentredStar(
                  middle, (across.rate + along.rate) / 2, sky, diameter, scanner.seconds());
            });
  }

  private Optional<Chord> chord(Axis axis, ScanPlace through, double rate) {
    double dwell = dwell(rate);
    int pitch = scanner.pitch(axis, diameter / POINTS_ACROSS);
    double width = scanner.steps(axis, diameter);
    for (double back = RUN_UP; back < LONGEST_CHORD; back++) {
      scanner.moveTo(through.plus(axis, -back * width));
      scanner.pause(SETTLE_SECONDS);
      if (scanner.count(2 * dwell) - sky < LIT * rate) {
        double start = scanner.place().on(axis) + pitch;
        return scan(axis, pitch, (back + 1) * width, rate)
            .map(rates -> measure(rates, start, pitch, axis));
      }
    }
    return Optional.empty();
  }

  /** Steps from the dark through the star and out again; empty if it never came, or never went. */
  private Optional<double[]> scan(Axis axis, int pitch, double within, double rate) {
    double dwell = dwell(rate);
    double longest = within + scanner.steps(axis, LONGEST_CHORD * diameter);
    List<Double> rates = new ArrayList<>();
    int lit = 0;
    int dark = 0;
    while (rates.size() * pitch < (lit < 3 ? within : longest)) {
      scanner.step(axis, pitch);
      double counted = scanner.count(dwell) - sky;
      rates.add(counted);
      lit += counted > LIT * rate ? 1 : 0;
      dark = counted > LIT * rate ? 0 : dark + 1;
      if (lit >= 3 && dark >= 3) {
        return Optional.of(withoutSpikes(rates));
      }
    }
    return Optional.empty();
  }

  /** The median of each three leaves an edge where it is. */
  private static double[] withoutSpikes(List<Double> rates) {
    return IntStream.range(0, rates.size())
        .mapToDouble(
            i ->
                Median.of(
                    IntStream.of(i - 1, i, i + 1)
                        .mapToDouble(j -> j < 0 || j == rates.size() ? 0 : rates.get(j))))
        .toArray();
  }

  private Chord measure(double[] rates, double start, int pitch, Axis axis) {
    double peak = Arrays.stream(rates).max().orElseThrow();
    double level = Median.of(Arrays.stream(rates).filter(rate -> rate >= 0.7 * peak));
    double length = 0;
    double moment = 0;
    for (int i = 0; i < rates.length; i++) {
      double inside = Math.max(0, Math.min(1, (rates[i] / level - HALO) / (1 - 2 * HALO)));
      length += inside;
      moment += inside * i;
    }
    return new Chord(
        start + pitch * moment / length, length * pitch * scanner.arcsecondsPerStep(axis), level);
  }

  /** Seconds in which a star of this rate stands well above the noise. */
  double dwell(double rate) {
    double needed = Math.pow(SIGNAL_TO_NOISE * scanner.noise(rate + sky, 1) / rate, 2);
    return Math.max(SHORTEST_DWELL, Math.min(scanner.longestDwell(), needed));
  }
}
