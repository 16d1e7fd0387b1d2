package org.aptscope.api.http;

import java.util.List;
import org.aptscope.wire.http.PathTemplate;
import org.aptscope.wire.http.RequestUri;
import org.aptscope.wire.http.RouteTable;

/** The table of routes. */
public final class ApiRoutes {
  public static final String BASE = "/api/v1";

  private final RouteTable<ApiRoute> table = new RouteTable<>();

  public ApiRoute get(String path) {
    return add("GET", BASE + path);
  }

  public ApiRoute post(String path) {
    return add("POST", BASE + path);
  }

  public ApiRoute put(String path) {
    return add("PUT", BASE + path);
  }

  public ApiRoute delete(String path) {
    return add("DELETE", BASE + path);
  }

  /** A file for the browser, outside the API. */
  public ApiRoute page(String path) {
    return add("GET", path);
  }

  public List<ApiRoute> all() {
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
            404, "no_route", path + " is no route; " + BASE + "/openapi.yaml lists them")
        : ApiException.wrongMethod(path, String.join(", ", methods));
  }

  private ApiRoute add(String method, String path) {
    PathTemplate template = new PathTemplate(path);
    ApiRoute route = new ApiRoute(method, template);
    table.add(method, template, route);
    return route;
  }
}
