package org.aptscope.api.http;

import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;

/** The heads of replies, with what keeps a browser safe from users' text and other sites. */
final class ResponseHeaders {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
          + " connect-src 'self'; manifest-src 'self'; base-uri 'none'; form-action 'none';"
          + " frame-ancestors 'none'";

  private ResponseHeaders() {}

  static HttpResponse of(ApiReply.Bytes reply) {
    HttpResponse head = head(reply.status(), reply.type());
    head.headers().set("Content-Length", reply.body().length);
    if (reply.saveAs() != null) {
      saveAs(head, reply.saveAs());
    }
    if (reply.status() == 401) {
      head.headers().set("WWW-Authenticate", "Bearer");
    }
    return head;
  }

  static HttpResponse download(ApiReply.Download download) {
    HttpResponse head = head(200, download.type());
    head.headers().set("Content-Length", download.size());
    saveAs(head, download.name());
    return head;
  }

  private static void saveAs(HttpResponse head, String name) {
    String plain = name.replaceAll("[^A-Za-z0-9._+-]", "_");
    head.headers().set("Content-Disposition", "attachment; filename=\"" + plain + "\"");
  }

  static HttpResponse stream() {
    HttpResponse head = head(200, "text/event-stream");
    head.headers().set("Transfer-Encoding", "chunked");
    return head;
  }

  private static HttpResponse head(int status, String type) {
    HttpResponse head =
        new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(status));
    head.headers()
        .set("Content-Type", type)
        .set("Cache-Control", "no-store")
        .set("Content-Security-Policy", POLICY)
        .set("Cross-Origin-Resource-Policy", "same-origin")
        .set("X-Content-Type-Options", "nosniff");
    return head;
  }
}
