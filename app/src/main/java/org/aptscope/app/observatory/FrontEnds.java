package org.aptscope.app.observatory;

import java.io.IOException;
import org.aptscope.alpaca.AlpacaServer;
import org.aptscope.api.ApiServer;
import org.aptscope.app.doctor.ServerChecks;
import org.aptscope.core.Observatory;
import org.aptscope.core.control.HomeWatcher;
import org.aptscope.core.handbox.Handbox;
import org.aptscope.indi.IndiServer;
import org.aptscope.lx200.Emulators;
import org.aptscope.simulator.Simulator;
import org.aptscope.wire.net.Network;
import org.jspecify.annotations.Nullable;

/** Every protocol's server. */
public final class FrontEnds {
  private FrontEnds() {}

  /** Binds their endpoints, which last until the network closes. */
  public static void start(
      Observatory observatory,
      HomeWatcher files,
      Network network,
      Handbox handbox,
      @Nullable Simulator simulator)
      throws IOException {
    IndiServer.start(observatory, network);
    AlpacaServer.start(observatory, network);
    Emulators.start(observatory, network);
    ApiServer.start(
        observatory,
        network,
        new ApiServer.Extras(
            files,
            handbox,
            simulator == null ? null : simulator.truth()::pointing,
            () -> ServerChecks.of(observatory)));
  }
}
