package org.aptscope.api.json;

/**
 * One key of a reply, or one field of a request.
 *
 * @param required whether a request must have it; a reply always has every key
 * @param description empty if the name says it all
 */
public record JsonKey(
    String name, JsonType<?> type, boolean nullable, boolean required, String description) {}
