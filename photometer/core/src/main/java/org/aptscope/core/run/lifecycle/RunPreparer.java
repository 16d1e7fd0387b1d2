package org.aptscope.core.run.lifecycle;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.almanac.Span;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.plan.ChoiceFiles;
import org.aptscope.core.plan.ChoiceResult;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.plan.NightSchedule;
import org.aptscope.core.plan.PlanChoice;
import org.aptscope.core.plan.ScheduleFiles;
import org.aptscope.core.pmt.BrightObjects;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSchedule;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.settings.Location;
import org.aptscope.core.wheel.FilterChanger;
import org.aptscope.core.wheel.WheelState;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Minima;
import org.jspecify.annotations.Nullable;

/**
 * Turns a command into a request, refusing all that can be refused while the observer is still
 * awake. It reads files and plans, so its work is for a background thread; it is made on the owner
 * thread, and keeps only what cannot change. Each method throws {@link Refused} or {@link
 * BadInput}.
 */
final class RunPreparer {
  private final Context context;
  private final ObservingWindow window;
  private final boolean hasPmt;
  private final boolean hasMount;
  private final @Nullable WheelState wheel;
  private final boolean lacksDate;

  RunPreparer(Instruments instruments, ObservingWindow window) {
    context = instruments.context();
    this.window = window;
    hasPmt = instruments.equipment().pmt() != null;
    hasMount = instruments.equipment().hasMount();
    wheel = instruments.equipment().wheelState().orElse(null);
    lacksDate = instruments.clockWatch().isUnset();
  }

  RunRequest start(RunCommand.Start start) {
    RunRequest request =
        lookUp(
            withItsEnd(
                start.withQueue(
                    QueueNames.rejoined(start.queue(), new Programmes(context.home()).all()))));
    List<Refused> refusals = unobservable(request.items());
    if (!refusals.isEmpty()) {
      throw refusals.get(0);
    }
    return request;
  }

  /** A run's length counts from when it can begin, which may be dusk. */
  private RunCommand.Start withItsEnd(RunCommand.Start start) {
    Duration length = start.length();
    if (length == null) {
      return start;
    }
    if (lacksDate) {
      throw new Refused(
          Refusal.WRONG_STATE, "a run's length needs the clock to be set or confirmed");
    }
    RunRequest.Item first = lookUp(start).items().get(0);
    Instant end =
        window
            .firstChance(first.programme(), first.entry(), window.night(first.entry().from()))
            .plus(length);
    return start.withQueue(
        start.queue().stream()
            .map(
                entry ->
                    entry.until() != null && entry.until().isBefore(end)
                        ? entry
                        : new RunCommand.Entry(
                            entry.programme(), entry.from(), end, entry.rounds()))
            .toList());
  }

  RunRequest withForecast(RunRequest request) {
    return lacksDate
        ? request
        : request.expecting(RunForecast.of(request.items(), window, context.clock().now()));
  }

  /** What is left of a run that was cut short, with its schedule if it was a planned one. */
  RunRequest resume(RunCommand.Start left, @Nullable NightSchedule schedule) {
    RunRequest request = lookUp(left);
    List<Refused> refusals = unobservable(request.items());
    if (refusals.size() == request.items().size()) {
      throw refusals.get(0);
    }
    return request.resuming(schedule);
  }

  /** {@link #isEmptyNight} tells a night with nothing to observe from other refusals. */
  RunRequest tonight(@Nullable String observer) {
    return planned(observer, RunSchedule.NONE);
  }

  /** The rest of a planned run's night; empty if that is over, or has no pins or skips. */
  Optional<RunRequest> again(RunRequest run, RunSchedule queue) {
    LocalDate night = Objects.requireNonNull(run.schedule()).night(context.sky().site());
    if (!new ChoiceFiles(context.home(), context.simulated()).has(night)
        || !DataFolder.night(window.night(null).start(), context.sky().site()).equals(night)) {
      return Optional.empty();
    }
    return Optional.of(withForecast(planned(run.observer(), queue)));
  }

  private RunRequest planned(@Nullable String observer, RunSchedule running) {
    if (!hasMount) {
      Attendance.CENTRING.requireShownBy(Caller.RUN, context.settings());
    }
    String name = observer(observer);
    Instant now = context.clock().now();
    NightPlan plan = NightPlanner.of(context).night(now, running);
    List<ScheduledSlot> planned = plan.slots();
    if (!planned.isEmpty()) {
      RunRequest request =
          lookUp(
              new RunCommand.Start(
                  planned.stream().map(ScheduledSlot::entry).toList(), name, null, null));
      // The run's own limits of darkness and altitude may be narrower than the plan's.
      List<RunRequest.Item> kept =
          request.items().stream().filter(item -> unobservable(List.of(item)).isEmpty()).toList();
      if (!kept.isEmpty()) {
        NightSchedule queued =
            new NightSchedule(
                planned.stream()
                    .filter(
                        slot -> kept.stream().anyMatch(item -> item.entry().equals(slot.entry())))
                    .toList());
        return request.following(
            ScheduleFiles.of(context)
                .read(queued.night(context.sky().site()), context.events()::warn)
                .map(earlier -> queued.after(earlier, now))
                .orElse(queued),
            kept,
            unmet(plan, request.items()));
      }
    }
    throw new Refused(
        Refusal.BELOW_HORIZON,
        "no programme "
            + (plan.choices().isEmpty() ? "" : "that is not skipped ")
            + "can be observed in what is left of the night; see 'aptscope plan'");
  }

  private List<String> unmet(NightPlan plan, List<RunRequest.Item> planned) {
    List<String> unmet = new ArrayList<>();
    new ChoiceFiles(context.home(), context.simulated()).read(plan.night(), unmet::add);
    for (ChoiceResult result : plan.choices()) {
      PlanChoice choice = result.choice();
      if (!result.isFollowed()) {
        unmet.add(result.message());
      } else if (choice.kind() == PlanChoice.Kind.PIN) {
        planned.stream()
            .filter(item -> Names.same(item.name(), choice.programme()))
            .flatMap(item -> unobservable(List.of(item)).stream())
            .forEach(why -> unmet.add(choice.programme() + " is pinned, but " + why.getMessage()));
      }
    }
    return unmet;
  }

  /** That of location.csv, unless the site in use is another. */
  private String siteName() {
    try {
      Location listed = Location.read(context.home());
      return listed.site().equals(context.sky().site()) ? listed.name() : "";
    } catch (IOException | BadInput e) {
      return "";
    }
  }

  static boolean isEmptyNight(Throwable thrown) {
    return thrown instanceof Refused refused
        && (refused.reason() == Refusal.BELOW_HORIZON || refused.reason() == Refusal.DAYLIGHT);
  }

  private String observer(@Nullable String named) {
    String observer =
        Objects.requireNonNullElse(named, context.settings().get(RunSettings.OBSERVER));
    return observer.isBlank() ? "" : new Observers(context.home()).get(observer).name();
  }

  private RunRequest lookUp(RunCommand.Start start) {
    if (start.queue().isEmpty()) {
      throw new Refused(Refusal.INVALID_VALUE, "a run needs a programme");
    }

    boolean byEye = start.byEye() || !hasMount;
    List<RunRequest.Item> items =
        start.queue().stream().map(entry -> item(entry, start.filter(), byEye)).toList();
    return new RunRequest(
        items,
        observer(start.observer()),
        siteName(),
        Objects.requireNonNullElse(start.strategy(), context.settings().get(RunSettings.STRATEGY)),
        start.filter(),
        byEye ? Attendance.CENTRING : needsHands(items) ? Attendance.FILTERS : Attendance.NONE,
        null,
        List.of(),
        false,
        RunForecast.UNKNOWN);
  }

  private boolean needsHands(List<RunRequest.Item> items) {
    return wheel != null
        && wheel.byHand()
        && !items.stream()
            .allMatch(item -> item.filters().equals(wheel.filter().stream().toList()));
  }

  private RunRequest.Item item(RunCommand.Entry entry, @Nullable String filter, boolean byEye) {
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
      if (hasPmt && object.magnitude() != null) {
        BrightObjects.checkMagnitude(context.settings(), object.name(), object.magnitude());
      }
    }
    List<String> named = filter == null ? programme.filters() : List.of(filter);
    // One sequence is one observation, and half an hour at the eyepiece.
    boolean once =
        byEye
            && programme.sequence() == Programme.Sequence.AAVSO
            && entry.rounds() == null
            && entry.until() == null;
    return new RunRequest.Item(
        once ? new RunCommand.Entry(entry.programme(), entry.from(), null, 1) : entry,
        programme,
        programme.ephemeris().map(listed -> improved(programme, listed)).orElse(null),
        (named.isEmpty() ? List.of(context.scope().defaultFilter()) : named)
            .stream().map(this::fitted).distinct().toList());
  }

  /** As a plan predicts it. It only times a flip, so a damaged file of minima stops nothing. */
  private Ephemeris improved(Programme programme, Ephemeris listed) {
    try {
      return new Minima(
              new DataFolder(context.home().folder()), programme.name(), context.simulated())
          .improve(listed);
    } catch (BadInput | UncheckedIOException e) {
      context.events().warn("the catalogue alone predicts the minimum: " + e.getMessage());
      return listed;
    }
  }

  private String fitted(String filter) {
    if (wheel != null) {
      return wheel.names().get(wheel.slotOf(filter) - 1);
    }
    String fixed = context.scope().defaultFilter();
    if (!filter.strip().equalsIgnoreCase(fixed)) {
      throw new Refused(
          Refusal.UNSUPPORTED,
          "there is no filter wheel, so only "
              + fixed
              + ", the default filter of scope.csv, can be used; not "
              + filter
              + " (if you change filters by hand, set "
              + FilterChanger.BY_HAND.key()
              + ")");
    }
    return fixed;
  }

  /** The refusal of each programme that the first one's night has no room for. */
  private List<Refused> unobservable(List<RunRequest.Item> items) {
    if (lacksDate) {
      return List.of();
    }
    Span night = window.night(items.get(0).entry().from());
    List<Refused> refusals = new ArrayList<>();
    for (RunRequest.Item item : items) {
      try {
        window.firstChance(item.programme(), item.entry(), night);
      } catch (Refused e) {
        refusals.add(e);
      }
    }
    return refusals;
  }
}
