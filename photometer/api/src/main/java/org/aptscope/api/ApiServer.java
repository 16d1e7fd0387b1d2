package org.aptscope.api;

import java.io.IOException;
import java.util.List;
import org.aptscope.core.Observatory;
import org.aptscope.core.settings.Setting;
import org.aptscope.net.Network;

/** Serves the native API. */
public final class ApiServer {
  public static final List<Setting<?>> SETTINGS = List.of();

  private ApiServer() {}

  /** Binds the endpoints, which last until the network closes. */
  public static void start(Observatory observatory, Network network) throws IOException {}
}
