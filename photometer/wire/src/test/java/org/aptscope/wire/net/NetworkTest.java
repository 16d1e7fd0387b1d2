package org.aptscope.wire.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
  private static final Setting<Integer> PORT = NetworkSettings.port("echo.port", 7);

  private static Socket connect(Endpoint endpoint) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), endpoint.port());
    socket.setSoTimeout(30_000);
    return socket;
  }

  private static Endpoint echo(Network network) throws IOException {
    return network.tcp(
        "echo",
        PORT,
        null,
        pipeline ->
            pipeline.addLast(
                new ChannelInboundHandlerAdapter() {
                  @Override
                  public void channelRead(ChannelHandlerContext context, Object message) {
                    context.writeAndFlush(message);
                  }
                }));
  }

  @Test
  void aConnectionPastTheLimitIsClosedAndTheOthersGoOn() throws IOException {
    try (Network network =
        new Network(Settings.DEFAULTS.with(NetworkSettings.CONNECTIONS, 1), Network.ANY_PORTS)) {
      Endpoint endpoint = echo(network);
      try (Socket first = connect(endpoint);
          Socket second = connect(endpoint)) {
        assertThat(second.getInputStream().read()).isEqualTo(-1);
        first.getOutputStream().write('x');
        assertThat(first.getInputStream().read()).isEqualTo('x');
      }
    }
  }

  @Test
  void aPortThatIsTakenIsNamedWithItsSetting() throws IOException {
    try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        Network network = new Network(Settings.DEFAULTS.with(PORT, other.getLocalPort()), 0)) {
      assertThatThrownBy(() -> echo(network))
          .isInstanceOf(IOException.class)
          .hasMessageContainingAll("the port is in use", PORT.key());
    }
  }

  @Test
  void aClientThatNeverReadsIsDropped() throws IOException {
    try (Network network = new Network(Settings.DEFAULTS, Network.ANY_PORTS);
        Socket deaf = connect(echo(network))) {
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 2000; i++) {
                  deaf.getOutputStream().write(new byte[65536]);
                }
              })
          .isInstanceOf(IOException.class);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'POST / HTTP/1.1 :MS#', false",
    "'OPTIONS * HTTP/1.1', false",
    "':GR#', true",
    "'POxx', true"
  })
  void aBrowserIsTurnedAwayHoweverItsBytesArrive(String sent, boolean passes) {
    EmbeddedChannel channel = new EmbeddedChannel(new BrowserBlocker());
    sent.chars()
        .takeWhile(c -> channel.isOpen())
        .forEach(c -> channel.writeInbound(Unpooled.wrappedBuffer(new byte[] {(byte) c})));
    String passed =
        channel.inboundMessages().stream()
            .map(bytes -> ((ByteBuf) bytes).toString(StandardCharsets.US_ASCII))
            .collect(Collectors.joining());
    assertThat(passed).isEqualTo(passes ? sent : "");
    assertThat(channel.isOpen()).isEqualTo(passes);
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1:8060,,true",
    "localhost:8060,http://localhost:8060,true",
    "[::1]:8060,,true",
    "shed.example,,true",
    "other.example:8060,,false",
    "127.0.0.1:8060,http://other.example,false",
    "127.0.0.1:8060,null,false",
    "127.0.0.1:8060,http://127.0.0.1:9000,false"
  })
  void onlyRequestsForThisHostFromItsOwnPagesPass(String host, String origin, boolean passes) {
    HttpRequest request = new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/");
    request.headers().set("Host", host);
    Optional.ofNullable(origin).ifPresent(value -> request.headers().set("Origin", value));
    assertThat(new BrowserGuard(List.of("Shed.example")).objection(request).isEmpty())
        .isEqualTo(passes);
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1,true",
    "::1,true",
    "192.168.4.7,true",
    "172.31.0.1,true",
    "fd00::1,true",
    "172.32.0.1,false",
    "203.0.113.9,false",
    "2001:db8::1,false"
  })
  void byDefaultOnlyLoopbackAndPrivatePeersAreAllowed(String peer, boolean allowed)
      throws IOException {
    assertThat(
            new AllowedPeers(NetworkSettings.ALLOWED.fallback())
                .allows(new InetSocketAddress(InetAddress.getByName(peer), 1)))
        .isEqualTo(allowed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"shed", "10.0.0.0/33", "10.0.0.0/x"})
  void whatIsNotANetworkIsNamed(String text) {
    assertThatThrownBy(() -> new AllowedPeers(List.of(text)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(text);
  }
}
