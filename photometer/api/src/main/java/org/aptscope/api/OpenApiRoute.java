package org.aptscope.api;

import java.nio.charset.StandardCharsets;
import java.util.concurrent.Executor;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.OpenApiFile;
import org.jspecify.annotations.Nullable;

/**
 * Serves the OpenAPI file. It is made when it is first asked for, so that it does not slow the
 * start.
 */
final class OpenApiRoute {
  private static final String TYPE = "application/yaml";

  private final ApiRoutes routes;
  private @Nullable ApiReply file;

  private OpenApiRoute(ApiRoutes routes) {
    this.routes = routes;
  }

  static void addTo(ApiRoutes routes, Executor worker) {
    OpenApiRoute route = new OpenApiRoute(routes);
    routes
        .get("/openapi.yaml", "This file.")
        .givesFile(TYPE)
        .works(worker, request -> route.file());
  }

  private synchronized ApiReply file() {
    if (file == null) {
      file =
          new ApiReply.Bytes(
              200, TYPE, OpenApiFile.yaml(routes).getBytes(StandardCharsets.UTF_8), null);
    }
    return file;
  }
}
