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

/** {@code openapi.yaml}, read strictly: a reply has every listed property and no other. */
final class OpenApiContract {
  static final JsonNode FILE = read();

  private static final JsonNode STRICT_COMPONENTS = strict(FILE.get("components").deepCopy());
  private static final Map<JsonNode, JsonSchema> SCHEMAS = new ConcurrentHashMap<>();

  private OpenApiContract() {}

  private static JsonNode read() {
    LoaderOptions options = new LoaderOptions();
    options.setAllowDuplicateKeys(false);
    options.setMaxAliasesForCollections(200);
    Object file = new Yaml(options).load(StaticFiles.class.getResourceAsStream("openapi.yaml"));
    return new ObjectMapper().valueToTree(file);
  }

  /** By names such as "POST /mount/goto". */
  static Map<String, JsonNode> operations() {
    Map<String, JsonNode> operations = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> path : FILE.get("paths").properties()) {
      for (String method : List.of("GET", "POST", "PUT", "DELETE")) {
        JsonNode operation = path.getValue().get(method.toLowerCase(Locale.ROOT));
        if (operation != null) {
          operations.put(method + " " + path.getKey(), operation);
        }
      }
    }
    return operations;
  }

  static String operationOf(String method, String uri) {
    String request = method + " " + uri.replaceFirst("\\?.*", "");
    return operations().keySet().stream()
        .filter(name -> request.matches(name.replaceAll("\\{\\w+}", "[^/]+")))
        .findFirst()
        .orElseThrow(() -> new AssertionError(request + " is not in openapi.yaml"));
  }

  /** The names of its query parameters and of its body's properties. */
  static Set<String> fields(JsonNode operation) {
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

  static void check(String operation, ApiTestClient.Response response) {
    JsonNode responses = operations().get(operation).get("responses");
    JsonNode content =
        follow(responses.get(response.status() == 200 ? "200" : "default")).get("content");
    String type = response.header("Content-Type").replaceFirst(";.*", "");
    assertThat(content.has(type)).as("%s gives %s", operation, type).isTrue();
    if (type.equals("application/json")) {
      check(content.get(type).get("schema"), response.json());
    }
  }

  static void checkEvent(String name, JsonNode data) {
    check(operations().get("GET /events").get("x-events").required(name), data);
  }

  private static void check(JsonNode schema, JsonNode value) {
    assertThat(SCHEMAS.computeIfAbsent(schema, OpenApiContract::compile).validate(value))
        .as("%s", value)
        .isEmpty();
  }

  private static JsonSchema compile(JsonNode schema) {
    ObjectNode root = (ObjectNode) strict(schema.deepCopy());
    root.set("components", STRICT_COMPONENTS);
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

  private static JsonNode follow(JsonNode node) {
    return node.has("$ref") ? FILE.requiredAt(node.get("$ref").asText().substring(1)) : node;
  }
}
