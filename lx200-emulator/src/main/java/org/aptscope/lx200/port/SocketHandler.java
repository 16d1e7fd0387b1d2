package org.aptscope.lx200.port;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import org.aptscope.core.Subscription;

/** Serves a protocol on one TCP connection. */
public final class SocketHandler extends SimpleChannelInboundHandler<ByteBuf> {
  private final EmulatorClient client;

  private SocketHandler(EmulatorClient client) {
    this.client = client;
  }

  public static void attach(
      ChannelPipeline pipeline, EmulatorPort port, CommandProtocol commandSet) {
    Channel channel = pipeline.channel();
    takeTurns(channel);
    InetSocketAddress peer = (InetSocketAddress) channel.remoteAddress();
    EmulatorClient client =
        new EmulatorClient(port, commandSet, NetUtil.toAddressString(peer.getAddress()));
    Subscription listing = port.observatory().clients().join(client.caller(), channel::close);
    channel
        .closeFuture()
        .addListener(
            closed -> {
              listing.close();
              client.left();
            });
    pipeline.addLast(new SocketHandler(client));
  }

  /** Small reads let the other clients of the one event loop have their turn during a flood. */
  public static void takeTurns(Channel channel) {
    channel
        .config()
        .setRecvByteBufAllocator(
            new FixedRecvByteBufAllocator(EmulatorClient.CHUNK_BYTES).maxMessagesPerRead(1));
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
    CompletableFuture<String> replies = client.hear(bytes.toString(StandardCharsets.ISO_8859_1));
    if (!replies.isDone()) {
      // This also holds back the end of input, so a client that closed its half gets its reply.
      context.channel().config().setAutoRead(false);
    }
    replies.whenComplete(
        (reply, failure) -> {
          if (failure == null) {
            send(context, reply);
          } else {
            context.fireExceptionCaught(failure);
          }
        });
  }

  private static void send(ChannelHandlerContext context, String reply) {
    if (!reply.isEmpty()) {
      context.writeAndFlush(Unpooled.wrappedBuffer(reply.getBytes(StandardCharsets.ISO_8859_1)));
    }
    if (context.channel().isWritable()) {
      context.channel().config().setAutoRead(true);
    } else {
      context.close();
    }
  }
}
