package org.aptscope.core.control;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.aptscope.core.Context;
import org.aptscope.core.Polled;
import org.aptscope.core.Waiter;
import org.aptscope.core.device.Controller;
import org.aptscope.core.device.Devices;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.device.SafetyMonitor;
import org.aptscope.core.mount.control.Mount;
import org.aptscope.core.pmt.BrightObjects;
import org.aptscope.core.pmt.Pmt;
import org.aptscope.core.run.lifecycle.Runner;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.time.ClockWatch;
import org.aptscope.core.wheel.FilterChanger;

/** The observatory's parts, built in the order in which they need each other. */
final class Parts {
  final ClockWatch clockWatch;
  final Controller board;
  final Devices devices;
  final Mount mount;
  final Photometer counter;
  final Pmt pmt;
  final FilterChanger wheel;
  final Runner runner;
  final SafetyMonitor weather;

  Parts(Context context, Devices devices, Waiter waiter) {
    clockWatch = new ClockWatch(context.clock(), context.events());
    this.devices = devices;
    board = Objects.requireNonNull(devices.controller());
    mount = new Mount(context, devices.mount());
    weather = Objects.requireNonNullElse(devices.safetyMonitor(), Optional::empty);
    counter = Objects.requireNonNull(devices.photometer());
    pmt =
        new Pmt(
            context,
            Objects.requireNonNull(devices.highVoltage()),
            counter,
            clockWatch,
            () -> BrightObjects.hazard(context, mount.state().pointing().observed()));
    wheel = new FilterChanger(context, Objects.requireNonNull(devices.filterWheel()));
    runner =
        new Runner(
            new Instruments(
                context, mount, pmt, counter, wheel, clockWatch, weather::unsafe, waiter));
  }

  /** In the order of polling: the board first, so that the rest see its fresh state. */
  List<Polled> polled() {
    return List.of(
        board,
        mount,
        pmt,
        Objects.requireNonNull(devices.highVoltage()),
        counter,
        Objects.requireNonNull(devices.filterWheel()),
        wheel);
  }
}
