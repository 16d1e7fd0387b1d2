package org.aptscope.api.http;

import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.aptscope.astro.BadInput;

/** A request's path and query, decoded. */
public record RequestUri(List<String> segments, Map<String, List<String>> query) {
  public static RequestUri of(String uri) {
    try {
      QueryStringDecoder decoder =
          QueryStringDecoder.builder()
              .semicolonIsNormalChar(true)
              .maxParams(ApiLimits.QUERY_FIELDS)
              .build(uri);
      // Split first, as a star's name may hold a slash; and BD+69 keeps its plus.
      List<String> segments =
          Arrays.stream(decoder.rawPath().split("/", -1))
              .map(segment -> QueryStringDecoder.decodeComponent(segment.replace("+", "%2B")))
              .toList();
      return new RequestUri(segments, decoder.parameters());
    } catch (IllegalArgumentException e) {
      throw new BadInput("the address is not percent-encoded properly; a % is written %25", e);
    }
  }

  String path() {
    return String.join("/", segments);
  }
}
