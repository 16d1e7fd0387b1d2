package org.aptscope.indi;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.aptscope.core.Context;
import org.aptscope.core.Observatory;
import org.aptscope.core.Snapshot;
import org.aptscope.core.settings.Setting;
import org.aptscope.wire.indi.IndiCodec;
import org.aptscope.wire.net.Endpoint;
import org.aptscope.wire.net.Epoch;
import org.aptscope.wire.net.Network;
import org.aptscope.wire.net.NetworkSettings;
import org.jspecify.annotations.Nullable;

/** Serves INDI on TCP. */
public final class IndiServer {
  /** The file in the home that says where a running server listens, as {@code HOST:PORT}. */
  public static final String ADDRESS_FILE = "indi-address";

  public static final Setting<Integer> PORT = NetworkSettings.port("indi.port", 7624);
  static final Setting<Epoch> EPOCH = Epoch.setting("indi", Epoch.OF_DATE);
  static final Setting<Integer> LONGEST_JOG =
      Setting.integer(
          "indi.longest_jog_seconds",
          30,
          1,
          3600,
          "A direction button held for longer lets go, as indiserver hides a client that has gone.");
  public static final List<Setting<?>> SETTINGS = List.of(PORT, EPOCH, LONGEST_JOG);

  private final Observatory observatory;
  private final Network network;
  private final DomeSnoop dome;
  private final List<IndiDevice> devices = new ArrayList<>();
  private @Nullable CompletableFuture<IndiRouter> router;

  private IndiServer(Observatory observatory, Network network) {
    this.observatory = observatory;
    this.network = network;
    // Made at once, because a saved dome policy must hold before any client has come.
    dome = new DomeSnoop(observatory);
    SavedOptions saved = new SavedOptions(observatory.context());
    Snapshot now = observatory.snapshot();
    if (now.hasMount()) {
      devices.add(new IndiDevice(IndiDevice.MOUNT, new MountProperties(observatory, dome), saved));
    }
    if (now.wheel() != null) {
      devices.add(new IndiDevice(IndiDevice.WHEEL, new WheelProperties(), saved));
    }
    if (now.photometer() != null) {
      devices.add(new IndiDevice(IndiDevice.PHOTOMETER, new PhotometerProperties(), saved));
    }
  }

  /** Binds the endpoint, which lasts until the network closes. */
  public static void start(Observatory observatory, Network network) throws IOException {
    IndiServer server = new IndiServer(observatory, network);
    Endpoint endpoint =
        network.tcp(
            "INDI",
            PORT,
            observatory.context().settings().get(EPOCH),
            pipeline -> pipeline.addLast(new IndiSession(pipeline.channel(), server.router())));
    publish(observatory.context(), endpoint);
    // Built soon after the start, because on a Pi the first client would time out waiting for it.
    network.loop().schedule(server::router, 2, TimeUnit.SECONDS);
  }

  private static void publish(Context context, Endpoint endpoint) {
    String address = endpoint.address().substring(endpoint.address().indexOf(' ') + 1);
    try {
      context.home().replace(ADDRESS_FILE, address + "\n");
    } catch (IOException e) {
      context
          .events()
          .warn(ADDRESS_FILE + " cannot be written, so indi_aptscope needs APTSCOPE_INDI set");
    }
  }

  /** JAXB is slow to set up, so it is kept off both the start-up path and the event loop. */
  private CompletableFuture<IndiRouter> router() {
    if (router == null) {
      router =
          CompletableFuture.supplyAsync(
              this::build,
              work -> {
                Thread thread = new Thread(work, "INDI set-up");
                thread.setDaemon(true);
                thread.start();
              });
    }
    return router;
  }

  private IndiRouter build() {

    IndiRouter built = new IndiRouter(observatory, network.loop(), new IndiCodec(), devices, dome);
    network.onClose(observatory.context().events().subscribe(built::notice)::close);
    return built;
  }
}
