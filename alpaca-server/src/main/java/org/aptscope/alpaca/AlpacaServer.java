package org.aptscope.alpaca;

import io.netty.channel.Channel;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.aptscope.core.Observatory;
import org.aptscope.core.Snapshot;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.wire.http.HttpConnection;
import org.aptscope.wire.http.HttpLimits;
import org.aptscope.wire.net.Endpoint;
import org.aptscope.wire.net.Epoch;
import org.aptscope.wire.net.Network;
import org.aptscope.wire.net.NetworkSettings;
import org.jspecify.annotations.Nullable;

/** Serves Alpaca, and answers its discovery. */
public final class AlpacaServer {
  static final Setting<Integer> PORT = NetworkSettings.port("alpaca.port", 11111);
  static final Setting<Integer> DISCOVERY_PORT =
      NetworkSettings.udpPort("alpaca.discovery_port", 32227);
  static final Setting<Epoch> EPOCH = Epoch.setting("alpaca", Epoch.OF_DATE);
  static final Setting<Integer> JOG_SILENCE =
      Setting.integer(
          "alpaca.jog_silence_seconds",
          5,
          1,
          60,
          "MoveAxis ends when its client has asked nothing for so long; N.I.N.A. asks every 2 s.");
  public static final List<Setting<?>> SETTINGS = List.of(PORT, DISCOVERY_PORT, EPOCH, JOG_SILENCE);

  static final HttpLimits LIMITS =
      new HttpLimits(
          /* lineBytes= */ 2048,
          /* headerBytes= */ 8192,
          /* pipelined= */ 8,
          /* requestTime= */ Duration.ofMinutes(2),
          /* replyTime= */ Duration.ofMinutes(2),
          /* keepsHttp10Alive= */ true);

  private AlpacaServer() {}

  /** Binds the endpoints, which last until the network closes. */
  public static void start(Observatory observatory, Network network) throws IOException {
    Settings settings = observatory.context().settings();
    Endpoint http =
        network.http("Alpaca", PORT, settings.get(EPOCH), new FirstUse(observatory, network));
    InetAddress listening =
        NetUtil.createInetAddressFromIpAddressString(settings.get(NetworkSettings.LISTEN));
    network.udp(
        "Alpaca discovery",
        DISCOVERY_PORT,
        new AlpacaDiscovery(http.port(), listening != null && listening.isAnyLocalAddress()));
  }

  /** Linking the tables' many lambdas would slow every start, so it waits for a client. */
  private static final class FirstUse implements Consumer<ChannelPipeline> {
    private final Observatory observatory;
    private final Network network;
    private @Nullable CompletableFuture<AlpacaHandler> handler;

    FirstUse(Observatory observatory, Network network) {
      this.observatory = observatory;
      this.network = network;
    }

    @Override
    public void accept(ChannelPipeline pipeline) {
      if (handler == null) {
        // Off the event loop, which other clients' stops go through.
        handler = CompletableFuture.supplyAsync(this::build);
      }
      Channel channel = pipeline.channel();
      channel.config().setAutoRead(false);
      // Small reads, so that one client's flood is a short turn of the loop that all share.
      channel.config().setRecvByteBufAllocator(new FixedRecvByteBufAllocator(2048));
      HttpConnection.install(pipeline, LIMITS, network.browserGuard(), handler::join);
      handler.whenComplete((built, failure) -> channel.config().setAutoRead(true));
    }

    private AlpacaHandler build() {
      Snapshot now = observatory.snapshot();
      List<AlpacaDevice> devices = new ArrayList<>();
      if (now.hasMount()) {
        devices.add(AlpacaTelescope.device(observatory, network));
      }
      if (now.wheel() != null) {
        devices.add(AlpacaFilterWheel.device());
      }
      if (now.photometer() != null) {
        devices.add(AlpacaSwitch.device(now.pmt() != null));
      }
      return new AlpacaHandler(observatory, network, devices);
    }
  }
}
