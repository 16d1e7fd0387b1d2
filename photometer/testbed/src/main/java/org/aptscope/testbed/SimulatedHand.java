package org.aptscope.testbed;

import java.util.Random;
import java.util.function.Consumer;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Event;
import org.aptscope.core.run.Prompt;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.search.Offset;
import org.aptscope.core.wheel.WheelState;
import org.aptscope.simulator.Simulator;

/**
 * Does to the simulator what the observer says has been done: it points a manual mount, and puts in
 * a filter that has no motor. It answers no prompt itself.
 */
final class SimulatedHand implements Consumer<Event> {
  // About what centring in a reticle leaves, on each axis.
  private static final double CENTRING_ARCSECONDS = 2;

  private final Simulator simulator;
  private final boolean pointsMount;
  private final Random random;
  private int slot;

  SimulatedHand(Simulator simulator, boolean pointsMount, long seed) {
    this.simulator = simulator;
    this.pointsMount = pointsMount;
    random = new Random(seed);
    if (pointsMount) {
      point(simulator.truth().pointing());
    }
  }

  @Override
  public void accept(Event event) {
    if (event instanceof RunEvent.Answered answered && answered.answer() == Prompt.Answer.READY) {
      Prompt.Aim aim = answered.prompt().aim();
      if (answered.prompt().filter() != null) {
        simulator.placeFilter(slot);
      }
      if (aim != null && pointsMount) {
        point(
            new Offset(random.nextGaussian(), random.nextGaussian())
                .times(CENTRING_ARCSECONDS)
                .from(aim.object().position()));
      }
    } else if (event instanceof Event.Updated updated) {
      WheelState wheel = updated.snapshot().wheel();
      if (wheel != null && wheel.byHand() && wheel.wanted() != slot) {
        slot = wheel.wanted();
        simulator.placeFilter(slot);
      }
    }
  }

  private void point(IcrsPosition place) {
    simulator.carryOn(() -> place);
  }
}
