package org.aptscope.core.run.commission;

import java.util.ArrayList;
import java.util.List;
import org.aptscope.core.mount.Axis;

/** Steps a star across the pinhole in rows and columns. */
final class PinholeScan {
  /** One count, as a fraction of the centred star, and the line that it belongs to. */
  record Sample(
      int line,
      Axis along,
      double seconds,
      ScanPlace place,
      ScanPlace roughMiddle,
      double light,
      double noise) {}

  // Neighbouring lines are far apart in time, so that the fit can tell drift from shape.
  private static final int[] ORDER = {0, 4, -3, 1, -5, 3, -1, 5, -2, 2, -4, 0};
  private static final int POINTS_ACROSS = 20;
  // In diameters of the pinhole.
  private static final double LINE_SPACING = 0.105;
  private static final double REACH = 0.8;
  private static final double WELL_INSIDE = 0.36;
  private static final int NEAR_MIDDLE = 3;
  // The evenness is a matter of a per cent or two, which takes longer counts than the edge does.
  private static final double INSIDE_DWELL = 0.7;
  // Roughly, in one second. It only weighs the counts against each other.
  private static final double SCINTILLATION = 0.02;

  private PinholeScan() {}

  /** Ends with the star centred again. */
  static List<Sample> of(PinholeScanner scanner, HomeStar home, double dwell, double settle) {
    home.measureSky();
    CentredStar star = home.recentre();
    ScanPlace middle = star.place();
    List<Sample> samples = new ArrayList<>();
    int line = 0;
    for (int aside : ORDER) {
      for (Axis along : Axis.values()) {
        Axis across = along == Axis.PRIMARY ? Axis.SECONDARY : Axis.PRIMARY;
        double reach = scanner.steps(along, REACH * star.diameter());
        int pitch = scanner.pitch(along, star.diameter() / POINTS_ACROSS);
        scanner.moveTo(
            middle
                .plus(across, scanner.steps(across, aside * LINE_SPACING * star.diameter()))
                .plus(along, -reach - pitch));
        scanner.pause(settle);
        int first = samples.size();
        while (scanner.place().on(along) < middle.on(along) + reach) {
          scanner.step(along, pitch);
          double time = isWellInside(scanner, middle, star) ? Math.max(dwell, INSIDE_DWELL) : dwell;
          double rate = scanner.count(time);
          double noise =
              Math.hypot(
                  scanner.noise(Math.max(rate, star.sky()), time) / star.rate(),
                  Math.min(1, star.fraction(rate)) * SCINTILLATION / Math.sqrt(time));
          samples.add(
              new Sample(
                  line,
                  along,
                  scanner.seconds(),
                  scanner.place(),
                  middle,
                  star.fraction(rate),
                  noise));
        }
        if (Math.abs(aside) <= NEAR_MIDDLE) {
          middle = middle.with(along, middleOf(samples.subList(first, samples.size()), middle));
        }
        line++;
      }
    }
    home.recentreAt(middle);
    return samples;
  }

  private static boolean isWellInside(PinholeScanner scanner, ScanPlace middle, CentredStar star) {
    ScanPlace place = scanner.place();
    return Math.hypot(
            (place.ra() - middle.ra()) * scanner.arcsecondsPerStep(Axis.PRIMARY),
            (place.dec() - middle.dec()) * scanner.arcsecondsPerStep(Axis.SECONDARY))
        < WELL_INSIDE * star.diameter();
  }

  /** Follows the star's drift from line to line. */
  private static double middleOf(List<Sample> line, ScanPlace otherwise) {
    Axis along = line.get(0).along;
    return line.stream()
        .filter(sample -> sample.light > 0.5)
        .mapToDouble(sample -> sample.place.on(along))
        .average()
        .orElse(otherwise.on(along));
  }
}
