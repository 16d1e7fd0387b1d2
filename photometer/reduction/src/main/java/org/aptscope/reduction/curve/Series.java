package org.aptscope.reduction.curve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Things in order of time, to be interpolated between. */
final class Series<T> {
  /**
   * The sky may change a great deal across a longer gap, so the nearer value is used without
   * interpolation.
   */
  private static final double WIDEST_DAYS = 1.0 / 24;

  /**
   * The neighbours of a moment; both are the same at either end of the series.
   *
   * @param weight the share of the later one
   * @param distance days to the nearer one
   */
  record Between<T>(T before, T after, double weight, double distance) {
    double of(ToDoubleFunction<T> value) {
      return (1 - weight) * value.applyAsDouble(before) + weight * value.applyAsDouble(after);
    }

    /** Gives each with its share. */
    void forEach(ObjDoubleConsumer<T> action) {
      action.accept(before, 1 - weight);
      action.accept(after, weight);
    }

    T nearer() {
      return weight <= 0.5 ? before : after;
    }
  }

  private final List<T> items;
  private final double[] times;

  Series(List<T> inOrder, ToDoubleFunction<T> time) {
    items = inOrder;
    times = inOrder.stream().mapToDouble(time).toArray();
  }

  Optional<Between<T>> at(double time) {
    if (items.isEmpty()) {
      return Optional.empty();
    }
    int found = Arrays.binarySearch(times, time);
    int after = Math.min(times.length - 1, found >= 0 ? found : -found - 1);
    int before = found >= 0 ? found : Math.max(0, -found - 2);
    double back = Math.abs(time - times[before]);
    double on = Math.abs(times[after] - time);
    if (before == after || back + on > WIDEST_DAYS) {
      T only = items.get(back <= on ? before : after);
      return Optional.of(new Between<>(only, only, 0, Math.min(back, on)));
    }
    return Optional.of(
        new Between<>(items.get(before), items.get(after), back / (back + on), Math.min(back, on)));
  }

  /**
   * As above, for items that may hold on only one side of their own time. Empty if neither
   * neighbour holds at this one.
   */
  Optional<Between<T>> at(double time, Predicate<T> holdsLater, Predicate<T> holdsEarlier) {
    int found = Arrays.binarySearch(times, time);
    int after = found >= 0 ? found : -found - 1;
    boolean back = after > 0 && holdsLater.test(items.get(after - 1));
    boolean on = after < times.length && holdsEarlier.test(items.get(after));
    if (found >= 0 || (back && on)) {
      return at(time);
    }
    if (!back && !on) {
      return Optional.empty();
    }
    int only = back ? after - 1 : after;
    return Optional.of(
        new Between<>(items.get(only), items.get(only), 0, Math.abs(time - times[only])));
  }
}
