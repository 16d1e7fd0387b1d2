package org.aptscope.api.http;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.aptscope.api.json.JsonKey;
import org.aptscope.api.json.JsonSchemas;
import org.aptscope.api.json.JsonType;
import org.aptscope.api.json.SharedTypes;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** Writes the OpenAPI description of the routes. */
public final class OpenApiFile {
  private static final String INTRODUCTION =
      """
      Control of the Automatic Photometric Telescope, and its results.

      A name ends in its unit. Right ascension and declination are J2000 unless the name says
      otherwise; azimuth runs from north through east; times are UTC in ISO 8601, on the
      observatory's clock, which in a simulation is simulated.

      Every property listed for a reply is always there, and is null where it is unknown. Later
      versions may add routes, properties, events and enum values. A request with a field that is not
      listed is refused.

      The header `Aptscope-Client: NAME` names the caller in the log, and identifies its lock and its
      jogs. Without it the name is the caller's address.
      """;
  private static final String TOKEN =
      """
      The access token, in the file `api-token` of the server's home. Everything but a GET, stop and
      voltage-off needs it once the server listens beyond loopback. A wrong one is always refused.
      """;
  private static final String STATUSES =
      """
      400 bad input, 401 token, 403 another site's page, 404, 405, 409 refused by the
      observatory, 413 and 431 too large, 500, 503 busy.
      """;

  private final JsonSchemas schemas = new JsonSchemas();

  private OpenApiFile() {}

  public static String yaml(ApiRoutes routes) {
    DumperOptions options = new DumperOptions();
    options.setDereferenceAliases(true);
    options.setSplitLines(false);
    return new Yaml(options).dump(new OpenApiFile().document(routes));
  }

  private Map<String, Object> document(ApiRoutes routes) {
    Map<String, Map<String, Object>> paths = new LinkedHashMap<>();
    for (ApiRoute route : routes.all()) {
      String path = route.path().text();
      if (path.startsWith(ApiRoutes.BASE)) {
        paths
            .computeIfAbsent(
                path.substring(ApiRoutes.BASE.length()), first -> new LinkedHashMap<>())
            .put(route.method().toLowerCase(Locale.ROOT), operation(route));
      }
    }
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("openapi", "3.1.0");
    document.put(
        "info",
        map(
            "title",
            "aptscope native API",
            "version",
            "1",
            "license",
            map("name", "MIT", "identifier", "MIT"),
            "description",
            INTRODUCTION));
    document.put("servers", List.of(map("url", ApiRoutes.BASE)));
    document.put("security", List.of(map(), map("token", List.of())));
    document.put("paths", paths);
    document.put("components", components());
    return document;
  }

  private Map<String, Object> components() {
    Map<String, Object> responses = new LinkedHashMap<>();
    responses.put(
        "Done",
        map(
            "description",
            "Accepted; for a task, finished.",
            "content",
            json(schemas.of(SharedTypes.DONE))));
    responses.put(
        "Problem", map("description", STATUSES, "content", json(schemas.of(ApiException.JSON))));
    Map<String, Object> token = map("type", "http", "scheme", "bearer", "description", TOKEN);
    return map(
        "securitySchemes", map("token", token), "responses", responses, "schemas", schemas.named());
  }

  private Map<String, Object> operation(ApiRoute route) {
    RouteDescription description = route.description();
    Map<String, Object> operation = map("summary", description.summary);
    if (!description.details.isEmpty()) {
      operation.put("description", description.details);
    }
    if (route.makesSafe()) {
      operation.put("security", List.of());
    }
    addRequest(operation, route);
    if (!description.events.isEmpty()) {
      Map<String, Object> events = new LinkedHashMap<>();
      description.events.forEach((name, type) -> events.put(name, schemas.of(type)));
      operation.put("x-events", events);
    }
    operation.put(
        "responses",
        map("200", success(description), "default", map("$ref", "#/components/responses/Problem")));
    return operation;
  }

  /** The server takes a field from the query or the body; the file shows the usual place. */
  private void addRequest(Map<String, Object> operation, ApiRoute route) {
    RouteDescription description = route.description();
    List<String> variables = route.path().variables();
    List<Object> parameters = new ArrayList<>();
    for (String name : variables) {
      JsonKey field =
          description.fields.stream()
              .filter(one -> one.name().equals(name))
              .findFirst()
              .orElse(new JsonKey(name, JsonType.TEXT, false, true, ""));
      parameters.add(parameter(field, "path"));
    }
    boolean inQuery = !route.changes() || route.isUpload();
    List<JsonKey> fields =
        (inQuery ? description.allFields() : description.fields)
            .stream().filter(field -> !variables.contains(field.name())).toList();
    if (inQuery) {
      fields.forEach(field -> parameters.add(parameter(field, "query")));
    }
    if (!parameters.isEmpty()) {
      operation.put("parameters", parameters);
    }
    if (route.isUpload()) {
      String text =
          "The file's bytes as they are, in any encoding; at most "
              + ApiLimits.UPLOAD_BYTES / 1024
              + " KiB.";
      operation.put(
          "requestBody",
          map("description", text, "content", map("application/octet-stream", map())));
    } else if (!inQuery && (description.form != null || !fields.isEmpty())) {
      Map<String, Object> body = description.form == null ? map() : schemas.of(description.form);
      if (!fields.isEmpty()) {
        body.putAll(
            schemas.object(body.containsKey("properties") ? description.allFields() : fields));
      }
      operation.put("requestBody", map("content", json(body)));
    }
  }

  private Map<String, Object> parameter(JsonKey field, String place) {
    Map<String, Object> parameter = map("name", field.name(), "in", place);
    if (field.required()) {
      parameter.put("required", true);
    }
    if (!field.description().isEmpty()) {
      parameter.put("description", field.description());
    }
    parameter.put("schema", schemas.of(field.type()));
    return parameter;
  }

  private Map<String, Object> success(RouteDescription route) {
    if (route.mediaTypes.isEmpty() && route.reply == SharedTypes.DONE) {
      return map("$ref", "#/components/responses/Done");
    }
    Map<String, Object> content =
        route.mediaTypes.isEmpty() ? json(schemas.of(route.reply)) : map();
    route.mediaTypes.forEach(type -> content.put(type, map()));
    return map(
        "description",
        route.replyDescription.isEmpty() ? route.summary : route.replyDescription,
        "content",
        content);
  }

  private static Map<String, Object> json(Map<String, Object> schema) {
    return map("application/json", map("schema", schema));
  }

  /** Names and values in turn, kept in their order. */
  private static Map<String, Object> map(Object... entries) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < entries.length; i += 2) {
      map.put((String) entries[i], entries[i + 1]);
    }
    return map;
  }
}
