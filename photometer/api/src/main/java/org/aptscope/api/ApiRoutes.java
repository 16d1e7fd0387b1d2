package org.aptscope.api;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The table of routes. */
final class ApiRoutes {
  static final String BASE = "/api/v1";

  private final List<ApiRoute> all = new ArrayList<>();

  ApiRoute get(String path) {
    return add("GET", BASE + path);
  }

  ApiRoute post(String path) {
    return add("POST", BASE + path);
  }

  ApiRoute put(String path) {
    return add("PUT", BASE + path);
  }

  ApiRoute delete(String path) {
    return add("DELETE", BASE + path);
  }

  /** A file for the browser, outside the API. */
  ApiRoute page(String path) {
    return add("GET", path);
  }

  List<ApiRoute> all() {
    return List.copyOf(all);
  }

  ApiRoute find(String method, RequestUri address) {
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
