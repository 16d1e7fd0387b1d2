package org.aptscope.app.observatory;

import java.io.IOException;
import org.aptscope.astro.Site;
import org.aptscope.core.Context;
import org.aptscope.core.handbox.Handbox;
import org.aptscope.core.link.Connector;
import org.aptscope.core.mount.Mounts;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.station.Hardware;
import org.aptscope.core.station.Station;
import org.aptscope.core.station.Weather;
import org.aptscope.core.time.SystemClock;
import org.aptscope.simulator.Simulator;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.jspecify.annotations.Nullable;

/** The core on its hardware, real or simulated. */
record Telescope(Station station, Handbox handbox, @Nullable Simulator simulator)
    implements AutoCloseable {
  static Telescope simulated(RigBuilder builder) throws IOException {
    Rig rig = builder.open();
    return new Telescope(
        rig.station(), rig.station().attachHandbox(rig.simulator().hb()), rig.simulator());
  }

  static Telescope real(Home home, Settings settings, Site site) throws IOException {
    Context context =
        new Context(home, settings, ScopeTable.read(home), site, new SystemClock(), false);
    Connector pd =
        () -> {
          throw new IOException("no serial port is set up");
        };
    Connector hb = pd;
    Station station =
        new Station(
            context,
            new Hardware(pd, (shared, board) -> Mounts.onBoard(shared, board, null), Weather.NONE));
    return new Telescope(station, station.attachHandbox(hb), null);
  }

  @Override
  public void close() {
    station.close();
  }
}
