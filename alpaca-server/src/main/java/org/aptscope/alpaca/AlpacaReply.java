package org.aptscope.alpaca;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.nio.charset.StandardCharsets;

/** What is sent back. */
final class AlpacaReply {
  private final HttpResponseStatus status;
  private final String type;
  private final byte[] body;

  private AlpacaReply(HttpResponseStatus status, String type, byte[] body) {
    this.status = status;
    this.type = type;
    this.body = body;
  }

  static AlpacaReply json(Object value) {
    return new AlpacaReply(
        HttpResponseStatus.OK, "application/json; charset=utf-8", AlpacaJson.bytes(value));
  }

  static AlpacaReply page(String html) {
    return new AlpacaReply(
        HttpResponseStatus.OK, "text/html; charset=utf-8", html.getBytes(StandardCharsets.UTF_8));
  }

  static AlpacaReply plain(HttpResponseStatus status, String text) {
    return new AlpacaReply(
        status, "text/plain; charset=utf-8", (text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  FullHttpResponse toHttp() {
    FullHttpResponse response =
        new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
    response
        .headers()
        .set(HttpHeaderNames.CONTENT_TYPE, type)
        .setInt(HttpHeaderNames.CONTENT_LENGTH, body.length)
        .set(HttpHeaderNames.CACHE_CONTROL, "no-store");
    if (type.startsWith("text/")) {
      response
          .headers()
          .set("x-content-type-options", "nosniff")
          .set(
              HttpHeaderNames.CONTENT_SECURITY_POLICY,
              "default-src 'none'; style-src 'unsafe-inline'");
    }
    return response;
  }
}
