package org.aptscope.api;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The table of routes. */
final class Routes {
  static final String BASE = "/api/v1";

  private final List<Route> all = new ArrayList<>();

  Route get(String path) {
    return add("GET", BASE + path);
  }

  Route post(String path) {
    return add("POST", BASE + path);
  }

  Route put(String path) {
    return add("PUT", BASE + path);
  }

  Route delete(String path) {
    return add("DELETE", BASE + path);
  }

  /** A file for the browser, outside the API. */
  Route page(String path) {
    return add("GET", path);
  }

  List<Route> all() {
    return List.copyOf(all);
  }

  Route find(String method, Address address) {
    for (Route route : all) {
      if (route.method().equals(method) && route.matches(address)) {
        return route;
      }
    }
    String path = Fields.quote(address.path());
    String methods = methods(address);
    throw methods.isEmpty()
        ? new Problem(404, "no_route", path + " is no route; " + BASE + "/openapi.yaml lists them")
        : new Problem(405, "wrong_method", path + " takes " + methods);
  }

  String methods(Address address) {
    return all.stream()
        .filter(route -> route.matches(address))
        .map(Route::method)
        .collect(Collectors.joining(", "));
  }

  private Route add(String method, String path) {
    Route route = new Route(method, path);
    all.add(route);
    return route;
  }
}
