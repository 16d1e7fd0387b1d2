package org.aptscope.alpaca;

import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A request's parameters. A GET's are in its query, in any case; a PUT's in its body, exactly. */
final class AlpacaForm {
  private static final int MOST_PARAMETERS = 64;

  private final Map<String, List<String>> values;

  AlpacaForm(FullHttpRequest request) {
    boolean put = request.method().equals(HttpMethod.PUT);
    String text = put ? request.content().toString(StandardCharsets.UTF_8) : request.uri();
    values = put ? new HashMap<>() : new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    try {
      values.putAll(
          new QueryStringDecoder(text, StandardCharsets.UTF_8, !put, MOST_PARAMETERS, true)
              .parameters());
    } catch (IllegalArgumentException e) {
      throw new BadRequestException("the parameters are not URL-encoded; a % is written %25");
    }
  }

  <T> Optional<T> find(Parameter<T> parameter) {
    List<String> given = values.get(parameter.name());
    if (given == null) {
      return Optional.empty();
    }
    Optional<T> value = parameter.parser().apply(given.get(0).strip());
    if (value.isEmpty()) {
      throw new BadRequestException(
          parameter.name()
              + " takes "
              + parameter.example()
              + ", not "
              + BadRequestException.quote(given.get(0)));
    }
    return value;
  }

  <T> T get(Parameter<T> parameter) {
    return find(parameter)
        .orElseThrow(
            () ->
                new BadRequestException(
                    parameter.name() + " is missing; a PUT has it in its body, in just that case"));
  }
}
