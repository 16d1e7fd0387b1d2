package org.aptscope.reduction.minimum;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.aptscope.astro.BadInput;
import org.aptscope.files.ContinuedTable;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Reducer;
import org.jspecify.annotations.Nullable;

/**
 * The shapes of a star's eclipses on other nights, to time one that cannot be folded. The nights
 * are reduced only when a shape is first needed.
 */
public final class EarlierNights {
  /** For a curve that stands alone. */
  public static EarlierNights none() {
    return new EarlierNights(action -> {});
  }

  private record Known(
      String star, String filter, boolean simulated, LocalDate night, EclipseShape shape) {}

  private final Consumer<Consumer<LightCurve>> curves;
  private @Nullable List<Known> known;

  private EarlierNights(Consumer<Consumer<LightCurve>> curves) {
    this.curves = curves;
  }

  /** The nights in a file of counts, which need not exist. */
  public static EarlierNights in(Path file, Reducer reducer) {
    return new EarlierNights(
        action -> {
          try {
            if (ContinuedTable.exists(file)) {
              reducer.everyNight().each(file, action);
            }
          } catch (BadInput damaged) {
            reducer.warnings().accept("earlier nights are not used: " + damaged.getMessage());
          }
        });
  }

  /** The latest last. */
  List<EclipseShape> shapesFor(LightCurve curve) {
    if (known == null) {
      List<Known> all = new ArrayList<>();
      curves.accept(
          other -> {
            String star = other.variable().name();
            for (EclipseShape shape : Minimum.timer(other.good()).shapes()) {
              all.add(new Known(star, other.filter(), other.simulated(), other.night(), shape));
            }
          });
      known = all;
    }
    return known.stream()
        .filter(one -> one.night.isBefore(curve.night()) && one.simulated == curve.simulated())
        .filter(one -> one.filter.equals(curve.filter()))
        .filter(one -> ObservedStar.sameName(one.star, curve.variable().name()))
        .map(Known::shape)
        .toList();
  }
}
