package org.aptscope.api.http;

import java.util.List;
import org.aptscope.wire.http.PathTemplate;
import org.aptscope.wire.http.RequestUri;
import org.aptscope.wire.http.RouteTable;

/** The table of routes. Each is declared with the summary that the OpenAPI file gives it. */
public final class ApiRoutes {
  public static final String BASE = "/api/v1";

  private final RouteTable<ApiRoute> table = new RouteTable<>();

  public ApiRoute get(String path, String summary) {
    return add("GET", BASE + path, summary);
  }

  public ApiRoute post(String path, String summary) {
    return add("POST", BASE + path, summary);
  }

  public ApiRoute put(String path, String summary) {
    return add("PUT", BASE + path, summary);
  }

  public ApiRoute delete(String path, String summary) {
    return add("DELETE", BASE + path, summary);
  }

  /** A file for the browser, outside the API. */
  public ApiRoute page(String path) {
    return add("GET", path, "");
  }

  List<ApiRoute> all() {
    return table.all();
  }

  public ApiRoute find(String method, RequestUri address) {
    return table.find(method, address).orElseThrow(() -> noRoute(address));
  }

  private ApiException noRoute(RequestUri address) {
    String path = RequestFields.quote(address.path());
    List<String> methods = table.methods(address);
    return methods.isEmpty()
        ? new ApiException(
            ApiError.NO_ROUTE, path + " is no route; " + BASE + "/openapi.yaml lists them")
        : ApiException.wrongMethod(path, String.join(", ", methods));
  }

  private ApiRoute add(String method, String path, String summary) {
    PathTemplate template = new PathTemplate(path);
    ApiRoute route = new ApiRoute(method, template, summary);
    table.add(method, template, route);
    return route;
  }
}
