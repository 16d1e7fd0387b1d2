package org.aptscope.api;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.RequestFields;

/** The files that are built in: the web console and its plotting library. */
final class StaticFiles {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/";
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml",
          "png", "image/png",
          "webmanifest", "application/manifest+json");

  private StaticFiles() {}

  static void addTo(ApiRoutes routes, Executor files) {

    routes.page("/").works(files, request -> file("console/", "index.html"));
    routes
        .page("/console/{file}")
        .works(files, request -> file("console/", request.fields().text("file")));
    routes
        .page("/vendor/uplot/{file}")
        .works(files, request -> file(uplot(), request.fields().text("file")));
  }

  private static String uplot() throws IOException {
    Properties webJar = new Properties();
    try (InputStream in = open("/META-INF/maven/org.webjars.npm/uplot/pom.properties")) {
      webJar.load(in);
    }
    return UPLOT + webJar.getProperty("version") + "/dist/";
  }

  private static ApiReply file(String folder, String name) throws IOException {
    String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
    if (type == null || !name.matches("\\w[\\w.-]*")) {
      throw missing(name);
    }
    try (InputStream in = open(folder + name)) {
      return new ApiReply.Bytes(200, type, in.readAllBytes(), null);
    }
  }

  private static InputStream open(String resource) {
    InputStream in = StaticFiles.class.getResourceAsStream(resource);
    if (in == null) {
      throw missing(resource.substring(resource.lastIndexOf('/') + 1));
    }
    return in;
  }

  private static ApiException missing(String name) {
    return ApiException.notFound("there is no file " + RequestFields.quote(name));
  }
}
