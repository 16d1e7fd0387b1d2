package org.aptscope.core.wheel;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Context;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.device.Devices;
import org.aptscope.core.device.FilterWheel;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.mount.store.StateFile;
import org.aptscope.core.settings.Setting;
import org.jspecify.annotations.Nullable;

/** Keeps the wanted filter in the light path. For the owner thread; a refusal is thrown. */
public final class FilterChanger implements Polled {
  public static final Setting<Boolean> BY_HAND =
      Setting.flag(
          "wheel.turned_by_hand",
          false,
          "True if the filter wheel has no motor; aptscope then asks for each change.");

  private static final String SLOT = "slot";

  private final Context context;
  private final @Nullable FilterWheel motor;

  private @Nullable StateFile memory;
  private int wanted;
  private boolean confirmed;
  private boolean jammed;

  /** Empty if there is no wheel. One that is turned by hand needs no driver. */
  public static Optional<FilterChanger> of(Context context, Devices devices) {
    Photometer photometer = devices.photometer();
    if (photometer != null && context.settings().get(BY_HAND)) {
      return Optional.of(new FilterChanger(context, null));
    }
    if (photometer != null && photometer.hasFilterSlider() && devices.filterWheel() == null) {
      FilterChanger slider = new FilterChanger(context, null);
      slider.recall(
          new StateFile(context, "slider.state", "the filter that was last put in by hand"));
      return Optional.of(slider);
    }
    return Optional.ofNullable(devices.filterWheel())
        .map(motor -> new FilterChanger(context, motor));
  }

  private FilterChanger(Context context, @Nullable FilterWheel motor) {
    this.context = context;
    this.motor = motor;
    wanted = context.scope().filters().indexOf(context.scope().defaultFilter()) + 1;
  }

  /** A slider is taken to be where it was left, and at first on the default filter. */
  private void recall(StateFile file) {
    memory = file;
    int slots = context.scope().filters().size();
    int slot = file.read(values -> (int) values.within(SLOT, 1, slots)[0]).orElse(wanted);
    confirmed = slot > 0;
    wanted = confirmed ? slot : wanted;
  }

  private void setConfirmed(boolean inPlace) {
    if (memory != null && inPlace != confirmed) {
      memory.write(Map.of(SLOT, new double[] {inPlace ? wanted : 0}));
    }
    confirmed = inPlace;
  }

  public WheelState state() {
    boolean inPlace =
        motor == null ? confirmed : motor.status().filter(now -> now.slot() == wanted).isPresent();
    return new WheelState(
        context.scope().filters(),
        inPlace ? wanted : 0,
        wanted,
        motor == null,
        motor == null && !confirmed,
        jammed);
  }

  public void addHandlers(CommandTable table) {
    table.on(
        WheelCommand.Select.class,
        (caller, select) -> {
          select(select.slot());
          // A run has a prompt of its own.
          if (!caller.isAutomatic() && state().awaitingHand()) {
            context
                .events()
                .warn(
                    "turn the filter wheel to slot "
                        + wanted
                        + " ("
                        + state().names().get(wanted - 1)
                        + "), then confirm on the handbox or with 'aptscope filter --confirm'");
          }
        });
    table.on(WheelCommand.Restore.class, (caller, restore) -> restore(restore.slot()));
    table.on(WheelCommand.Doubt.class, (caller, doubt) -> setConfirmed(false));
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
    setConfirmed(true);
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
      setConfirmed(false);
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
