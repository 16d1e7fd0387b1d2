package org.aptscope.wire.http;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the route for a method and a path. A fixed path is found by hash, and wins over a template.
 *
 * @param <R> the protocol's own kind of route
 */
public final class RouteTable<R> {
  private record Row<R>(String method, PathTemplate path, R route) {}

  private final List<Row<R>> rows = new ArrayList<>();
  private final Map<String, Map<String, R>> fixedByMethod = new HashMap<>();

  public void add(String method, PathTemplate path, R route) {
    if (path.isFixed()) {
      if (fixedByMethod
              .computeIfAbsent(method, first -> new HashMap<>())
              .putIfAbsent(path.text(), route)
          != null) {
        throw new IllegalArgumentException(method + " " + path.text() + " is declared twice");
      }
    }
    rows.add(new Row<>(method, path, route));
  }

  /** The route whose fixed path is spelt exactly so. */
  public Optional<R> findFixed(String method, String path) {
    return Optional.ofNullable(fixedByMethod.getOrDefault(method, Map.of()).get(path));
  }

  public Optional<R> find(String method, RequestUri uri) {
    Optional<R> fixed = findFixed(method, uri.rawPath());
    return fixed.isPresent()
        ? fixed
        : matching(uri).filter(row -> row.method.equals(method)).map(Row::route).findFirst();
  }

  /** The methods that the path takes; none if it is no route's. */
  public List<String> methods(RequestUri uri) {
    return matching(uri).map(Row::method).distinct().toList();
  }

  /** In the order in which they were added. */
  public List<R> all() {
    return rows.stream().map(Row::route).toList();
  }

  private Stream<Row<R>> matching(RequestUri uri) {
    return rows.stream()
        .filter(row -> row.path.matches(uri))
        .sorted(Comparator.comparing(row -> !row.path.isFixed()));
  }
}
