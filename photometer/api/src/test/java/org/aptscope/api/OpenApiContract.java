package org.aptscope.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/**
 * The {@code openapi.yaml} that a server gives, read strictly: a reply has every listed property
 * and no other.
 */
final class OpenApiContract {
  private final JsonNode file;
  private final JsonNode strictComponents;
  private final Map<JsonNode, JsonSchema> schemas = new ConcurrentHashMap<>();

  OpenApiContract(String yaml) {
    LoaderOptions options = new LoaderOptions();
    options.setAllowDuplicateKeys(false);
    options.setMaxAliasesForCollections(0);
    file = new ObjectMapper().valueToTree(new Yaml(options).load(yaml));
    strictComponents = strict(file.get("components").deepCopy());
  }

  JsonNode file() {
    return file;
  }

  /** By names such as "POST /mount/goto". */
  Map<String, JsonNode> operations() {
    Map<String, JsonNode> operations = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> path : file.get("paths").properties()) {
      for (String method : List.of("GET", "POST", "PUT", "DELETE")) {
        JsonNode operation = path.getValue().get(method.toLowerCase(Locale.ROOT));
        if (operation != null) {
          operations.put(method + " " + path.getKey(), operation);
        }
      }
    }
    return operations;
  }

  String operationOf(String method, String uri) {
    String request = method + " " + uri.replaceFirst("\\?.*", "");
    return operations().keySet().stream()
        .filter(name -> request.matches(name.replaceAll("\\{\\w+}", "[^/]+")))
        .findFirst()
        .orElseThrow(() -> new AssertionError(request + " is not in openapi.yaml"));
  }

  /** The names of its query parameters and of its body's properties. */
  Set<String> fields(JsonNode operation) {
    Set<String> names = new TreeSet<>();
    for (JsonNode parameter : operation.path("parameters")) {
      if (follow(parameter).get("in").asText().equals("query")) {
        names.add(follow(parameter).get("name").asText());
      }
    }
    JsonNode body = follow(operation.path("requestBody")).at("/content/application~1json/schema");
    body.path("properties").fieldNames().forEachRemaining(names::add);
    follow(body).path("properties").fieldNames().forEachRemaining(names::add);
    return names;
  }

  void check(String operation, ApiTestClient.Response response) {
    JsonNode responses = operations().get(operation).get("responses");
    JsonNode content =
        follow(responses.get(response.status() == 200 ? "200" : "default")).get("content");
    String type = response.header("Content-Type").replaceFirst(";.*", "");
    assertThat(content.has(type)).as("%s gives %s", operation, type).isTrue();
    if (type.equals("application/json")) {
      check(content.get(type).get("schema"), response.json());
    }
  }

  void checkEvent(String name, JsonNode data) {
    check(operations().get("GET /events").get("x-events").required(name), data);
  }

  private void check(JsonNode schema, JsonNode value) {
    assertThat(schemas.computeIfAbsent(schema, this::compile).validate(value))
        .as("%s", value)
        .isEmpty();
  }

  private JsonSchema compile(JsonNode schema) {
    ObjectNode root = (ObjectNode) strict(schema.deepCopy());
    root.set("components", strictComponents);
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(root);
  }

  private static JsonNode strict(JsonNode node) {
    node.forEach(OpenApiContract::strict);
    if (node instanceof ObjectNode schema && schema.has("properties")) {
      schema.put("additionalProperties", false);
      schema.get("properties").fieldNames().forEachRemaining(schema.putArray("required")::add);
    }
    return node;
  }

  private JsonNode follow(JsonNode node) {
    return node.has("$ref") ? file.requiredAt(node.get("$ref").asText().substring(1)) : node;
  }
}
