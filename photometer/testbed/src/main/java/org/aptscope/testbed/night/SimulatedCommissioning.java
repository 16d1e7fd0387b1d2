package org.aptscope.testbed.night;

import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.names.Star;
import org.aptscope.core.Subscription;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.run.commission.CommissionReport;
import org.aptscope.core.run.commission.CommissionStar;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.search.Offset;
import org.aptscope.testbed.Rig;

/** Commissions a simulated telescope as an observer would, who can see through its finder. */
public final class SimulatedCommissioning {

  // The eye leaves the star about this far from the middle.
  private static final Offset EYE_ERROR = new Offset(12, -9);
  private static final int TRIAL_STEPS = 1000;
  private static final int NUDGES = 6;

  private SimulatedCommissioning() {}

  /** Switches the voltage on, and carries out the task on the star that has been centred. */
  public static CommissionReport measure(Rig rig, Task.Commission task) {
    List<CommissionReport> reports = new ArrayList<>();
    Subscription subscription =
        rig.context()
            .events()
            .subscribe(
                event -> {
                  if (event instanceof CommissionReport report) {
                    reports.add(report);
                  }
                });
    try (subscription) {
      if (rig.snapshot().pmt() != null) {
        rig.perform(new PmtCommand.Power(true));
      }
      rig.perform(task);
    }
    return reports.get(0);
  }

  /** Moves to a suitable star by the truth, whichever way the motors turn, and syncs on it. */
  public static Star centreByEye(Rig rig) {
    Star star = CommissionStar.choose(rig.context());
    IcrsPosition place = star.positionAt(rig.context().clock().now());
    IcrsPosition aim = EYE_ERROR.from(place);
    rig.perform(new MountCommand.Track(true));
    // The last touch of each key is forwards, or tracking would first have to cross the backlash.
    rig.perform(new MountCommand.SetApproach(TRIAL_STEPS / 2));
    Steps before = stepsTo(rig, aim);
    rig.perform(new MountCommand.MoveBy(new Steps(TRIAL_STEPS, TRIAL_STEPS)));
    Steps made = before.minus(stepsTo(rig, aim));
    for (int i = 0; i < NUDGES; i++) {
      Steps left = stepsTo(rig, aim);
      rig.perform(
          new MountCommand.MoveBy(
              new Steps(
                  left.west() * Integer.signum(made.west()),
                  left.north() * Integer.signum(made.north()))));
    }
    rig.perform(new MountCommand.EndTrial(null, false));
    if (rig.snapshot().mount().capabilities().has(Capabilities.Feature.SYNC)) {
      rig.perform(new MountCommand.Sync(new MountTarget.Catalogue(place), true));
    }
    return star;
  }

  private static Steps stepsTo(Rig rig, IcrsPosition place) {
    return Steps.between(
        rig.truth().pointing(), place, rig.context().skyNow(), rig.context().scope());
  }
}
