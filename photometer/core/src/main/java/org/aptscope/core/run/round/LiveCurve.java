package org.aptscope.core.run.round;

import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.JulianDate;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.reduction.counts.Round;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reduces each round as it ends, for the screens. */
final class LiveCurve {
  private static final Logger LOG = LoggerFactory.getLogger(LiveCurve.class);
  private static final int ROUNDS_KEPT = 10;

  private final BlockingTelescope telescope;
  private final String programme;
  private final List<Round> rounds = new ArrayList<>();
  private boolean failed;

  LiveCurve(BlockingTelescope telescope, String programme) {
    this.telescope = telescope;
    this.programme = programme;
  }

  void add(Round round) {
    rounds.add(round);
    if (rounds.size() > ROUNDS_KEPT) {
      rounds.remove(0);
    }
    double began = JulianDate.of(round.start()).days();
    for (LightCurve curve : reduce()) {
      curve.points().stream()
          .filter(point -> point.jd() > began && Double.isFinite(point.difference()))
          .forEach(point -> show(curve.filter(), point));
    }
  }

  private List<LightCurve> reduce() {
    try {
      return telescope.context.reducer().reduce(rounds);
    } catch (RuntimeException e) {
      // The counts are safe and can be reduced tomorrow, so a picture must not cost the night.
      if (!failed) {
        LOG.debug("the live light curve failed", e);
        telescope.context.events().warn("there is no live light curve: " + e.getMessage());
      }
      failed = true;
      return List.of();
    }
  }

  private void show(String filter, Point point) {
    RunEvent.Point event =
        new RunEvent.Point(
            new JulianDate(point.jd()).toInstant(),
            programme,
            filter,
            point.difference(),
            point.error(),
            point.check(),
            List.copyOf(point.flags()));
    telescope.progress.plotted(event);
    telescope.context.events().publish(event);
  }
}
