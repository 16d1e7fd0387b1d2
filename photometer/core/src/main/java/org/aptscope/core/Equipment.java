package org.aptscope.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aptscope.core.device.Devices;
import org.aptscope.core.device.HighVoltage;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.device.PhotometerState;
import org.aptscope.core.mount.control.Mount;
import org.aptscope.core.pmt.Pmt;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.time.ClockWatch;
import org.aptscope.core.wheel.FilterChanger;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.core.wheel.WheelState;
import org.jspecify.annotations.Nullable;

/** The devices, each with the logic that the core keeps for it. For the owner thread. */
public record Equipment(
    Devices devices,
    ClockWatch clockWatch,
    Mount mount,
    @Nullable Pmt pmt,
    @Nullable FilterChanger wheel) {
  public static Equipment of(Context context, Devices devices) {
    HighVoltage supply = devices.highVoltage();

    return new Equipment(
        devices,
        new ClockWatch(context.clock(), context.events()),
        new Mount(context, devices.mount()),
        supply == null ? null : new Pmt(context, supply),
        FilterChanger.of(context, devices).orElse(null));
  }

  /** In the order of polling: the drivers first, so that the rest see their fresh state. */
  public List<Polled> polled() {
    List<Polled> all = new ArrayList<>(devices.besidesTheMount());
    all.add(mount);
    Optional.ofNullable(pmt).ifPresent(all::add);
    Optional.ofNullable(wheel).ifPresent(all::add);
    return all;
  }

  public void addHandlers(CommandTable table) {
    mount.addHandlers(table);
    if (pmt == null) {
      table.absent(PmtCommand.class, Refused.absent(PmtState.DEVICE));
    } else {
      pmt.addHandlers(table);
    }
    if (wheel == null) {
      table.absent(WheelCommand.class, Refused.absent(WheelState.DEVICE));
    } else {
      wheel.addHandlers(table);
    }
  }

  /** False if the telescope is moved by hand. */
  public boolean hasMount() {
    return !devices.mount().isManual();
  }

  /** Throws {@link Refused} if the telescope is moved by hand. */
  public Mount requireMount() {
    if (!hasMount()) {
      throw Refused.manualMount();
    }
    return mount;
  }

  /** Throws {@link Refused} if there is none. */
  public Photometer photometer() {
    return Refused.ifAbsent(devices.photometer(), PhotometerState.DEVICE);
  }

  /** Why the photometer or the mount cannot be reached, if that is so. */
  public Optional<String> problem() {
    return devices.problem().or(devices.mount()::problem);
  }

  /** What a snapshot shows of the photometer and its parts. What is null is absent. */
  public record Readings(
      @Nullable PhotometerState photometer,
      @Nullable PmtState pmt,
      @Nullable WheelState wheel,
      @Nullable String problem) {}

  public Readings readings() {
    Photometer counter = devices.photometer();
    return new Readings(
        counter == null ? null : new PhotometerState(counter.countRate()),
        pmtState().orElse(null),
        wheelState().orElse(null),
        devices.problem().orElse(null));
  }

  public Optional<PmtState> pmtState() {
    return Optional.ofNullable(pmt).map(Pmt::state);
  }

  public Optional<WheelState> wheelState() {
    return Optional.ofNullable(wheel).map(FilterChanger::state);
  }

  /** Switches the high voltage off if it is on, and tells the observer why. */
  public void cutVoltage(String why) {
    if (pmt != null) {
      pmt.cut(why);
    }
  }

  /** Why a roof could not close again once a run had moved the telescope, if that is so. */
  public Optional<String> parkConflictUnderRoof() {
    return devices().enclosure() == null || !hasMount() ? Optional.empty() : mount().parkConflict();
  }
}
