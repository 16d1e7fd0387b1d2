package org.aptscope.app.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.aptscope.files.Csv;
import org.aptscope.reduction.minimum.Timing;
import org.aptscope.reduction.minimum.Timings;

/** Gathers what is doubtful about many eclipses, so that each cause is told once. */
final class TimingWarnings {
  private static final int MOST_NAMED = 4;

  private final Map<String, List<String>> places = new LinkedHashMap<>();

  void add(Timing timing) {
    timing.warnings().forEach(cause -> add(cause, "at " + Csv.number(timing.time(), 4)));
  }

  void add(Timings.Untimed dip) {
    add(
        "not timed: " + dip.reason().sentence(),
        Csv.number(dip.from(), 3) + " to " + Csv.number(dip.to(), 3));
  }

  void add(String cause, String place) {
    places.computeIfAbsent(cause, any -> new ArrayList<>()).add(place);
  }

  void tell(Consumer<String> listener) {
    places.forEach(
        (cause, all) ->
            listener.accept(
                "%s (%s%s)"
                    .formatted(
                        cause,
                        String.join(", ", all.subList(0, Math.min(MOST_NAMED, all.size()))),
                        all.size() > MOST_NAMED
                            ? " and " + (all.size() - MOST_NAMED) + " more"
                            : "")));
  }
}
