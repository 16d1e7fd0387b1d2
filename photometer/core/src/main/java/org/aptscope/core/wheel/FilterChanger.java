package org.aptscope.core.wheel;

import java.util.List;
import java.util.Optional;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Context;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.device.Devices;
import org.aptscope.core.device.FilterWheel;
import org.aptscope.core.settings.Setting;
import org.jspecify.annotations.Nullable;

/** Keeps the wanted filter in the light path. For the owner thread; a refusal is thrown. */
public final class FilterChanger implements Polled {
  public static final Setting<Boolean> BY_HAND =
      Setting.flag(
          "wheel.turned_by_hand",
          false,
          "True if the filter wheel has no motor; aptscope then asks for each change.");

  private final Context context;
  private final @Nullable FilterWheel motor;

  private int wanted;
  private boolean confirmed;
  private boolean jammed;

  /** Empty if there is no wheel. One that is turned by hand needs no driver. */
  public static Optional<FilterChanger> of(Context context, Devices devices) {
    if (devices.photometer() != null && context.settings().get(BY_HAND)) {
      return Optional.of(new FilterChanger(context, null));
    }
    return Optional.ofNullable(devices.filterWheel())
        .map(motor -> new FilterChanger(context, motor));
  }

  private FilterChanger(Context context, @Nullable FilterWheel motor) {
    this.context = context;
    this.motor = motor;
    wanted = context.scope().filters().indexOf(context.scope().defaultFilter()) + 1;
  }

  public WheelState state() {
    boolean inPlace =
        motor == null ? confirmed : motor.status().filter(now -> now.slot() == wanted).isPresent();
    return new WheelState(
        context.scope().filters(),
        inPlace ? wanted : 0,
        wanted,
        motor == null && !confirmed,
        jammed);
  }

  public void addHandlers(CommandTable table) {
    table.on(WheelCommand.Select.class, (caller, select) -> select(select.slot()));
    table.on(WheelCommand.Restore.class, (caller, restore) -> restore(restore.slot()));
    table.on(WheelCommand.Confirm.class, (caller, confirm) -> confirm());
  }

  private void restore(int slot) {
    try {
      select(slot);
    } catch (Refused e) {
      if (e.reason() == Refusal.INVALID_VALUE) {
        throw e;
      }
      // The wheel is out of reach, and is turned to the wanted slot when it is back.
      wanted = slot;
    }
  }

  private void confirm() {
    if (motor != null) {
      throw new Refused(
          Refusal.WRONG_STATE, "the wheel has a motor, so there is nothing to confirm");
    }
    confirmed = true;
  }

  /** Starts the change; {@link #state} shows when it is done. Also tries a jammed wheel again. */
  private void select(int slot) {
    List<String> names = context.scope().filters();
    if (slot < 1 || slot > names.size()) {
      throw new Refused(
          Refusal.INVALID_VALUE,
          "there is no filter slot " + slot + "; they run from 1 to " + names.size());
    }
    if (state().slot() == slot) {
      return;
    }
    if (motor == null) {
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
      motor.turnTo(slot);
      jammed = false;
    }
    wanted = slot;
  }

  @Override
  public void poll() {
    FilterWheel.Status now = motor == null ? null : motor.status().orElse(null);
    if (now == null) {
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
