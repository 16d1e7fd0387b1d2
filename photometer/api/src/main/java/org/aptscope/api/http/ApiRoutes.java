package org.aptscope.api.http;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The table of routes. */
public final class ApiRoutes {
  public static final String BASE = "/api/v1";

  private final List<ApiRoute> all = new ArrayList<>();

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
    return List.copyOf(all);
  }

  public ApiRoute find(String method, RequestUri address) {
    for (ApiRoute route : all) {
      if (route.method().equals(method) && route.matches(address)) {
        return route;
      }
    }
    String path = RequestFields.quote(address.path());
    String methods = methods(address);
    throw methods.isEmpty()
        ? new ApiException(
            404, "no_route", path + " is no route; " + BASE + "/openapi.yaml lists them")
        : new ApiException(405, "wrong_method", path + " takes " + methods);
  }

  String methods(RequestUri address) {
    return all.stream()
        .filter(route -> route.matches(address))
        .map(ApiRoute::method)
        .collect(Collectors.joining(", "));
  }

  private ApiRoute add(String method, String path) {
    ApiRoute route = new ApiRoute(method, path);
    all.add(route);
    return route;
  }
}
