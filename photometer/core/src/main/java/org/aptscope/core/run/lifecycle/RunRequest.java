package org.aptscope.core.run.lifecycle;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.aptscope.astro.almanac.Span;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.wheel.WheelState;
import org.jspecify.annotations.Nullable;

/**
 * A request for a run, with its names looked up and its gaps filled from the settings. All that can
 * be refused is refused here, while the observer is still awake.
 *
 * @param observer empty if nobody was named
 * @param filter in place of each programme's own, or null
 */
record RunRequest(List<Item> items, String observer, Strategy strategy, @Nullable String filter) {
  /** One programme of the queue, with its filters as {@code scope.csv} spells them. */
  record Item(RunCommand.Entry entry, Programme programme, List<String> filters) {
    String name() {
      return programme.name();
    }
  }

  /** Throws {@link Refused} or {@link BadInput}. */
  static RunRequest of(RunCommand.Start start, Instruments instruments) {
    if (start.queue().isEmpty()) {
      throw new Refused(Refusal.INVALID_VALUE, "a run needs a programme");
    }
    Context context = instruments.context();
    String observer =
        Objects.requireNonNullElse(start.observer(), context.settings().get(RunSettings.OBSERVER));
    return new RunRequest(
        start.queue().stream().map(entry -> item(entry, start.filter(), instruments)).toList(),
        observer.isBlank() ? "" : new Observers(context.home()).get(observer).name(),
        Objects.requireNonNullElse(start.strategy(), context.settings().get(RunSettings.STRATEGY)),
        start.filter());
  }

  private static Item item(
      RunCommand.Entry entry, @Nullable String filter, Instruments instruments) {
    Context context = instruments.context();
    Programme programme = new Programmes(context.home()).get(entry.programme());
    if (entry.rounds() != null && entry.rounds() < 1) {
      throw new Refused(Refusal.INVALID_VALUE, "a run needs at least one round");
    }
    if (entry.until() != null
        && !entry.until().isAfter(Objects.requireNonNullElse(entry.from(), Instant.MIN))) {
      throw new Refused(
          Refusal.INVALID_VALUE, programme.name() + " is set to end before it begins");
    }
    for (FieldObject object : programme.objects()) {
      if (object.magnitude() != null) {
        instruments.pmt().checkBrightness(object.name(), object.magnitude());
      }
    }
    List<String> named = filter == null ? programme.filters() : List.of(filter);
    WheelState wheel = instruments.wheel().state();
    return new Item(
        entry,
        programme,
        (named.isEmpty() ? List.of(context.scope().defaultFilter()) : named)
            .stream().map(name -> wheel.names().get(wheel.slotOf(name) - 1)).distinct().toList());
  }

  /** The refusal of each programme that the first one's night has no room for. */
  List<Refused> unobservable(ObservingWindow window) {
    if (window.lacksDate()) {
      return List.of();
    }
    Span night = window.night(items.get(0).entry().from());
    List<Refused> refusals = new ArrayList<>();
    for (Item item : items) {
      try {
        window.firstChance(item.programme(), item.entry(), night);
      } catch (Refused e) {
        refusals.add(e);
      }
    }
    return refusals;
  }
}
