package org.aptscope.reduction.curve;

import static java.util.Comparator.comparingDouble;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.aptscope.astro.Site;
import org.aptscope.reduction.counts.CountSample;
import org.aptscope.reduction.counts.Flags;
import org.aptscope.reduction.counts.IntegrationSum;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.Role;
import org.jspecify.annotations.Nullable;

/** One night's instrumental magnitudes: the steps that light curves and calibrations share. */
public final class Photometry {
  /** Magnitudes for each unit of relative error. */
  static final double POGSON = 2.5 / Math.log(10);

  // A star's photons may add this many times the variance that as many counts of sky have, since
  // those are partly offset.
  private static final double MOST_SHOT_NOISE = 3;

  private record Channel(String filter, double gain) {}

  private final Reducer settings;
  private final LocalDate night;
  private final boolean simulated;
  private final @Nullable Site site;
  final NightSky sky;
  private final Map<String, Coefficients> coefficients = new HashMap<>();
  private final Map<Channel, List<CountSample>> skies = new HashMap<>();
  private final AnalogueNoise analogue;
  private final List<Measure> measures = new ArrayList<>();
  private final ScintillationFactor learnt = new ScintillationFactor(Integer.MAX_VALUE);

  Photometry(Reducer settings, LocalDate night, List<CountSample> unsorted) {
    this.settings = settings;
    this.night = night;
    List<CountSample> samples = distinct(unsorted);
    CountSample.Setup setup = samples.get(0).setup();
    simulated = setup.simulated();
    site = setup.site() != null ? setup.site() : settings.site;
    sky = new NightSky(site, samples.get(0).jd(), samples.get(samples.size() - 1).jd());
    for (CountSample sample : samples) {
      if (sample.role() == Role.SKY) {
        skies.computeIfAbsent(channel(sample), key -> new ArrayList<>()).add(sample);
      }
    }
    analogue =
        new AnalogueNoise(samples.stream().filter(sample -> flags(sample).isEmpty()).toList());
    Map<Channel, Series<CountSample>> good = new HashMap<>();
    Map<Channel, Series<CountSample>> any = new HashMap<>();
    Map<ObservedStar, ObservedStar> stars = new HashMap<>();
    for (CountSample sample : samples) {
      if (sample.role() != Role.SKY) {
        // A reading under cloud uses the sky that was read under the same cloud.
        boolean flagged = !flags(sample).isEmpty();
        Series<CountSample> series =
            (flagged ? any : good).computeIfAbsent(channel(sample), key -> skies(key, flagged));
        ObservedStar star = stars.computeIfAbsent(sample.object(), settings.stars);
        measures.add(
            measure(
                sample,
                star,
                series
                    .at(sample.jd(), CountSample::servesLater, CountSample::servesEarlier)
                    .map(around -> notAcrossAJump(sample, around))));
      }
    }
    double factor = learnt.value();
    measures.replaceAll(measure -> withScintillation(measure, factor));
  }

  /**
   * An offset is turned between rounds, so where the sky jumps, the star's own round has its sky.
   */
  private Series.Between<CountSample> notAcrossAJump(
      CountSample star, Series.Between<CountSample> skies) {
    if (!analogue.jumps(skies.before(), skies.after())) {
      return skies;
    }
    boolean before = skies.before().round() == star.round();
    boolean after = skies.after().round() == star.round();
    CountSample own = before == after ? skies.nearer() : before ? skies.before() : skies.after();
    return new Series.Between<>(own, own, 0, Math.abs(own.jd() - star.jd()));
  }

  /** Completes a measure's noise, and judges its steadiness by that. */
  private Measure withScintillation(Measure measure, double factor) {
    IntegrationSum tally = measure.sample().tally();
    double noise =
        measure.sample().setup().countsPulses()
            ? Math.hypot(measure.noise(), POGSON * factor * scintillation(measure.airmass(), tally))
            : measure.noise();
    Set<String> flags = new TreeSet<>(measure.flags());
    if (measure.scatter()
            > Math.max(settings.cloudLimit, 4 * noise * Math.sqrt(tally.integrations()))
        && !settings.kept.contains(Flags.CLOUD)) {
      flags.add(Flags.CLOUD);
    }
    return new Measure(
        measure.sample(),
        measure.star(),
        measure.sky(),
        measure.magnitude(),
        noise,
        measure.scatter(),
        measure.airmass(),
        Flags.of(flags));
  }

  /** In order of time, and once each where files have been joined with an overlap. */
  private static List<CountSample> distinct(List<CountSample> samples) {
    Set<List<Object>> seen = new HashSet<>();
    return samples.stream()
        .sorted(comparingDouble(CountSample::jd))
        .filter(s -> seen.add(List.of(s.role(), s.filter(), s.tally())))
        .toList();
  }

  private static Channel channel(CountSample sample) {
    return new Channel(sample.filter(), sample.setup().gain());
  }

  private Series<CountSample> skies(Channel channel, boolean flaggedToo) {
    return new Series<>(
        skies.getOrDefault(channel, List.of()).stream()
            .filter(sample -> flaggedToo || flags(sample).isEmpty())
            .toList(),
        CountSample::jd);
  }

  private Set<String> flags(CountSample sample) {
    Set<String> flags = new TreeSet<>(sample.flags());
    flags.removeAll(settings.kept);
    return flags;
  }

  /** A pulse counter's noise is as yet that of the photons alone. */
  private Measure measure(
      CountSample sample, ObservedStar star, Optional<Series.Between<CountSample>> around) {
    IntegrationSum tally = sample.tally();
    boolean pulses = sample.setup().countsPulses();
    Coefficients known = coefficients(sample.filter());
    double total = pulses ? known.trueRate(tally.rate()) : tally.rate();
    double counted =
        sample.skyRatio() * around.map(at -> at.of(s -> s.tally().rate())).orElse(Double.NaN);
    double net = total - (pulses ? known.trueRate(counted) : counted);
    Set<String> flags = flags(sample);
    if (around.isEmpty()) {
      flags.add("no-sky");
    } else if (!(net > 0)) {
      flags.add(Double.isNaN(net) ? Flags.OVERFLOW : "no-signal");
    }
    net = net > 0 ? net : Double.NaN;
    double airmass = sky.airmass(star.position(), sample.jd());

    double variance =
        pulses
            ? total
            : analogueVariance(
                sample,
                around.map(at -> analogue.variance(at.nearer())).orElse(Double.NaN),
                counted,
                airmass);
    Map<Double, Double> skyParts =
        pulses || around.isEmpty() ? Map.of() : skyParts(around.get(), net);
    double skyNoise =
        pulses
            ? POGSON
                * Math.sqrt(
                    counted / around.map(at -> at.nearer().tally().exposure()).orElse(Double.NaN))
                / net
            : Math.sqrt(skyParts.values().stream().mapToDouble(part -> part * part).sum());
    double noise = Math.hypot(POGSON * Math.sqrt(variance / tally.exposure()) / net, skyNoise);
    double scatter = POGSON * tally.scatter() / net;
    if (pulses && flags.isEmpty()) {
      double each = POGSON * Math.sqrt(tally.integrations());
      learnt.add(
          tally.integrations(),
          scatter,
          each * Math.sqrt(total / tally.exposure()) / net,
          each * scintillation(airmass, tally));
    }
    double magnitude = -2.5 * Math.log10(pulses ? net : net / sample.setup().gain());
    Measure.Background background =
        new Measure.Background(
            counted, skyNoise, around.map(at -> at.before().jd()).orElse(Double.NaN), skyParts);
    return new Measure(
        sample, star, background, magnitude, noise, scatter, airmass, Flags.of(flags));
  }

  /**
   * What was measured, but no less than the sky's noise and the least scintillation give. More than
   * light and air can explain is left out, so that it shows as cloud.
   */
  private double analogueVariance(
      CountSample star, double skyVariance, double skyRate, double airmass) {
    IntegrationSum tally = star.tally();
    double air =
        Math.pow(scintillation(airmass, tally) * (tally.rate() - skyRate), 2) * tally.exposure();
    double most =
        MOST_SHOT_NOISE * skyVariance * Math.max(1, tally.rate() / Math.max(1, skyRate))
            + Math.pow(ScintillationFactor.MOST, 2) * air;
    return Math.max(skyVariance + air, Math.min(most, analogue.variance(star)));
  }

  /** What each of the two sky readings adds to a star's noise, in magnitudes. */
  private Map<Double, Double> skyParts(Series.Between<CountSample> around, double net) {
    Map<Double, Double> parts = new HashMap<>();
    around.forEach(
        (sky, weight) ->
            parts.merge(
                sky.jd(),
                weight * POGSON * Math.sqrt(analogue.variance(sky) / sky.tally().exposure()) / net,
                Double::sum));
    return parts;
  }

  private double scintillation(double airmass, IntegrationSum tally) {
    return Scintillation.fraction(
        settings.apertureMillimetres,
        Double.isNaN(airmass) ? 1.3 : airmass,
        site == null ? 0 : site.heightMetres(),
        tally.exposure());
  }

  public LocalDate night() {
    return night;
  }

  public boolean simulated() {
    return simulated;
  }

  public @Nullable Site site() {
    return site;
  }

  /** Every reading of a star, in order of time. */
  public List<Measure> measures() {
    return List.copyOf(measures);
  }

  public Coefficients coefficients(String filter) {
    return coefficients.computeIfAbsent(
        filter, name -> settings.calibrations.on(night, name, simulated));
  }
}
