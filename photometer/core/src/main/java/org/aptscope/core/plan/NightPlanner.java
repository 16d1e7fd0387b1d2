package org.aptscope.core.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.almanac.Almanac;
import org.aptscope.astro.almanac.Span;
import org.aptscope.astro.almanac.Twilight;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.control.MountLimits;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Minima;

/** Plans a night from the programmes and the minima measured so far. It only reads the home. */
public final class NightPlanner {
  public static final Setting<Double> LOWEST =
      Setting.number(
          "plan.lowest_altitude_degrees", 25, 5, 80, "A plan leaves out fields that are lower.");

  private final Home home;
  private final Settings settings;
  private final Sky sky;
  private final boolean simulated;
  private final MountLimits obstacles;

  /** {@code simulated} says whether simulated minima may improve the predictions. */
  public NightPlanner(Home home, Settings settings, Sky sky, boolean simulated) {
    this.home = home;
    this.settings = settings;
    this.sky = sky;
    this.simulated = simulated;
    obstacles = new MountLimits(home, settings);
  }

  public static NightPlanner of(Context context) {
    return new NightPlanner(context.home(), context.settings(), context.sky(), context.simulated());
  }

  /** What is left of the night in progress, or else the next; {@link Refused} if there is none. */
  public NightPlan night(Instant from) {
    Almanac almanac = new Almanac(sky);
    Span dark =
        almanac
            .night(Twilight.NAUTICAL, from)
            .map(night -> Timetable.overlap(night, new Span(from, from.plus(Duration.ofHours(36)))))
            .orElseThrow(
                () ->
                    new Refused(
                        Refusal.DAYLIGHT,
                        "the Sun does not get 12 degrees below the horizon on that night, so there is nothing to plan"));
    Map<Programme, List<Span>> open = new LinkedHashMap<>();
    new Programmes(home)
        .all().stream()
            .filter(this::isFaintEnough)
            .forEach(programme -> open.put(programme, new ArrayList<>()));
    findObservableSpans(open, dark);
    List<Opportunity> eclipses = new ArrayList<>();
    open.forEach(
        (programme, spans) -> {
          Eclipses elements = programme.eclipses();
          if (elements != null) {
            Ephemeris best =
                new Minima(new DataFolder(home.folder()), programme.name(), simulated)
                    .improve(elements.ephemeris());
            EclipseForecast forecast = new EclipseForecast(sky, programme, elements, best);
            spans.forEach(span -> eclipses.addAll(forecast.during(span)));
          }
        });
    eclipses.sort(Comparator.comparingDouble(Opportunity::score).reversed());
    Timetable timetable = new Timetable(dark);
    eclipses.forEach(timetable::offer);
    return new NightPlan(dark, eclipses, timetable.fill(span -> highest(open, span)));
  }

  /** Time is the outer loop, as each new minute of the sky costs far more than a star in it. */
  private void findObservableSpans(Map<Programme, List<Span>> open, Span dark) {
    Duration step = Duration.ofMinutes(5);
    for (Instant start = dark.start(); start.isBefore(dark.end()); start = start.plus(step)) {
      Span slice = Timetable.overlap(dark, new Span(start, start.plus(step)));
      SkyView view = sky.at(slice.start());
      open.forEach(
          (programme, spans) -> {
            if (programme.objects().stream()
                .allMatch(object -> isWellUp(object.position(), view))) {
              boolean goesOn =
                  !spans.isEmpty() && spans.get(spans.size() - 1).end().equals(slice.start());
              spans.add(
                  goesOn ? new Span(spans.remove(spans.size() - 1).start(), slice.end()) : slice);
            }
          });
    }
  }

  private boolean isWellUp(IcrsPosition place, SkyView view) {
    ObservedPosition seen = view.observed(place);
    return view.site().horizon(seen).altitude().degrees() >= settings.get(LOWEST)
        && obstacles.obstacle(view, seen).isEmpty();
  }

  private boolean isFaintEnough(Programme programme) {
    return programme.objects().stream()
        .map(FieldObject::magnitude)
        .allMatch(
            magnitude -> magnitude == null || magnitude >= settings.get(PmtSettings.BRIGHTEST));
  }

  private Optional<String> highest(Map<Programme, List<Span>> open, Span span) {
    SkyView view = sky.at(span.start().plus(span.length().dividedBy(2)));
    return open.entrySet().stream()
        .filter(
            entry ->
                entry.getValue().stream().anyMatch(up -> Timetable.overlap(up, span).equals(span)))
        .map(Map.Entry::getKey)
        .max(
            Comparator.comparing(
                programme -> view.horizon(programme.variable().position()).altitude()))
        .map(Programme::name);
  }
}
