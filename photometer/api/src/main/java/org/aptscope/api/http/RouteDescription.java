package org.aptscope.api.http;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.aptscope.api.json.JsonKey;
import org.aptscope.api.json.JsonType;
import org.aptscope.api.json.SharedTypes;
import org.jspecify.annotations.Nullable;

/** What the OpenAPI file says of a route, as {@link ApiRoute} gathers it. */
final class RouteDescription {
  final String summary;
  final List<JsonKey> fields = new ArrayList<>();
  String details = "";

  /** An object whose keys are fields of the request too. */
  @Nullable JsonType<?> form;

  /** The reply's JSON, unless {@link #mediaTypes} lists what it is instead. */
  JsonType<?> reply = SharedTypes.DONE;

  String replyDescription = "";
  List<String> mediaTypes = List.of();
  Map<String, JsonType<?>> events = Map.of();

  RouteDescription(String summary) {
    this.summary = summary;
  }

  /** The form's fields, then the route's own. */
  List<JsonKey> allFields() {
    return form == null ? fields : Stream.concat(form.keys().stream(), fields.stream()).toList();
  }
}
