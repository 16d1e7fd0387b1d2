package org.aptscope.alpaca;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.DatagramPacket;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells clients that broadcast for Alpaca servers which port to use. */
final class AlpacaDiscovery extends SimpleChannelInboundHandler<DatagramPacket> {
  private static final Logger LOG = LoggerFactory.getLogger(AlpacaDiscovery.class);
  private static final String QUESTION = "alpacadiscovery1";
  private static final String IPV6_GROUP = "ff12::a1:9aca";

  private final String answer;
  private final boolean everywhere;

  /** {@code everywhere} says that the HTTP port is open on every interface, IPv6 included. */
  AlpacaDiscovery(int port, boolean everywhere) {
    answer = "{\"AlpacaPort\":" + port + "}";
    this.everywhere = everywhere;
  }

  @Override
  public void channelActive(ChannelHandlerContext context) throws SocketException {
    if (everywhere) {
      // IPv6 has no broadcast. An interface that cannot join is still found over IPv4.
      InetSocketAddress group = new InetSocketAddress(IPV6_GROUP, 0);
      NetworkInterface.networkInterfaces()
          .filter(link -> link.inetAddresses().anyMatch(Inet6Address.class::isInstance))
          .forEach(link -> ((DatagramChannel) context.channel()).joinGroup(group, link));
    }
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
    // The standard reserves the bytes after the question for later versions.
    if (packet.content().toString(StandardCharsets.ISO_8859_1).startsWith(QUESTION)
        && context.channel().isWritable()) {
      context.writeAndFlush(
          new DatagramPacket(
              Unpooled.copiedBuffer(answer, StandardCharsets.US_ASCII), packet.sender()));
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    LOG.debug("discovery goes on after a fault", cause);
  }
}
