package org.aptscope.core.run.acquisition;

import java.time.Duration;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.Offset;
import org.aptscope.core.search.Pinhole;
import org.aptscope.core.search.StepScale;

/** The pinhole for one search, which begins where the telescope points and shows its probes. */
public final class TelescopePinhole implements Pinhole {
  private static final Duration SKY_DWELL = Duration.ofMillis(500);

  private final BlockingTelescope telescope;
  private final String name;
  private final StepScale scale;
  private final double began;
  private Steps position = Steps.NONE;

  public TelescopePinhole(BlockingTelescope telescope, String name, IcrsPosition star) {
    this.telescope = telescope;
    this.name = name;
    scale = telescope.scale(star);
    began = telescope.seconds();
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

  public void announceCentred(IcrsPosition star) {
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
  public double radius() {
    return telescope.setting(RunSettings.PINHOLE) / 2;
  }

  @Override
  public StepScale scale() {
    return scale;
  }

  @Override
  public Steps position() {
    return position;
  }

  @Override
  public void moveTo(Steps place) {
    telescope.moveBy(place.minus(position));
    position = place;
  }

  @Override
  public Duration timeToReach(Steps place) {
    return telescope.timeToMove(place.minus(position));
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
    telescope.progress.enter(Phase.CENTRING, "centring", name);
  }

  private void publish(RunEvent event) {
    telescope.context.events().publish(event);
  }
}
