package org.aptscope.core.wheel;

import java.util.List;
import org.aptscope.core.Context;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.device.FilterWheel;
import org.aptscope.core.settings.Setting;

/** Keeps the wanted filter in the light path. For the owner thread; a refusal is thrown. */
public final class FilterChanger implements Polled {
  public static final Setting<Boolean> BY_HAND =
      Setting.flag(
          "wheel.turned_by_hand",
          false,
          "True if the filter wheel has no motor; aptscope then asks for each change.");

  private final Context context;
  private final FilterWheel wheel;
  private final boolean byHand;

  private int wanted;
  private boolean confirmed;
  private boolean jammed;

  public FilterChanger(Context context, FilterWheel wheel) {
    this.context = context;
    this.wheel = wheel;
    byHand = context.settings().get(BY_HAND);
    wanted = context.scope().filters().indexOf(context.scope().defaultFilter()) + 1;
  }

  public WheelState state() {
    boolean inPlace =
        byHand ? confirmed : wheel.status().filter(now -> now.slot() == wanted).isPresent();
    return new WheelState(
        context.scope().filters(), inPlace ? wanted : 0, wanted, byHand && !confirmed, jammed);
  }

  public void execute(WheelCommand command) {
    if (command instanceof WheelCommand.Select select) {
      select(select.slot());
    } else if (byHand) {
      confirmed = true;
    } else {
      throw new Refused(
          Refusal.WRONG_STATE, "the wheel has a motor, so there is nothing to confirm");
    }
  }

  /** Starts the change; {@link #state} shows when it is done. Also tries a jammed wheel again. */
  public void select(int slot) {
    List<String> names = context.scope().filters();
    if (slot < 1 || slot > names.size()) {
      throw new Refused(
          Refusal.INVALID_VALUE,
          "there is no filter slot " + slot + "; they run from 1 to " + names.size());
    }
    if (state().slot() == slot) {
      return;
    }
    if (byHand) {
      confirmed = false;
      context
          .events()
          .warn(
              "turn the filter wheel to slot "
                  + slot
                  + " ("
                  + names.get(slot - 1)
                  + "), then confirm on the handbox or with 'aptscope filter --confirm'");
    } else {
      wheel.turnTo(slot);
      jammed = false;
    }
    wanted = slot;
  }

  @Override
  public void poll() {
    FilterWheel.Status now = wheel.status().orElse(null);
    if (byHand || now == null) {
      return;
    }
    if (!now.turning() && !now.jammed()) {
      // It is out of place at the start, and after its controller was reset.
      select(wanted);
    } else if (now.jammed() && !jammed) {
      jammed = true;
      context.events().error("the filter wheel is jammed; free it, then choose the filter again");
    }
  }
}
