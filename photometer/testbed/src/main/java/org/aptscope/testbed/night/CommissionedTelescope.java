package org.aptscope.testbed.night;

import java.io.IOException;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.run.commission.ApplyCommissioning;
import org.aptscope.core.run.commission.CommissionReport;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.settings.Settings;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;

/** What an evening of commissioning leaves for later nights on the same simulated telescope. */
public record CommissionedTelescope(CommissionReport report, PeriodicError periodicError) {
  /**
   * Measures the telescope, its periodic error included, and applies the results. Throws {@link
   * Refused} if that fails.
   */
  public static CommissionedTelescope of(Rig evening) {
    SimulatedCommissioning.centreByEye(evening);
    CommissionReport report =
        SimulatedCommissioning.measure(evening, new Task.Commission(true, false));
    evening.perform(new ApplyCommissioning(report));
    return new CommissionedTelescope(report, evening.snapshot().mount().periodicError());
  }

  /** The builder must have the evening's scenario and seed, which fix the worm's phase. */
  public Rig open(RigBuilder night, Settings settings) throws IOException {
    Rig rig = night.settings(report.appliedTo(settings)).open();
    if (periodicError.mode() == PeriodicError.Mode.PLAYING) {
      rig.perform(new MountCommand.LoadPeriodicError(0, periodicError.arcseconds()));
      rig.perform(new MountCommand.SetPeriodicErrorMode(PeriodicError.Mode.PLAYING));
    }
    return rig;
  }
}
