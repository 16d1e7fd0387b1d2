package org.aptscope.app.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/**
 * Flattens an OpenAPI document into what a client sees, so that the names of its schemas and their
 * arrangement make no difference. Events are read from an operation's {@code x-events}.
 */
final class OpenApi {
  private final JsonNode document;
  private final Set<String> entries = new TreeSet<>();
  private final Set<String> openReferences = new HashSet<>();

  private OpenApi(JsonNode document) {
    this.document = document;
  }

  static Set<String> entries(String yaml) {
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    OpenApi api = new OpenApi(new ObjectMapper().valueToTree(new Yaml(options).load(yaml)));
    String base = api.document.at("/servers/0/url").asText().replaceFirst("/$", "");
    for (var path : api.document.path("paths").properties()) {
      // A path parameter's name is never sent.
      String template = base + path.getKey().replaceAll("\\{[^}]*}", "{}");
      JsonNode item = api.resolve(path.getValue());
      for (String method : List.of("get", "post", "put", "patch", "delete")) {
        if (item.has(method)) {
          String route = method.toUpperCase(Locale.ROOT) + " " + template;
          api.addParameters(route, item);
          api.addOperation(route, item.get(method));
        }
      }
    }
    return api.entries;
  }

  private void addOperation(String route, JsonNode operation) {
    entries.add(route);
    addParameters(route, operation);
    addBody(route + " request", operation.path("requestBody"));
    for (var response : operation.path("responses").properties()) {
      // Errors have one form on every route, so they are listed once.
      boolean success = response.getKey().startsWith("2");
      addBody(success ? route + " reply " + response.getKey() : "error", response.getValue());
    }
    for (var event : operation.path("x-events").properties()) {
      entries.add("event " + event.getKey());
      addSchema("event " + event.getKey() + " ", event.getValue());
    }
  }

  private void addParameters(String route, JsonNode owner) {
    for (JsonNode listed : owner.path("parameters")) {
      JsonNode parameter = resolve(listed);
      String place = parameter.path("in").asText();
      String name = route + " " + place;
      if (!place.equals("path")) {
        name += " " + parameter.path("name").asText();
        entries.add(name);
      }
      addSchema(name, parameter.path("schema"));
    }
  }

  private void addBody(String name, JsonNode body) {
    for (var content : resolve(body).path("content").properties()) {
      entries.add(name + " " + content.getKey());
      addSchema(name + " ", content.getValue().path("schema"));
    }
  }

  private void addSchema(String path, JsonNode schema) {
    if (!schema.isObject()) {
      return;
    }
    String reference = schema.path("$ref").asText();
    // A schema may contain itself.
    if (!reference.isEmpty() && openReferences.add(reference)) {
      addSchema(path, document.at(reference.substring(1)));
      openReferences.remove(reference);
    }
    for (String combination : List.of("allOf", "anyOf", "oneOf")) {
      schema.path(combination).forEach(part -> addSchema(path, part));
    }
    for (var property : schema.path("properties").properties()) {
      String key = path + "." + property.getKey();
      entries.add(key);
      addSchema(key, property.getValue());
    }
    addSchema(path + "[]", schema.path("items"));
    addSchema(path + ".*", schema.path("additionalProperties"));
    schema.path("enum").forEach(value -> addValue(path, value));
    addValue(path, schema.path("const"));
  }

  private void addValue(String path, JsonNode value) {
    if (value.isValueNode() && !value.isNull()) {
      entries.add(path + " = " + value.asText());
    }
  }

  private JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? resolve(document.at(node.get("$ref").asText().substring(1))) : node;
  }
}
