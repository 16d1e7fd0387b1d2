package org.aptscope.wire.http;

import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpHeadersFactory;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.TooLongHttpHeaderException;

/** HTTP with a bounded head. Bytes alone are no bound: a tiny header costs 30 times its size. */
final class HttpCodec {

  private static final HttpHeadersFactory COUNTED =
      new HttpHeadersFactory() {
        @Override
        public HttpHeaders newHeaders() {
          return new Counted();
        }

        @Override
        public HttpHeaders newEmptyHeaders() {
          return new Counted();
        }
      };

  private HttpCodec() {}

  /** A head past a limit is passed on as a request whose decoding failed. */
  static HttpServerCodec limitedTo(int lineBytes, int headerBytes) {
    return new HttpServerCodec(
        new HttpDecoderConfig()
            .setMaxInitialLineLength(lineBytes)
            .setMaxHeaderSize(headerBytes)
            .setHeadersFactory(COUNTED)
            .setTrailersFactory(COUNTED));
  }

  private static final class Counted extends DefaultHttpHeaders {
    @Override
    public HttpHeaders add(CharSequence name, Object value) {
      if (size() >= HttpLimits.MOST_HEADERS) {
        throw new TooLongHttpHeaderException("more than " + HttpLimits.MOST_HEADERS + " headers");
      }
      return super.add(name, value);
    }
  }
}
