package org.aptscope.wire.net;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Binds the servers' ports. They all share one event loop, so no handler may block. */
public final class Network implements AutoCloseable {
  /** The port offset that lets the system choose every port, for tests. */
  public static final int ANY_PORTS = Integer.MIN_VALUE;

  private static final Logger LOG = LoggerFactory.getLogger(Network.class);

  // Left alone, Linux lets each socket grow to megabytes, and a Pi has too few for that.
  private static final int SOCKET_BYTES = 64 * 1024;

  private final Settings settings;
  private final int portOffset;
  private final InetAddress address;
  private final AllowedPeers peers;
  private final BrowserGuard browserGuard;
  private final EventLoopGroup group;
  private final List<Endpoint> endpoints = new CopyOnWriteArrayList<>();
  private final List<Runnable> closers = new CopyOnWriteArrayList<>();

  public Network(Settings settings, int portOffset) {
    this.settings = settings;
    this.portOffset = portOffset;
    address = NetworkSettings.listenAddress(settings);
    peers = NetworkSettings.allowedPeers(settings);
    browserGuard = new BrowserGuard(settings.get(NetworkSettings.HOST_NAMES));
    group =
        new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory("network", true), NioIoHandler.newFactory());
  }

  /** Serves a protocol that is not HTTP; browsers are turned away. */
  public Endpoint tcp(
      String name, Setting<Integer> port, @Nullable Epoch epoch, Consumer<ChannelPipeline> protocol)
      throws IOException {
    return serve(
        name,
        "tcp ",
        port,
        epoch,
        pipeline -> protocol.accept(pipeline.addLast(new BrowserBlocker())));
  }

  /**
   * Serves HTTP. The protocol must put each request to {@link #browserGuard}, as HttpConnection
   * does.
   */
  public Endpoint http(
      String name, Setting<Integer> port, @Nullable Epoch epoch, Consumer<ChannelPipeline> protocol)
      throws IOException {
    return serve(name, "http://", port, epoch, protocol);
  }

  private Endpoint serve(
      String name,
      String scheme,
      Setting<Integer> port,
      @Nullable Epoch epoch,
      Consumer<ChannelPipeline> protocol)
      throws IOException {
    ConnectionLimiter limiter =
        new ConnectionLimiter(name, peers, settings.get(NetworkSettings.CONNECTIONS));
    ServerBootstrap server =
        new ServerBootstrap()
            .group(group)
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childOption(ChannelOption.SO_KEEPALIVE, true)
            .childOption(ChannelOption.SO_SNDBUF, SOCKET_BYTES)
            .childOption(ChannelOption.SO_RCVBUF, SOCKET_BYTES)
            .childHandler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel channel) {
                    if (!limiter.admits(channel)) {
                      channel.close();
                      return;
                    }
                    channel.pipeline().addLast(new SlowReaderGuard());
                    if (settings.get(NetworkSettings.LOG_WIRE)) {
                      channel.pipeline().addLast(new TrafficLog("wire." + name));
                    }
                    protocol.accept(channel.pipeline());
                    channel.pipeline().addLast(new CloseOnError());
                  }
                });
    return bound(name, scheme, port, epoch, server.bind(address, number(port)));
  }

  /** Serves datagrams, on a port that other programs may share. */
  public Endpoint udp(String name, Setting<Integer> port, ChannelHandler handler)
      throws IOException {
    Bootstrap socket =
        new Bootstrap()
            .group(group)
            .channel(NioDatagramChannel.class)
            .option(ChannelOption.SO_REUSEADDR, true)
            .handler(
                new ChannelInitializer<NioDatagramChannel>() {
                  @Override
                  protected void initChannel(NioDatagramChannel channel) {
                    channel.pipeline().addLast(new DatagramFilter(), handler);
                  }
                });
    // Only a socket on the wildcard address hears broadcasts.
    return bound(
        name,
        "udp ",
        port,
        null,
        socket.bind(
            isLoopbackOnly()
                ? new InetSocketAddress(address, number(port))
                : new InetSocketAddress(number(port))));
  }

  private int number(Setting<Integer> port) {
    if (portOffset == ANY_PORTS) {
      return 0;
    }
    long number = (long) settings.get(port) + portOffset;
    if (number < 1 || number > 65535) {
      throw new BadInput(
          "--port-offset "
              + portOffset
              + " puts "
              + port.key()
              + " at "
              + number
              + ", outside 1 to 65535");
    }
    return (int) number;
  }

  private Endpoint bound(
      String name,
      String scheme,
      Setting<Integer> port,
      @Nullable Epoch epoch,
      ChannelFuture binding)
      throws IOException {
    if (!binding.awaitUninterruptibly().isSuccess()) {

      throw new IOException(
          name
              + " cannot listen on "
              + NetUtil.toAddressString(address)
              + " port "
              + number(port)
              + ": "
              + whyNotBound(port, binding.cause()),
          binding.cause());
    }
    int number = ((InetSocketAddress) binding.channel().localAddress()).getPort();
    return list(
        new Endpoint(
            name,
            scheme + NetUtil.toSocketAddressString(NetUtil.toAddressString(address), number),
            number,
            epoch));
  }

  /** Java has one exception for every cause, and the system's words depend on its language. */
  private String whyNotBound(Setting<Integer> port, Throwable failure) {
    if (!(failure instanceof BindException)) {
      return String.valueOf(failure.getMessage());
    }
    if (!NetworkSettings.canBind(address)) {
      return "that is not an address of this computer; correct --listen or "
          + NetworkSettings.LISTEN.key();
    }
    return "the port is in use"
        + (number(port) < NetworkSettings.FIRST_UNPRIVILEGED_PORT
            ? ", or needs root as it is below 1024"
            : "")
        + "; stop the other program, or use --port-offset or "
        + port.key();
  }

  /** Adds an endpoint that is not a socket to the list. */
  public Endpoint list(Endpoint endpoint) {
    endpoints.add(endpoint);
    return endpoint;
  }

  public List<Endpoint> endpoints() {
    return List.copyOf(endpoints);
  }

  public boolean isLoopbackOnly() {
    return address.isLoopbackAddress();
  }

  public BrowserGuard browserGuard() {
    return browserGuard;
  }

  public EventLoop loop() {
    return group.next();
  }

  /** The peer's address and port, as a caller's name. */
  public static String peer(Channel channel) {
    return channel.remoteAddress() instanceof InetSocketAddress peer
        ? NetUtil.toSocketAddressString(peer)
        : String.valueOf(channel.remoteAddress());
  }

  /** Has something done when the network closes. */
  public void onClose(Runnable closer) {
    closers.add(closer);
  }

  @Override
  public void close() {
    closers.forEach(Runnable::run);
    closers.clear();
    group.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private final class DatagramFilter extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      DatagramPacket packet = (DatagramPacket) message;
      if (peers.allows(packet.sender())) {
        context.fireChannelRead(packet);
      } else {
        packet.release();
      }
    }
  }

  /** One client's failure ends that client's connection and nothing else. */
  private static final class CloseOnError extends ChannelInboundHandlerAdapter {
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      if (!(cause instanceof IOException)) {
        LOG.warn("dropped {}", peer(context.channel()), cause);
      }
      context.close();
    }
  }
}
