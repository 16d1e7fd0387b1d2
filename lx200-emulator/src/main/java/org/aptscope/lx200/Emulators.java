package org.aptscope.lx200;

import java.io.IOException;
import java.util.List;
import org.aptscope.core.Observatory;
import org.aptscope.core.settings.Setting;
import org.aptscope.net.Network;

/** Serves LX200, NexStar and Stellarium. */
public final class Emulators {
  public static final List<Setting<?>> SETTINGS = List.of();

  private Emulators() {}

  /** Binds the endpoints, which last until the network closes. */
  public static void start(Observatory observatory, Network network) throws IOException {}
}
