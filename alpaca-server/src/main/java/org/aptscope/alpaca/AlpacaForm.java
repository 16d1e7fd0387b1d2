package org.aptscope.alpaca;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.aptscope.astro.BadInput;
import org.aptscope.wire.http.RequestUri;

/**
 * A request's parameters. A GET has them in its query, where names ignore case; a PUT has them in
 * its body, where case matters.
 */
final class AlpacaForm {

  private final Map<String, List<String>> values;

  AlpacaForm(boolean put, RequestUri uri, byte[] body) {
    try {
      if (put) {
        values = RequestUri.decodeFields(new String(body, StandardCharsets.UTF_8));
      } else {
        values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        values.putAll(uri.query());
      }
    } catch (BadInput e) {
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
