package org.aptscope.reduction.curve;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.reduction.counts.Assumptions;
import org.aptscope.reduction.counts.CountSample;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.Flags;
import org.aptscope.reduction.counts.NightlyReadings;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.Round;
import org.jspecify.annotations.Nullable;

/** Turns counts into light curves. Set it up by chained calls; after that any thread may use it. */
public final class Reducer {
  final Calibrations calibrations;
  @Nullable Site site;
  double cloudLimit = 0.02;
  double apertureMillimetres = 212;
  Set<String> kept = Set.of();
  private Assumptions assumed = Assumptions.USUAL;
  UnaryOperator<ObservedStar> stars = star -> star;
  private String siteWarning = "";
  private @Nullable String comparison;
  private @Nullable LocalDate onlyNight;
  private Consumer<String> warnings = warning -> {};

  public Reducer(Calibrations calibrations) {
    this.calibrations = calibrations;
  }

  /** With the calibrations that a home holds now. */
  public static Reducer of(DataFolder folder) {
    return new Reducer(Calibrations.read(folder.calibrations()));
  }

  /** The site of files that name none. */
  public Reducer site(@Nullable Site usual) {
    return site(usual, "");
  }

  /** As above, with a warning to give if it is used. */
  public Reducer site(@Nullable Site usual, String warning) {
    site = usual;
    siteWarning = warning;
    return this;
  }

  /** Gives a star the position and magnitudes that its file lacks or has wrong. */
  public Reducer stars(UnaryOperator<ObservedStar> lookUp) {
    stars = lookUp;
    return this;
  }

  public Reducer assuming(Assumptions assumptions) {
    assumed = assumptions;
    return this;
  }

  /** The star to use as comparison, in place of the one that was observed as such. */
  public Reducer comparison(@Nullable String name) {
    comparison = name;
    return this;
  }

  /** The unsteadiness, in magnitudes, that counts as cloud. */
  public Reducer cloudLimit(double magnitudes) {
    cloudLimit = positive("the cloud limit", magnitudes);
    return this;
  }

  /** The telescope's aperture, on which scintillation depends. */
  public Reducer aperture(double millimetres) {
    apertureMillimetres = positive("the aperture", millimetres);
    return this;
  }

  /** Flags to disregard. */
  public Reducer keeping(Collection<String> flags) {
    kept = Flags.of(flags);
    return this;
  }

  /** Reads only the night that began on this evening. */
  public Reducer night(@Nullable LocalDate evening) {
    onlyNight = evening;
    return this;
  }

  /** A copy that reads every night. */
  public Reducer everyNight() {
    return new Reducer(calibrations)
        .site(site, siteWarning)
        .stars(stars)
        .assuming(assumed)
        .comparison(comparison)
        .cloudLimit(cloudLimit)
        .aperture(apertureMillimetres)
        .keeping(kept)
        .warnings(warnings);
  }

  /** Who is told of lines and stars that are left out. */
  public Reducer warnings(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  public Consumer<String> warnings() {
    return warnings;
  }

  /** A curve for each night, variable and filter of a file, the earliest night first. */
  public List<LightCurve> read(Path file) {
    List<LightCurve> curves = new ArrayList<>();
    each(file, curves::add);
    return curves;
  }

  /** As {@link #read}, holding one night in memory at a time. */
  public void each(Path file, Consumer<LightCurve> action) {
    eachNight(file, night -> curves(night).forEach(action));
  }

  /** The curves of one night's rounds. For a live display, call it again after each round. */
  public List<LightCurve> reduce(List<Round> rounds) {
    List<CountSample> samples = rounds.stream().flatMap(round -> round.samples().stream()).toList();
    if (samples.isEmpty()) {
      return List.of();
    }
    Round first = rounds.get(0);
    return curves(new Photometry(this, DataFolder.night(first.start(), first.site()), samples));
  }

  /** What would be applied to a filter's readings on a night. */
  public Coefficients coefficients(LocalDate night, String filter, boolean simulated) {
    return calibrations.on(night, filter, simulated);
  }

  /** Instrumental magnitudes, for calibrations. */
  public void eachNight(Path file, Consumer<Photometry> action) {
    NightlyReadings nights = new NightlyReadings(file, assumed, site, warnings);
    if (site != null && !nights.namesSite() && !siteWarning.isEmpty()) {
      warnings.accept(siteWarning);
    }
    List<LocalDate> dates = nights.dates();
    if (onlyNight != null && !dates.contains(onlyNight)) {
      throw new BadInput(
          "%s has no night of %s; its first evening is %s and its last %s"
              .formatted(file.getFileName(), onlyNight, dates.get(0), dates.get(dates.size() - 1)));
    }
    nights.forEach(
        (night, samples) -> {
          if (onlyNight == null || onlyNight.equals(night)) {
            // A simulation that was run into a real file must never be mixed with the real night.
            Map<Boolean, List<CountSample>> kinds =
                samples.stream()
                    .collect(
                        Collectors.groupingBy(
                            s -> s.setup().simulated(), LinkedHashMap::new, Collectors.toList()));
            kinds.values().forEach(kind -> action.accept(new Photometry(this, night, kind)));
          }
        });
  }

  private List<LightCurve> curves(Photometry night) {
    List<LightCurve> curves = new ArrayList<>();
    for (StarGroup group : StarGroup.of(night.measures(), comparison)) {
      if (group.comparison().isEmpty()) {
        warnings.accept(
            "%s has no reading of %s on the night of %s and is left out"
                .formatted(
                    group.variable().get(0).star().name(),
                    comparison == null ? "a comparison star" : comparison,
                    night.night()));
        continue;
      }
      group.filters().forEach(f -> curves.add(new CurveMaker(this, night, group, f).make()));
    }
    return curves;
  }

  private static double positive(String what, double value) {
    if (!(value > 0)) {
      throw new BadInput(what + " must be more than 0");
    }
    return value;
  }
}
