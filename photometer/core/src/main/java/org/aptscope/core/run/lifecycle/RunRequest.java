package org.aptscope.core.run.lifecycle;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.aptscope.core.plan.NightSchedule;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.wheel.WheelState;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;

/**
 * A request for a run, with its names looked up and its gaps filled from the settings.
 *
 * @param observer empty if nobody was named
 * @param site its name; empty if it has none
 * @param filter in place of each programme's own, or null
 * @param schedule of the planned night that it follows and reports on, or null
 * @param unmet why any pins or skips of that night are not followed
 * @param resumed whether it is the rest of a run that was cut short
 */
record RunRequest(
    List<Item> items,
    String observer,
    String site,
    Strategy strategy,
    @Nullable String filter,
    Attendance attendance,
    @Nullable NightSchedule schedule,
    List<String> unmet,
    boolean resumed,
    RunForecast forecast) {
  /**
   * One programme of the queue, with its filters as {@code scope.csv} spells them.
   *
   * @param ephemeris the best prediction of its minima, or null if it has none
   */
  record Item(
      RunCommand.Entry entry,
      Programme programme,
      @Nullable Ephemeris ephemeris,
      List<String> filters) {
    String name() {
      return programme.name();
    }
  }

  /** Whether the observer is at hand for an AAVSO sequence of this item, and is left its report. */
  boolean reports(Item item) {
    return attendance != Attendance.NONE && item.programme().sequence() == Programme.Sequence.AAVSO;
  }

  RunRequest following(NightSchedule night, List<Item> kept, List<String> notFollowed) {
    return new RunRequest(
        kept, observer, site, strategy, filter, attendance, night, notFollowed, false, forecast);
  }

  RunRequest resuming(@Nullable NightSchedule night) {
    return new RunRequest(
        items, observer, site, strategy, filter, attendance, night, unmet, true, forecast);
  }

  RunRequest expecting(RunForecast times) {
    return new RunRequest(
        items, observer, site, strategy, filter, attendance, schedule, unmet, resumed, times);
  }

  /** What is logged when it takes the place of a run's plan. */
  String revision(SiteTime clock) {
    return items.stream()
            .map(Item::name)
            .collect(Collectors.joining(", ", "the rest of the night is now planned as ", "; "))
        + outlook(clock)
        + remarks();
  }

  /** When it will end. */
  String outlook(SiteTime clock) {
    Integer rounds = items.get(items.size() - 1).entry().rounds();
    return "it will end "
        + (rounds == null
            ? ""
            : "after " + rounds + (rounds == 1 ? " round" : " rounds") + ", or else ")
        + forecast.describeEnd(clock);
  }

  private String remarks() {
    return unmet.stream().map(why -> "; " + why).collect(Collectors.joining());
  }

  /** What whoever started it is told. {@code wheel} is null if there is none. */
  String announcement(boolean isDark, @Nullable WheelState wheel, SiteTime clock) {
    Instant start = forecast.start();

    return "a run of "
        + items.get(0).name()
        + (start != null
            ? " will begin at " + clock.dateAndMinute(start)
            : isDark ? " has begun" : " will begin when it is dark")
        + (schedule == null
            ? ""
            : "; the plan has " + items.size() + (items.size() == 1 ? " time slot" : " time slots"))
        + "; "
        + outlook(clock)
        + remarks()
        + switch (attendance) {
          case NONE ->
              Optional.ofNullable(wheel)
                  .filter(WheelState::byHand)
                  .flatMap(WheelState::filter)
                  .map(name -> "; see that the " + name + " filter is in")
                  .orElse("");
          case FILTERS -> "; it will ask you to put in its filters, and wait until you have";
          case CENTRING -> "; it will ask you to centre each star, and wait until you have";
        };
  }
}
