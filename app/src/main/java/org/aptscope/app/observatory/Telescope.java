package org.aptscope.app.observatory;

import java.io.IOException;
import java.util.Objects;
import org.aptscope.astro.Site;
import org.aptscope.core.Context;
import org.aptscope.core.handbox.Handbox;
import org.aptscope.core.link.Connector;
import org.aptscope.core.mount.Mounts;
import org.aptscope.core.serial.SerialBoards;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.station.Hardware;
import org.aptscope.core.station.Station;
import org.aptscope.core.station.Weather;
import org.aptscope.core.time.HostClock;
import org.aptscope.remote.OtherMount;
import org.aptscope.simulator.Simulator;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.jspecify.annotations.Nullable;

/** The core on its hardware, real or simulated. */
record Telescope(
    Station station, Handbox handbox, @Nullable Simulator simulator, @Nullable SerialBoards boards)
    implements AutoCloseable {
  static Telescope simulated(
      RigBuilder builder, @Nullable OtherMount other, @Nullable Weather weather)
      throws IOException {
    if (other != null) {
      builder.otherMount(other::open);
    }
    Rig rig = builder.weather(Objects.requireNonNullElse(weather, Weather.NONE)).open();
    return new Telescope(
        rig.station(), rig.station().attachHandbox(rig.simulator().hb()), rig.simulator(), null);
  }

  static Telescope real(
      Home home,
      Settings settings,
      Site site,
      @Nullable OtherMount other,
      @Nullable Weather weather)
      throws IOException {
    Context context =
        new Context(
            home, settings, ScopeTable.read(home), site, HostClock.of(home, settings), false);
    SerialBoards boards = SerialBoards.open(home, port -> other != null && other.isOn(port));
    try {
      Station station =
          new Station(
              context,
              new Hardware(
                  boards.pd(),
                  (shared, board) ->
                      other == null ? Mounts.onBoard(shared, board, null) : other.open(shared),
                  Objects.requireNonNullElse(weather, Weather.NONE)));
      // Without a handbox of its own the menu still serves the one in the web console.
      Connector handbox =
          boards
              .handbox()
              .orElse(
                  () -> {
                    throw new IOException("serial.csv says there is none");
                  });
      return new Telescope(station, station.attachHandbox(handbox), null, boards);
    } catch (IOException | RuntimeException e) {
      boards.close();
      throw e;
    }
  }

  @Override
  public void close() {
    station.close();
    if (boards != null) {
      boards.close();
    }
  }
}
