package org.aptscope.wire.http;

import io.netty.handler.codec.http.QueryStringDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.aptscope.astro.BadInput;
import org.jspecify.annotations.Nullable;

/** A request's path and query. Each is decoded only if it is asked for; a bad one is a BadInput. */
public final class RequestUri {
  /** Further fields are ignored. No route has nearly so many. */
  private static final int MOST_FIELDS = 64;

  private final String rawPath;
  private final String rawQuery;
  private @Nullable List<String> segments;
  private @Nullable Map<String, List<String>> query;

  public RequestUri(String uri) {
    int fragment = uri.indexOf('#');
    int end = fragment < 0 ? uri.length() : fragment;
    int mark = uri.indexOf('?');
    boolean hasQuery = mark >= 0 && mark < end;
    rawPath = uri.substring(0, hasQuery ? mark : end);
    rawQuery = hasQuery ? uri.substring(mark + 1, end) : "";
  }

  /** The path as it was sent. */
  public String rawPath() {
    return rawPath;
  }

  public String path() {
    return String.join("/", segments());
  }

  List<String> segments() {
    if (segments == null) {
      try {
        // Split first, as a star's name may hold a slash; and BD+69 keeps its plus.
        segments =
            Arrays.stream(rawPath.split("/", -1))
                .map(segment -> QueryStringDecoder.decodeComponent(segment.replace("+", "%2B")))
                .toList();
      } catch (IllegalArgumentException e) {
        throw notEncoded(e);
      }
    }
    return segments;
  }

  public Map<String, List<String>> query() {
    if (query == null) {
      query = decodeFields(rawQuery);
    }
    return query;
  }

  /** The fields of a query, or of a form that was sent as a body. */
  public static Map<String, List<String>> decodeFields(String text) {
    try {
      return new QueryStringDecoder(text, StandardCharsets.UTF_8, false, MOST_FIELDS, true)
          .parameters();
    } catch (IllegalArgumentException e) {
      throw notEncoded(e);
    }
  }

  private static BadInput notEncoded(IllegalArgumentException cause) {
    return new BadInput("the address is not percent-encoded properly; a % is written %25", cause);
  }
}
