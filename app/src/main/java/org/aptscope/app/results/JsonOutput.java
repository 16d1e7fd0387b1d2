package org.aptscope.app.results;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.aptscope.files.Csv;
import org.jspecify.annotations.Nullable;

/** An object for {@code --json}: keys in order, numbers rounded, and null for what is unknown. */
final class JsonOutput {
  final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  JsonOutput put(String key, @Nullable Object value) {
    fields.put(key, value);
    return this;
  }

  JsonOutput put(String key, double value, int decimals) {
    return put(key, Double.isFinite(value) ? new BigDecimal(Csv.number(value, decimals)) : null);
  }
}
