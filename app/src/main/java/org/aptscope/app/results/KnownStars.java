package org.aptscope.app.results;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.programme.Programme;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.Role;
import org.aptscope.reduction.counts.StarList;

/**
 * Adds positions and magnitudes to a file's stars. The user's lists take precedence over the file.
 * A star that still has no position is looked up in the programmes and then in the catalogue.
 */
final class KnownStars implements UnaryOperator<ObservedStar> {
  private final HomeResults homeResults;
  private final List<StarList> lists;
  private final String variable;
  private final Map<ObservedStar, ObservedStar> known = new HashMap<>();

  /**
   * @param variable its programme names the comparison and check stars if the file does not
   */
  KnownStars(HomeResults homeResults, List<StarList> lists, String variable) {
    this.homeResults = homeResults;
    this.lists = lists;
    this.variable = variable;
  }

  @Override
  public ObservedStar apply(ObservedStar star) {
    return known.computeIfAbsent(star, this::completed);
  }

  private ObservedStar completed(ObservedStar given) {
    ObservedStar star = given.position() == null ? programmed(given.name()).orElse(given) : given;
    for (StarList list : lists) {
      Optional<ObservedStar> listed = list.find(given.name()).or(() -> list.find(star.name()));
      if (listed.isPresent()) {
        return new ObservedStar(star.name(), listed.get().position(), listed.get().magnitudes())
            .or(star);
      }
    }
    if (star.position() != null || isUnnamed(star.name())) {
      return given.magnitudes().isEmpty() ? star : given.or(star);
    }
    return new StarCatalogue()
        .find(star.name())
        .map(
            s ->
                ObservedStar.of(
                    s.name(), s.position(), s.magnitude(), s.colour().orElse(Double.NaN)))
        .or(
            () ->
                homeResults
                    .binary(star.name())
                    .map(b -> ObservedStar.of(b.name(), b.position(), b.magnitude(), Double.NaN)))
        .map(star::or)
        .orElse(star);
  }

  private static boolean isUnnamed(String name) {
    return name.equals(Role.COMPARISON.word()) || name.equals(Role.CHECK.word());
  }

  private Optional<ObservedStar> programmed(String name) {
    if (isUnnamed(name)) {
      return homeResults
          .programme(variable)
          .map(name.equals(Role.CHECK.word()) ? Programme::check : Programme::comparison)
          .map(HomeResults::star);
    }
    return homeResults.programme(name).map(Programme::variable).map(HomeResults::star);
  }
}
