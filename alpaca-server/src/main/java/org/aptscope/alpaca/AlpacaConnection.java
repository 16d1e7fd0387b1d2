package org.aptscope.alpaca;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.handler.codec.PrematureChannelClosureException;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.aptscope.wire.net.HttpCodec;

/** One HTTP connection: its limits, and its replies in the order of its requests. */
final class AlpacaConnection extends ChannelInboundHandlerAdapter {
  static final int MAX_LINE_BYTES = 2048;
  static final int MAX_HEADER_BYTES = 8192;
  static final int MAX_BODY_BYTES = 8192;
  static final int MAX_PIPELINED = 8;
  private static final int UNREAD_BYTES = 32 * 1024;
  private static final int IDLE_SECONDS = 120;

  private final Channel channel;
  private final Supplier<AlpacaHandler> dispatcher;
  private final String address;
  private final Deque<FullHttpRequest> waiting = new ArrayDeque<>();
  private boolean answering;
  private int readTogether;

  private AlpacaConnection(Channel channel, Supplier<AlpacaHandler> dispatcher) {
    this.channel = channel;
    this.dispatcher = dispatcher;
    address = NetUtil.toAddressString(((InetSocketAddress) channel.remoteAddress()).getAddress());
  }

  static void install(ChannelPipeline pipeline, Supplier<AlpacaHandler> dispatcher) {
    Channel channel = pipeline.channel();
    channel.config().setWriteBufferWaterMark(new WriteBufferWaterMark(1024, UNREAD_BYTES));

    // Small reads, so that one client's flood is a short turn of the loop that all share.
    channel.config().setRecvByteBufAllocator(new FixedRecvByteBufAllocator(2048));
    HttpObjectAggregator bodies = new HttpObjectAggregator(MAX_BODY_BYTES, true);
    // Each piece of a body holds on to the whole buffer that it was read into.
    bodies.setMaxCumulationBufferComponents(2);
    pipeline.addLast(
        HttpCodec.limitedTo(MAX_LINE_BYTES, MAX_HEADER_BYTES),
        bodies,
        new IdleStateHandler(0, 0, IDLE_SECONDS),
        new AlpacaConnection(channel, dispatcher));
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    waiting.add((FullHttpRequest) message);
    if (waiting.size() > MAX_PIPELINED || ++readTogether > MAX_PIPELINED) {
      hangUp();
    }
    answerNext();
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    readTogether = 0;
  }

  private void answerNext() {
    while (!answering && !waiting.isEmpty()) {
      FullHttpRequest request = waiting.remove();
      try {
        if (channel.isActive()) {
          answer(request);
        }
      } finally {
        request.release();
      }
    }
  }

  private void answer(FullHttpRequest request) {
    if (request.decoderResult().isFailure()) {
      send(
          AlpacaReply.plain(
              HttpResponseStatus.BAD_REQUEST, "this is not HTTP, or its head is over the limit"),
          false);
      return;
    }
    boolean keepAlive = HttpUtil.isKeepAlive(request);
    CompletableFuture<AlpacaReply> reply =
        dispatcher.get().answer(request, address, () -> !channel.isActive());
    if (reply.isDone()) {
      send(reply.join(), keepAlive);
      return;
    }
    answering = true;
    reply.thenAcceptAsync(
        late -> {
          answering = false;
          send(late, keepAlive);
          answerNext();
        },
        channel.eventLoop());
  }

  private void send(AlpacaReply reply, boolean keepAlive) {
    FullHttpResponse response = reply.toHttp();
    if (keepAlive) {
      // Said outright for the sake of HTTP/1.0 clients, which would wait for the end otherwise.
      channel.writeAndFlush(withConnection(response, "keep-alive"));
    } else {
      answering = true;
      channel
          .writeAndFlush(withConnection(response, "close"))
          .addListener(ChannelFutureListener.CLOSE);
    }
  }

  private static FullHttpResponse withConnection(FullHttpResponse response, String value) {
    response.headers().set(HttpHeaderNames.CONNECTION, value);
    return response;
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    if (!channel.isWritable()) {
      hangUp();
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    // A blocking slew may well be silent for longer.
    if (event instanceof IdleStateEvent && !answering) {
      hangUp();
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (cause instanceof PrematureChannelClosureException) {
      hangUp();
    } else {
      context.fireExceptionCaught(cause);
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    hangUp();
  }

  private void hangUp() {
    while (!waiting.isEmpty()) {
      waiting.remove().release();
    }
    channel.close();
  }
}
