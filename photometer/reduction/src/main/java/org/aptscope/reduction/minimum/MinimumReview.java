package org.aptscope.reduction.minimum;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.aptscope.reduction.curve.LightCurve;

/** Decides whether a timed dip may count as one of the star's minima. */
@FunctionalInterface
public interface MinimumReview {
  MinimumReview NONE = (minimum, curve) -> Optional.empty();

  /** Why the dip must stay out of the O-C diagram and the ephemeris, if it must. */
  Optional<String> objection(Minimum minimum, LightCurve curve);

  /** Those of a curve's dips that pass. {@code heldBack} is given a line for each of the others. */
  default List<Minimum> passed(List<Minimum> dips, LightCurve curve, Consumer<String> heldBack) {
    return dips.stream()
        .filter(
            dip -> {
              Optional<String> objection = objection(dip, curve);
              objection.ifPresent(
                  why ->
                      heldBack.accept(
                          String.format(
                              Locale.ROOT,
                              "%s, a dip at HJD %.5f in %s: %s",
                              dip.star(),
                              dip.hjd(),
                              dip.filter(),
                              why)));
              return objection.isEmpty();
            })
        .toList();
  }
}
