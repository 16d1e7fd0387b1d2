package org.aptscope.core.plan;

import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Sky;
import org.aptscope.astro.almanac.Span;
import org.aptscope.core.Context;
import org.aptscope.core.Refused;
import org.aptscope.core.catalogue.BinaryCatalogue;
import org.aptscope.core.catalogue.EclipsingBinary;
import org.aptscope.core.catalogue.ProgrammeWarnings;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.control.MountLimits;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunSchedule;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.EphemerisFit;
import org.aptscope.reduction.minimum.Minima;

/**
 * Plans a night from the programmes, the minima measured so far and the night's pins and skips. It
 * only reads the home.
 */
public final class NightPlanner {
  public static final Setting<Double> LOWEST =
      Setting.number(
              "plan.lowest_altitude_degrees", 25, 5, 80, "A plan leaves out fields that are lower.")
          .live();

  private static final Comparator<Opportunity> BEST_FIRST =
      Comparator.comparingDouble(Opportunity::score).reversed();

  private final Home home;
  private final Settings settings;
  private final Sky sky;
  private final MountLimits limits;
  private final boolean simulated;

  /** {@code simulated} says whether simulated minima may improve the predictions. */
  public NightPlanner(Home home, Settings settings, Sky sky, boolean simulated) {
    this(home, settings, sky, new MountLimits(home, settings), simulated);
  }

  private NightPlanner(
      Home home, Settings settings, Sky sky, MountLimits limits, boolean simulated) {
    this.limits = limits;
    this.home = home;
    this.settings = settings;
    this.sky = sky;
    this.simulated = simulated;
  }

  public static NightPlanner of(Context context) {
    return new NightPlanner(
        context.home(), context.settings(), context.sky(), context.limits(), context.simulated());
  }

  /** What is left of the night in progress, or else the next; {@link Refused} if there is none. */
  public NightPlan night(Instant from) {
    return night(from, RunSchedule.NONE);
  }

  /** The same, round any eclipse that a run with this schedule has begun by then. */
  public NightPlan night(Instant from, RunSchedule running) {
    NightReach night = new NightReach(limits, settings, sky, from);
    Map<Programme, List<Span>> open = new LinkedHashMap<>();
    List<Opportunity> eclipses = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    StarPriority priority = priority(night, warnings);
    for (Programme programme : new Programmes(home).all()) {
      List<Span> spans =
          isFaintEnough(programme)
              ? night.spans(programme.objects().stream().map(FieldObject::position).toList())
              : List.of();
      open.put(programme, spans);
      Eclipses elements = programme.eclipses();
      if (elements != null && !spans.isEmpty()) {
        ProgrammeWarnings.superseded(programme).ifPresent(warnings::add);
        EclipseForecast forecast =
            forecast(programme.variable(), elements, night, priority, warnings);
        spans.forEach(span -> eclipses.addAll(forecast.during(span)));
      }
    }
    eclipses.sort(BEST_FIRST);
    LocalDate evening = evening(night);
    NightScheduler scheduler =
        new NightScheduler(
            night.dark(),
            sky,
            open,
            eclipses,
            new ChoiceFiles(home, simulated).read(evening, warnings::add));
    ScheduledSlot underWay = running.eclipseAt(from).filter(scheduler::keep).orElse(null);
    List<NightPlan.Slot> schedule = scheduler.schedule();
    return new NightPlan(
        evening, night.dark(), eclipses, underWay, schedule, scheduler.results(), warnings);
  }

  /** The date of the night that {@link #night} would plan. */
  LocalDate evening(Instant from) {
    return evening(new NightReach(limits, settings, sky, from));
  }

  private LocalDate evening(NightReach night) {
    return DataFolder.night(night.dark().start(), sky.site());
  }

  /**
   * The same night's eclipses of all the catalogue's stars that the photometer can measure, with no
   * schedule.
   */
  public NightPlan catalogue(Instant from) {
    NightReach night = new NightReach(limits, settings, sky, from);
    List<Opportunity> eclipses = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    StarPriority priority = priority(night, warnings);
    for (EclipsingBinary star : BinaryCatalogue.of(home).all()) {
      List<Span> spans =
          StarFinder.isMeasurable(star, settings)
              ? night.spans(List.of(star.position()))
              : List.of();
      if (!spans.isEmpty()) {
        FieldObject variable =
            new FieldObject(star.name(), star.position(), Steps.NONE, star.magnitude(), null);
        EclipseForecast forecast = forecast(variable, star.eclipses(), night, priority, warnings);
        spans.forEach(span -> eclipses.addAll(forecast.during(span)));
      }
    }
    eclipses.sort(BEST_FIRST);
    return new NightPlan(
        evening(night), night.dark(), eclipses, null, List.of(), List.of(), warnings);
  }

  private StarPriority priority(NightReach night, List<String> warnings) {
    return new StarPriority(
        new ScheduleFiles(home, simulated), night.dark().start(), sky.site(), warnings::add);
  }

  /** One star's damaged list of minima must not cost the night. */
  private EclipseForecast forecast(
      FieldObject variable,
      Eclipses elements,
      NightReach night,
      StarPriority priority,
      List<String> warnings) {
    List<Minima.Entry> minima = List.of();
    Ephemeris best = elements.ephemeris(variable.magnitude());
    try {
      minima =
          new Minima(new DataFolder(home.folder()), variable.name(), simulated)
              .warnings(warnings::add)
              .all();
      EphemerisFit fit = EphemerisFit.of(best, minima);
      fit.warnings().forEach(warning -> warnings.add(variable.name() + ": " + warning));
      best = fit.ephemeris();
    } catch (BadInput | UncheckedIOException e) {
      warnings.add(variable.name() + " is predicted without its minima: " + e.getMessage());
    }
    return new EclipseForecast(
        sky, night.dark(), variable, elements, best, priority.of(variable.name(), minima));
  }

  private boolean isFaintEnough(Programme programme) {
    return programme.objects().stream()
        .map(FieldObject::magnitude)
        .allMatch(
            magnitude -> magnitude == null || magnitude >= settings.get(PmtSettings.BRIGHTEST));
  }
}
