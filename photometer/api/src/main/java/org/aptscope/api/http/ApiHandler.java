package org.aptscope.api.http;

import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.aptscope.core.Caller;
import org.aptscope.wire.http.HttpReply;
import org.aptscope.wire.http.HttpService;
import org.aptscope.wire.http.RequestUri;

/**
 * The native API's side of every connection: it finds the route, checks access and limits memory.
 */
public final class ApiHandler implements HttpService {
  private final ApiRoutes routes;
  private final AccessControl access;
  private final Semaphore uploads = new Semaphore(ApiLimits.UPLOADS_AT_ONCE);
  private final Semaphore unsentBytes = new Semaphore(ApiLimits.UNSENT_BYTES);

  public ApiHandler(ApiRoutes routes, AccessControl access) {
    this.routes = routes;
    this.access = access;
  }

  @Override
  public Exchange begin(HttpRequest head, SocketChannel client) {
    RequestUri address = new RequestUri(head.uri());
    String method = head.method().equals(HttpMethod.HEAD) ? "GET" : head.method().name();
    ApiRoute route = routes.find(method, address);
    boolean mayChange = access.admit(head, route);
    Caller caller = AccessControl.caller(head, address, client.remoteAddress().getAddress());
    if (route.isUpload() && !uploads.tryAcquire()) {
      throw ApiException.busy("files are being uploaded");
    }
    return new Exchange() {
      @Override
      public int maxBodyBytes() {
        return route.isUpload() ? ApiLimits.UPLOAD_BYTES : ApiLimits.BODY_BYTES;
      }

      @Override
      public CompletableFuture<HttpReply> answer(byte[] body) {
        return route
            .call(caller, address, body, mayChange)
            .thenApply(
                reply -> {
                  release(route);
                  return toHttp(reply);
                });
      }

      @Override
      public void abandon() {
        release(route);
      }
    };
  }

  @Override
  public Exchange beginForbidden(String why) {
    throw new ApiException(ApiError.FOREIGN_ORIGIN, why);
  }

  @Override
  public HttpReply refusal(RuntimeException cause) {
    ApiException problem = ApiException.of(cause);
    HttpReply reply = toHttp(problem.reply());
    if (!problem.allowedMethods().isEmpty()) {
      reply.head().headers().set(HttpHeaderNames.ALLOW, problem.allowedMethods());
    }
    return reply;
  }

  private void release(ApiRoute route) {
    if (route.isUpload()) {
      uploads.release();
    }
  }

  private HttpReply toHttp(ApiReply reply) {
    if (reply instanceof ApiReply.Stream stream) {
      return new HttpReply.Streamed(ResponseHeaders.stream(), stream.takeOver());
    }
    if (reply instanceof ApiReply.Download download) {
      return new HttpReply.FromFile(
          ResponseHeaders.download(download), download.file(), download.size());
    }
    ApiReply.Bytes bytes = (ApiReply.Bytes) reply;
    int cost = bytes.body().length > ApiLimits.SMALL_REPLY_BYTES ? bytes.body().length : 0;
    if (!unsentBytes.tryAcquire(cost)) {
      return toHttp(ApiException.busy("large replies are on their way").reply());
    }
    return new HttpReply.InMemory(
        ResponseHeaders.of(bytes), bytes.body(), () -> unsentBytes.release(cost));
  }
}
