package org.aptscope.core.plan;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.core.Context;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunSchedule;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.core.settings.Home;

/** Checks an observer's pin or skip against the night's plan, and stores it. */
public final class PlanEditor {
  private final Home home;
  private final Site site;
  private final Instant now;
  private final NightPlanner planner;
  private final ChoiceFiles files;

  public PlanEditor(Context context) {
    home = context.home();
    site = context.sky().site();
    now = context.clock().now();
    planner = NightPlanner.of(context);
    files = new ChoiceFiles(home, context.simulated());
  }

  /** The night in progress, or else the next. */
  public LocalDate tonight() {
    return planner.evening(now);
  }

  /** Gives the plan as it is then. Throws {@link BadInput} if the choice names nothing in it. */
  public NightPlan choose(PlanChoice typed, LocalDate night, RunSchedule running) {
    Instant noon = NightPlan.noon(night, site);
    Instant from = Collections.max(List.of(now, noon));
    if (!planner.evening(from).equals(night)) {
      throw new BadInput("the night of " + night + " is over");
    }
    if (typed.kind() != PlanChoice.Kind.NONE) {
      files.add(night, resolved(typed, noon, running));
    } else if (!files.add(night, typed)) {
      throw new BadInput(
          typed.subject() + " is neither pinned nor skipped on the night of " + night);
    }
    return planner.night(from, running);
  }

  /** With the programme's own spelling, and the minimum as it is predicted. */
  private PlanChoice resolved(PlanChoice typed, Instant noon, RunSchedule running) {
    String name = new Programmes(home).get(typed.programme()).name();
    if (typed.part() != PlanChoice.Part.ECLIPSE) {
      return new PlanChoice(name, typed.kind(), typed.part(), null);
    }
    Stream<ScheduledSlot> planned =
        planner.night(noon).eclipses().stream()
            .map(one -> new NightPlan.Slot(one.programme(), one.window(), one).scheduled());
    return Stream.concat(planned, running.slots().stream())
        .filter(slot -> Names.same(slot.programme(), name))
        .flatMap(slot -> Stream.ofNullable(slot.eclipse()))
        .map(ScheduledSlot.Prediction::minimum)
        .filter(minimum -> typed.isOfEclipse(name, minimum))
        .findFirst()
        .map(minimum -> new PlanChoice(name, typed.kind(), typed.part(), minimum))
        .orElseThrow(
            () ->
                new BadInput(
                    "the plan has no eclipse of " + name + " within an hour of that time"));
  }
}
