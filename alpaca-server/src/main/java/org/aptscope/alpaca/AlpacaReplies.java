package org.aptscope.alpaca;

import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.nio.charset.StandardCharsets;
import org.aptscope.wire.http.HttpReply;

/** The three kinds of reply, with their headers. */
final class AlpacaReplies {
  private AlpacaReplies() {}

  static HttpReply json(Object value) {
    return reply(HttpResponseStatus.OK, "application/json; charset=utf-8", AlpacaJson.bytes(value));
  }

  static HttpReply page(String html) {
    return text(HttpResponseStatus.OK, "text/html; charset=utf-8", html);
  }

  static HttpReply plain(HttpResponseStatus status, String text) {
    return text(status, "text/plain; charset=utf-8", text + "\n");
  }

  private static HttpReply text(HttpResponseStatus status, String type, String text) {
    HttpReply reply = reply(status, type, text.getBytes(StandardCharsets.UTF_8));
    reply
        .head()
        .headers()
        .set("x-content-type-options", "nosniff")
        .set(
            HttpHeaderNames.CONTENT_SECURITY_POLICY,
            "default-src 'none'; style-src 'unsafe-inline'");
    return reply;
  }

  private static HttpReply reply(HttpResponseStatus status, String type, byte[] body) {
    HttpResponse head = new DefaultHttpResponse(HttpVersion.HTTP_1_1, status);
    head.headers()
        .set(HttpHeaderNames.CONTENT_TYPE, type)
        .setInt(HttpHeaderNames.CONTENT_LENGTH, body.length)
        .set(HttpHeaderNames.CACHE_CONTROL, "no-store");
    return new HttpReply.InMemory(head, body);
  }
}
