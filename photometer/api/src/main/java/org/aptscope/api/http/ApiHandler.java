package org.aptscope.api.http;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.DefaultFileRegion;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.EmptyHttpHeaders;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.aptscope.core.Caller;
import org.aptscope.wire.net.HttpCodec;
import org.jspecify.annotations.Nullable;

/** One connection: a request at a time, judged by its head before its body is taken in. */
public final class ApiHandler extends SimpleChannelInboundHandler<HttpObject> {
  /** What all connections share. */
  public record Shared(
      ApiRoutes routes, AccessControl access, Semaphore uploads, Semaphore unsentBytes) {
    public Shared(ApiRoutes routes, AccessControl access) {
      this(
          routes,
          access,
          new Semaphore(ApiLimits.UPLOADS_AT_ONCE),
          new Semaphore(ApiLimits.UNSENT_BYTES));
    }
  }

  private record Arriving(
      ApiRoute route,
      RequestUri address,
      Caller caller,
      boolean mayChange,
      ByteArrayOutputStream body) {}

  private static final Duration LINGER = Duration.ofSeconds(2);

  private final Shared shared;
  private @Nullable Arriving arriving;
  private @Nullable Future<?> deadline;
  private boolean answering;
  private boolean last;
  private String allow = "";

  public ApiHandler(Shared shared) {
    this.shared = shared;
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    closeAfter(context, ApiLimits.REQUEST_TIME);
    context.fireChannelActive();
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    cancelDeadline();
    dropArriving();
    context.fireChannelInactive();
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    // Such as a flood of pipelined requests, which is the client's fault and not for the log.
    if (cause instanceof DecoderException) {
      context.close();
    } else {
      context.fireExceptionCaught(cause);
    }
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
    if (answering) {
      // A pipelining client repeats what is unanswered when the connection closes.
      last = true;
      return;
    }
    try {
      if (part.decoderResult().isFailure()) {
        throw unreadable(part.decoderResult().cause());
      }
      if (part instanceof HttpRequest head) {
        begin(context, head);
      }
      if (part instanceof HttpContent content && arriving != null) {
        take(context, arriving, content);
      }
    } catch (RuntimeException e) {
      dropArriving();
      answering = true;
      last = true;
      send(context, ApiException.of(e).reply());
    }
  }

  private static ApiException unreadable(Throwable cause) {
    return cause instanceof TooLongFrameException
        ? new ApiException(
            431,
            "too_large",
            "the request line may have "
                + ApiLimits.REQUEST_LINE_BYTES
                + " bytes, and the headers, at most "
                + HttpCodec.MOST_HEADERS
                + " of them, "
                + ApiLimits.HEADER_BYTES)
        : new ApiException(400, "invalid_value", "this is not an HTTP request");
  }

  private void begin(ChannelHandlerContext context, HttpRequest head) {
    last = !HttpUtil.isKeepAlive(head) || !head.protocolVersion().isKeepAliveDefault();
    shared.access.refuseForeignPages(head);
    RequestUri address = RequestUri.of(head.uri());
    allow = shared.routes.methods(address);
    String method = head.method().equals(HttpMethod.HEAD) ? "GET" : head.method().name();
    ApiRoute route = shared.routes.find(method, address);
    boolean mayChange = shared.access.admit(head, route);
    checkSize(route, HttpUtil.getContentLength(head, 0L));
    Caller caller =
        AccessControl.caller(
            head, address, ((SocketChannel) context.channel()).remoteAddress().getAddress());
    if (route.isUpload() && !shared.uploads.tryAcquire()) {
      throw ApiException.busy("files are being uploaded");
    }
    arriving = new Arriving(route, address, caller, mayChange, new ByteArrayOutputStream());
    if (HttpUtil.is100ContinueExpected(head)) {
      context.writeAndFlush(
          new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE));
    }
  }

  private static void checkSize(ApiRoute route, long bytes) {
    int most = route.isUpload() ? ApiLimits.UPLOAD_BYTES : ApiLimits.BODY_BYTES;
    if (bytes > most) {
      throw new ApiException(413, "too_large", "the body may have " + most / 1024 + " KiB at most");
    }
  }

  private void take(ChannelHandlerContext context, Arriving request, HttpContent content) {
    checkSize(request.route, (long) request.body.size() + content.content().readableBytes());
    request.body.writeBytes(ByteBufUtil.getBytes(content.content()));
    if (!(content instanceof LastHttpContent)) {
      return;
    }
    arriving = null;
    answering = true;
    // A task may take many minutes.
    cancelDeadline();
    request
        .route
        .call(request.caller, request.address, request.body.toByteArray(), request.mayChange)
        .thenAccept(
            reply -> {
              release(request);
              if (context.executor().inEventLoop()) {
                send(context, reply);
              } else {
                context.executor().execute(() -> send(context, reply));
              }
            });
  }

  private void send(ChannelHandlerContext context, ApiReply reply) {
    if (reply instanceof ApiReply.Stream stream) {
      context.writeAndFlush(ResponseHeaders.stream());
      stream.takeOver().accept(context.channel());
    } else if (reply instanceof ApiReply.Download download) {
      context.write(head(ResponseHeaders.download(download)));
      context.write(new DefaultFileRegion(download.file(), 0, download.size()));
      finish(context, LastHttpContent.EMPTY_LAST_CONTENT);
    } else {
      send(context, (ApiReply.Bytes) reply);
    }
  }

  private void send(ChannelHandlerContext context, ApiReply.Bytes reply) {
    int cost = reply.body().length > ApiLimits.SMALL_REPLY_BYTES ? reply.body().length : 0;
    if (!shared.unsentBytes.tryAcquire(cost)) {
      send(context, ApiException.busy("large replies are on their way").reply());
      return;
    }
    HttpResponse head = head(ResponseHeaders.of(reply));
    if (reply.status() == 405) {
      head.headers().set(HttpHeaderNames.ALLOW, allow);
    }
    // In one piece: a write that follows a large one looks like a client that does not read.
    FullHttpResponse whole =
        new DefaultFullHttpResponse(
            head.protocolVersion(),
            head.status(),
            Unpooled.wrappedBuffer(reply.body()),
            head.headers(),
            EmptyHttpHeaders.INSTANCE);
    finish(context, whole).addListener(sent -> shared.unsentBytes.release(cost));
  }

  private HttpResponse head(HttpResponse head) {
    HttpUtil.setKeepAlive(head, !last);
    return head;
  }

  private ChannelFuture finish(ChannelHandlerContext context, LastHttpContent end) {
    closeAfter(context, ApiLimits.REPLY_TIME);
    return context
        .writeAndFlush(end)
        .addListener(
            result -> {
              if (!result.isSuccess()) {
                context.close();
              } else if (last) {
                // Closing on unread input would reset the connection, and lose the reply.
                ((SocketChannel) context.channel()).shutdownOutput();
                closeAfter(context, LINGER);
              } else {
                answering = false;
                closeAfter(context, ApiLimits.REQUEST_TIME);
              }
            });
  }

  private void dropArriving() {
    if (arriving != null) {
      release(arriving);
      arriving = null;
    }
  }

  private void release(Arriving request) {
    if (request.route.isUpload()) {
      shared.uploads.release();
    }
  }

  private void closeAfter(ChannelHandlerContext context, Duration time) {
    cancelDeadline();
    if (context.channel().isActive()) {
      deadline =
          context
              .executor()
              .schedule(() -> context.close(), time.toMillis(), TimeUnit.MILLISECONDS);
    }
  }

  private void cancelDeadline() {
    if (deadline != null) {
      deadline.cancel(false);
    }
  }
}
