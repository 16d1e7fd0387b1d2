package org.aptscope.core.run.acquisition;

import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.model.PositionUncertainty;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.jspecify.annotations.Nullable;

/** Gets a run the mount's position back after a crash, a reset or a stall. */
public final class RunRecovery {
  // Cloud that the sky's brightness does not show looks like a stall, and may last all night.
  private static final double LEAST_SECONDS_BETWEEN_HOMINGS = 1200;

  private final BlockingTelescope telescope;
  private final Programme programme;
  private @Nullable UncertainFieldSearch search;
  private double homedAt = Double.NEGATIVE_INFINITY;

  public RunRecovery(BlockingTelescope telescope, Programme programme) {
    this.telescope = telescope;
    this.programme = programme;
  }

  /** The telescope may be anywhere, and its uncertainty may have changed. */
  public void disturbed() {
    search = null;
  }

  /**
   * True if there was nothing to do. Otherwise it has moved the telescope, and is to be asked
   * again.
   *
   * @param starsMissing whether no star can be found, although the sky shows no cloud
   */
  public boolean isSettled(boolean starsMissing) {
    MountState mount = telescope.mount();
    boolean stallSuspected =
        starsMissing
            && mount.knowsHomeSensors()
            && telescope.seconds() - homedAt > LEAST_SECONDS_BETWEEN_HOMINGS;
    if (mount.trusted() && !stallSuspected) {
      return true;
    }
    if (mount.parked()) {
      telescope.execute(new MountCommand.Unpark());
    }
    if (mount.knowsHomeSensors()) {
      home(mount.trusted() ? "an axis may have stalled" : "the position is not known");
    } else {
      searchOn();
    }
    return false;
  }

  private void home(String why) {
    telescope.context.events().warn("finding the home sensors, as " + why);
    telescope.progress.enter(Phase.SLEWING, "finding the home sensors");
    telescope.supply.powerDown();
    homedAt = telescope.seconds();
    telescope.move(new MountCommand.FindSensors());
  }

  private void searchOn() {
    PositionUncertainty uncertainty = telescope.uncertainty().orElseThrow();
    if (search == null || !search.isFor(uncertainty)) {
      telescope.supply.powerDown();
      search = new UncertainFieldSearch(telescope, programme, uncertainty);
    }
    if (!search.advance()) {
      search = null;
      telescope
          .context
          .events()
          .warn("the field is nowhere that the mount may be; searching again, in case of cloud");
    }
  }
}
