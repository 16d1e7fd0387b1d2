package org.aptscope.core.run.procedure;

import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.aptscope.core.Refused;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.Prompt;
import org.aptscope.core.wheel.FilterChanger;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.core.wheel.WheelState;

/** The filters for straight-line code, whether a motor or the observer changes them. */
public final class BlockingWheel {
  private static final Duration LONGEST_TURN = Duration.ofSeconds(30);

  private final Instruments instruments;
  private final AbortableWaiter abortable;
  private final RunProgress progress;

  BlockingWheel(Instruments instruments, AbortableWaiter abortable, RunProgress progress) {
    this.instruments = instruments;
    this.abortable = abortable;
    this.progress = progress;
  }

  /** The filter in the light path, or the one on its way there. */
  public String filter() {
    return instruments
        .equipment()
        .wheelState()
        .map(wheel -> wheel.names().get(wheel.wanted() - 1))
        .orElse(instruments.context().scope().defaultFilter());
  }

  public boolean hasWheel() {
    return instruments.equipment().wheel() != null;
  }

  /** Whether the filters are changed by hand. */
  public boolean hasHandWheel() {
    return instruments.equipment().wheelState().filter(WheelState::byHand).isPresent();
  }

  /** Whether the observer has yet to say that the wanted filter is in. */
  public boolean awaitsHand() {
    return instruments.equipment().wheelState().filter(WheelState::awaitingHand).isPresent();
  }

  public void select(String filter) {
    if (beginSelecting(filter)) {
      awaitFilter();
    }
  }

  /** Asks for a filter and does not wait; false if it is in the light path already. */
  public boolean beginSelecting(String filter) {
    if (!hasWheel() && filter.equals(filter())) {
      return false;
    }
    FilterChanger wheel = Refused.ifAbsent(instruments.equipment().wheel(), WheelState.DEVICE);
    int slot = wheel.state().slotOf(filter);
    if (wheel.state().slot() == slot) {
      return false;
    }
    instruments.controls().execute(new WheelCommand.Select(slot));
    return true;
  }

  private void askForFilter() {
    instruments
        .prompter()
        .ask(
            Prompt.plain(
                Prompt.Kind.FILTER, "put in the " + filter() + " filter", List.of(), filter()),
            progress,
            abortable,
            // The handbox and 'filter --confirm' answer it too.
            () -> !awaitsHand());
    instruments.controls().execute(new WheelCommand.Confirm());
  }

  /** Waits until the filter that was last asked for is in the light path. */
  public void awaitFilter() {
    FilterChanger wheel = Refused.ifAbsent(instruments.equipment().wheel(), WheelState.DEVICE);
    int slot = wheel.state().wanted();
    String filter = filter();
    BooleanSupplier settled = () -> wheel.state().slot() == slot || wheel.state().jammed();
    if (wheel.state().awaitingHand()) {
      askForFilter();
    } else {
      abortable.until(settled, LONGEST_TURN);
    }
    if (wheel.state().slot() != slot) {
      throw new PauseException(
          PauseReason.FAILURE, "the filter wheel jammed on its way to " + filter);
    }
  }
}
