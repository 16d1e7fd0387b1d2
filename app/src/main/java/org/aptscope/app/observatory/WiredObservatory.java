package org.aptscope.app.observatory;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.aptscope.astro.Site;
import org.aptscope.core.Context;
import org.aptscope.core.control.ControlLoop;
import org.aptscope.core.device.Enclosure;
import org.aptscope.core.device.SafetyMonitor;
import org.aptscope.core.handbox.Handbox;
import org.aptscope.core.handbox.HandboxDriver;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.HostClock;
import org.aptscope.drivers.Drivers;
import org.aptscope.drivers.OtherMount;
import org.aptscope.drivers.PhotometerUrl;
import org.aptscope.drivers.apt.HbBoard;
import org.aptscope.drivers.apt.ports.SerialBoards;
import org.aptscope.simulator.Simulator;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.wire.serial.Connector;
import org.jspecify.annotations.Nullable;

/** The core on its hardware, real or simulated. */
record WiredObservatory(
    ControlLoop loop, Handbox handbox, @Nullable Simulator simulator, @Nullable SerialBoards boards)
    implements AutoCloseable {
  static WiredObservatory simulated(
      RigBuilder builder,
      @Nullable OtherMount other,
      @Nullable SafetyMonitor weather,
      @Nullable Enclosure roof)
      throws IOException {
    if (other != null) {
      builder.otherMount(other::open);
    }
    if (roof != null) {
      builder.devices(devices -> devices.withEnclosure(roof));
    }
    Rig rig = builder.weather(weather).open();
    return new WiredObservatory(rig.loop(), rig.attachHandbox(), rig.simulator(), null);
  }

  static WiredObservatory real(
      Home home,
      Settings settings,
      Site site,
      @Nullable OtherMount other,
      @Nullable SafetyMonitor weather,
      @Nullable Enclosure roof)
      throws IOException {
    Context context =
        new Context(
            home, settings, ScopeTable.read(home), site, HostClock.of(home, settings), false);
    PhotometerUrl photometer = PhotometerUrl.chosen(settings);
    Connector ssp = photometer.kind().ssp().isPresent() ? photometer.line() : null;
    SerialBoards boards =
        Drivers.usesBoards(settings)
            ? SerialBoards.open(
                home, port -> photometer.isOn(port) || (other != null && other.isOn(port)))
            : null;
    Connector pd =
        boards == null
            ? () -> {
              throw new IOException("no device is on it");
            }
            : boards.pd();
    try {
      ControlLoop loop =
          new ControlLoop(
              context,
              Drivers.open(
                      context,
                      pd,
                      () -> Objects.requireNonNull(ssp),
                      other == null ? null : other.open(context),
                      true)
                  .withSafetyMonitor(weather)
                  .withEnclosure(roof),
              ControlLoop.backgroundThread());
      // Without a handbox of its own the menu still serves the one in the web console.
      HandboxDriver handbox =
          Optional.ofNullable(boards)
              .flatMap(SerialBoards::handbox)
              .<HandboxDriver>map(line -> new HbBoard(line, context))
              .orElse(HandboxDriver.NONE);
      return new WiredObservatory(loop, loop.attachHandbox(handbox), null, boards);
    } catch (IOException | RuntimeException e) {
      if (boards != null) {
        boards.close();
      }
      throw e;
    }
  }

  @Override
  public void close() {
    loop.close();
    if (boards != null) {
      boards.close();
    }
  }
}
