package org.aptscope.benchmark.server;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import org.aptscope.testbed.probe.ListedEndpoints;

/** The baseline for Alpaca: a bare Netty handler that gives every request the same reply. */
final class ConstantServer extends SimpleChannelInboundHandler<LastHttpContent> {
  private static final byte[] REPLY =
      ("{\"Value\":1.9876543210987654,\"ClientTransactionID\":1000,\"ServerTransactionID\":1000,"
              + "\"ErrorNumber\":0,\"ErrorMessage\":\"\"}")
          .getBytes(StandardCharsets.US_ASCII);

  public static void main(String[] arguments) {
    Channel listening =
        new ServerBootstrap()
            .group(new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory()))
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childHandler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    channel.pipeline().addLast(new HttpServerCodec(), new ConstantServer());
                  }
                })
            .bind(NetUtil.LOCALHOST4, 0)
            .syncUninterruptibly()
            .channel();
    int port = ((InetSocketAddress) listening.localAddress()).getPort();
    System.out.println("  Alpaca http://127.0.0.1:" + port + "\n" + ListedEndpoints.READY);
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, LastHttpContent end) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1, HttpResponseStatus.OK, Unpooled.wrappedBuffer(REPLY));
    response
        .headers()
        .set(HttpHeaderNames.CONTENT_TYPE, HttpHeaderValues.APPLICATION_JSON)
        .setInt(HttpHeaderNames.CONTENT_LENGTH, REPLY.length);
    context.writeAndFlush(response);
  }
}
