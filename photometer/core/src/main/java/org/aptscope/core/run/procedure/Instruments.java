package org.aptscope.core.run.procedure;

import java.util.Optional;
import org.aptscope.core.Context;
import org.aptscope.core.Equipment;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.Waiter;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.roof.RoofCommand;
import org.aptscope.core.roof.RoofState;
import org.aptscope.core.time.ClockWatch;

/**
 * What procedures work with: the equipment to read, the controls to command it, a way to wait, and
 * a way to ask the observer.
 */
public record Instruments(
    Context context, Equipment equipment, Controls controls, Waiter waiter, Prompter prompter) {
  public MountState mount() {
    return equipment.mount().state();
  }

  /** Whether the mount is on its way back from a limit, which is no move of a procedure's. */
  public boolean isGoingBack() {
    return equipment.mount().isGoingBack();
  }

  public ClockWatch clockWatch() {
    return equipment.clockWatch();
  }

  /** Never refused, and nothing to do for a photometer without a supply. */
  public void switchVoltageOff() {
    if (equipment.pmtState().filter(PmtState::on).isPresent()) {
      controls.execute(new PmtCommand.Power(false));
    }
  }

  /** Closes the roof if a run has used it, and waits until that is done or held up. */
  public void closeRoof() {
    if (controls.roof().isEmpty()) {
      return;
    }
    try {
      controls.execute(new RoofCommand.Close(false));
    } catch (Refused locked) {
      context.events().warn("the roof is left as it is: " + locked.getMessage());
      return;
    }
    waiter.until(
        () ->
            controls
                .roof()
                .filter(roof -> roof.step() != RoofState.Step.NONE && roof.problem() == null)
                .isEmpty(),
        BlockingTelescope.LONGEST_SLEW);
  }

  /** Begins to park or, if the mount cannot, at least ends tracking. Says why it is not parking. */
  public Optional<Refused> parkOrStop(boolean forSafety) {
    if (isGoingBack()) {
      // It cannot park from beyond a limit, and a stop would leave it there.
      waiter.until(() -> !isGoingBack(), BlockingTelescope.LONGEST_SLEW);
    }
    try {
      if (forSafety) {
        controls.parkForSafety();
      } else {
        controls.execute(new MountCommand.Park());
      }
      return Optional.empty();
    } catch (Refused cannotPark) {
      if (cannotPark.reason() == Refusal.LOCKED || cannotPark.reason() == Refusal.STOPPED) {
        return Optional.of(cannotPark);
      }
      try {
        controls.execute(new MountCommand.Stop());
        controls.execute(new MountCommand.Track(false));
        return Optional.of(cannotPark);
      } catch (Refused cannotStop) {
        return Optional.of(
            new Refused(
                cannotPark.reason(), cannotPark.getMessage() + "; it may still be tracking"));
      }
    }
  }
}
