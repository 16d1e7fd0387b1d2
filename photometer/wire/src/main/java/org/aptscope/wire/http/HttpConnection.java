package org.aptscope.wire.http;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.DefaultFileRegion;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.PrematureChannelClosureException;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.EmptyHttpHeaders;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.aptscope.wire.http.UnreadableRequest.Reason;
import org.aptscope.wire.net.BrowserGuard;
import org.jspecify.annotations.Nullable;

/**
 * One connection. Each request is judged by its head before its body is taken in, and they are
 * answered one at a time, in order.
 */
public final class HttpConnection extends SimpleChannelInboundHandler<HttpObject> {
  private record Request(
      HttpService.Exchange exchange, ByteArrayOutputStream body, boolean keepAlive) {}

  /** Stands in the queue for a request that was refused, so that its reply keeps its turn. */
  private record RefusedExchange(HttpService service, RuntimeException cause)
      implements HttpService.Exchange {
    @Override
    public int maxBodyBytes() {
      return 0;
    }

    @Override
    public CompletableFuture<HttpReply> answer(byte[] body) {
      return CompletableFuture.completedFuture(service.refusal(cause));
    }
  }

  private static final Duration LINGER = Duration.ofSeconds(2);

  private final SocketChannel channel;
  private final HttpLimits limits;
  private final BrowserGuard guard;
  private final Supplier<? extends HttpService> service;
  private final CloseTimer timer;
  private final Deque<Request> waiting = new ArrayDeque<>();
  private @Nullable Request arriving;
  private boolean answering;
  private boolean ignoringInput;
  private boolean closeAfterReply;
  private int readTogether;

  private HttpConnection(
      SocketChannel channel,
      HttpLimits limits,
      BrowserGuard guard,
      Supplier<? extends HttpService> service) {
    this.channel = channel;
    this.limits = limits;
    this.guard = guard;
    this.service = service;
    timer = new CloseTimer(channel);
  }

  /** The service is not asked for until a request has been read. */
  public static void install(
      ChannelPipeline pipeline,
      HttpLimits limits,
      BrowserGuard guard,
      Supplier<? extends HttpService> service) {
    pipeline.addLast(
        HttpCodec.limitedTo(limits.lineBytes(), limits.headerBytes()),
        new HttpConnection((SocketChannel) pipeline.channel(), limits, guard, service));
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    timer.closeAfter(limits.requestTime());
    context.fireChannelActive();
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    timer.cancel();
    abandonArriving();
    while (!waiting.isEmpty()) {
      waiting.remove().exchange.abandon();
    }
    context.fireChannelInactive();
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    readTogether = 0;
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    // Such as a flood of pipelined requests, which is the client's fault and not for the log.
    if (cause instanceof DecoderException || cause instanceof PrematureChannelClosureException) {
      context.close();
    } else {
      context.fireExceptionCaught(cause);
    }
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
    if (answering && limits.pipelined() == 0) {
      ignoringInput = true;
      closeAfterReply = true;
    }
    if (ignoringInput || !channel.isActive()) {
      return;
    }
    try {
      if (part.decoderResult().isFailure()) {
        throw unreadable(part.decoderResult().cause());
      }
      if (part instanceof HttpRequest head) {
        begin(head);
      }
      if (part instanceof HttpContent content && arriving != null) {
        take(arriving, content);
      }
    } catch (RuntimeException e) {
      abandonArriving();
      enqueue(
          new Request(new RefusedExchange(service.get(), e), new ByteArrayOutputStream(), false));
    }
    answerNext();
  }

  private UnreadableRequest unreadable(Throwable cause) {
    return cause instanceof TooLongFrameException
        ? new UnreadableRequest(
            Reason.HEAD_TOO_LARGE,
            "the request line may have "
                + limits.lineBytes()
                + " bytes, and the headers, at most "
                + HttpLimits.MOST_HEADERS
                + " of them, "
                + limits.headerBytes())
        : new UnreadableRequest(Reason.NOT_HTTP, "this is not an HTTP request");
  }

  private void begin(HttpRequest head) {
    boolean keepAlive =
        HttpUtil.isKeepAlive(head)
            && (limits.keepsHttp10Alive() || head.protocolVersion().isKeepAliveDefault());
    Optional<String> objection = guard.objection(head);
    HttpService.Exchange exchange =
        objection.isPresent()
            ? service.get().beginForbidden(objection.get())
            : service.get().begin(head, channel);
    arriving = new Request(exchange, new ByteArrayOutputStream(), keepAlive);
    checkSize(exchange, HttpUtil.getContentLength(head, 0L));
    if (HttpUtil.is100ContinueExpected(head)) {
      channel.writeAndFlush(
          new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE));
    }
  }

  private static void checkSize(HttpService.Exchange exchange, long bytes) {
    if (bytes > exchange.maxBodyBytes()) {
      throw new UnreadableRequest(
          Reason.BODY_TOO_LARGE,
          "the body may have " + exchange.maxBodyBytes() / 1024 + " KiB at most");
    }
  }

  private void take(Request request, HttpContent content) {
    checkSize(request.exchange, (long) request.body.size() + content.content().readableBytes());
    request.body.writeBytes(ByteBufUtil.getBytes(content.content()));
    if (content instanceof LastHttpContent) {
      arriving = null;
      enqueue(request);
    }
  }

  private void abandonArriving() {
    if (arriving != null) {
      arriving.exchange.abandon();
      arriving = null;
    }
  }

  private void enqueue(Request request) {
    ignoringInput = !request.keepAlive;
    waiting.add(request);
    if (limits.pipelined() > 0 && Math.max(waiting.size(), ++readTogether) > limits.pipelined()) {
      channel.close();
    }
  }

  private void answerNext() {
    if (answering || waiting.isEmpty() || !channel.isActive()) {
      return;
    }
    Request request = waiting.remove();
    answering = true;
    closeAfterReply = !request.keepAlive;
    // A task or a blocking slew may take many minutes.
    timer.suspend();
    CompletableFuture<HttpReply> reply = request.exchange.answer(request.body.toByteArray());
    if (reply.isDone()) {
      send(reply.join());
    } else {
      reply.thenAcceptAsync(this::send, channel.eventLoop());
    }
  }

  private void send(HttpReply reply) {
    HttpResponse head = reply.head();
    if (reply instanceof HttpReply.Streamed stream) {
      channel.writeAndFlush(head);
      stream.takeOver().accept(channel);
      return;
    }
    if (closeAfterReply) {
      head.headers().set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
    } else if (limits.keepsHttp10Alive()) {
      // Otherwise an HTTP/1.0 client would wait for the connection to close.
      head.headers().set(HttpHeaderNames.CONNECTION, HttpHeaderValues.KEEP_ALIVE);
    }
    timer.closeAfter(limits.replyTime());
    if (reply instanceof HttpReply.FromFile download) {
      channel.write(head);
      channel.write(new DefaultFileRegion(download.file(), 0, download.size()));
      channel
          .writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT)
          .addListener(result -> sent(result.isSuccess()));
      return;
    }
    HttpReply.InMemory whole = (HttpReply.InMemory) reply;
    // In one piece: a write that follows a large one looks like a client that does not read.
    channel
        .writeAndFlush(
            new DefaultFullHttpResponse(
                head.protocolVersion(),
                head.status(),
                Unpooled.wrappedBuffer(whole.body()),
                head.headers(),
                EmptyHttpHeaders.INSTANCE))
        .addListener(
            result -> {
              whole.afterwards().run();
              sent(result.isSuccess());
            });
  }

  private void sent(boolean success) {
    if (!success) {
      channel.close();
    } else if (closeAfterReply) {
      // Closing on unread input would reset the connection, and lose the reply.
      channel.shutdownOutput();
      timer.closeAfter(LINGER);
    } else {
      answering = false;
      timer.closeAfter(limits.requestTime());
      answerNext();
    }
  }
}
