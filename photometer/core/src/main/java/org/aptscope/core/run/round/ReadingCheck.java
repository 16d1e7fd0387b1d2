package org.aptscope.core.run.round;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.Prompt;
import org.aptscope.reduction.counts.Flags;
import org.aptscope.reduction.counts.Role;

/**
 * Holds a reading by eye against the earlier ones and the catalogue, since nothing else shows what
 * the observer has centred or which filter is in.
 */
final class ReadingCheck {
  /**
   * @param why a sentence for the observer
   * @param visits how many of the latest centrings are in doubt; 0 for only this reading
   * @param contradicted earlier readings that cannot be right if this one is
   */
  record Finding(Prompt.Doubt doubt, String why, int visits, List<EyeReading> contradicted) {
    Finding(Prompt.Doubt doubt, String why, int visits) {
      this(doubt, why, visits, List.of());
    }
  }

  private static final double SIGMAS = 5;
  // Magnitudes. Extinction and thin haze change a star by less between two visits.
  private static final double STEADY = 0.06;
  private static final double ALIKE = 0.02;
  private static final double CATALOGUE = 0.2;
  private static final double UNLISTED_RANGE = 1;
  // Magnitudes a second, for a brisk eclipse and for any other variable.
  private static final double ECLIPSE_RATE = 0.0005;
  private static final double VARIABLE_RATE = 0.0001;
  // A change of the sky matters once it is this share of the faintest star's light.
  private static final double SKY_SHARE = 0.015;
  // Less than this share of the sky's count is drift, and no star.
  private static final double LEAST_STAR = 0.03;
  private static final double DARK_SHARE = 0.7;

  private final Programme programme;
  private final List<EyeReading> earlier;
  private final EyeReading now;
  private final boolean handWheel;
  private final String mirror;
  private final String name;

  /** {@code before} has the readings that stand, the oldest first. */
  ReadingCheck(
      Programme programme,
      List<EyeReading> before,
      EyeReading now,
      boolean handWheel,
      boolean hasMirror) {
    this.programme = programme;
    earlier = before.stream().filter(EyeReading::isSound).toList();
    this.now = now;
    this.handWheel = handWheel;
    mirror = hasMirror ? "the mirror was left at the eyepiece" : "the light path is blocked";
    name = now.role() == Role.SKY ? "The sky" : programme.object(now.role()).name();
  }

  Optional<Finding> finding() {
    if (now.flags().contains(Flags.OVERFLOW)) {
      return flagged();
    }
    return (now.role() == Role.SKY ? ofSky() : ofStar()).or(this::flagged);
  }

  private Optional<Finding> flagged() {
    return now.isSound()
        ? Optional.empty()
        : found(
            Prompt.Doubt.FLAGGED,
            0,
            now.flags().contains(Flags.CLOUD)
                ? "%s wavered during the counts: there may be cloud, or it may be drifting out of the aperture. Even if it is kept, the reading is flagged and not reported."
                : "%s gave counts that are flagged "
                    + String.join(" and ", now.flags())
                    + ". Even if it is kept, the reading is not reported.",
            name);
  }

  private Optional<Finding> ofStar() {
    EyeReading sky = latest(Role.SKY, now.filter()).orElse(null);
    if (sky == null) {
      return unchangedFilter();
    }
    if (now.rate() < DARK_SHARE * sky.rate() - margin(now, sky)) {
      return found(
          Prompt.Doubt.NO_LIGHT,
          0,
          "%s gave less than the empty sky does; perhaps %s.",
          name,
          mirror);
    }
    if (!standsOut(now, sky)) {
      return found(
          Prompt.Doubt.NO_STAR,
          1,
          "%s gave no more than the sky: it is not in the aperture, it is behind cloud, or %s.",
          name,
          mirror);
    }
    EyeReading before =
        latest(now.role(), now.filter()).filter(old -> standsOut(old, sky)).orElse(null);
    if (before == null) {
      return unchangedFilter().or(() -> againstCatalogue(sky));
    }
    double rate = programme.eclipses() == null ? VARIABLE_RATE : ECLIPSE_RATE;
    double own = now.role() == Role.VARIABLE ? rate * (now.seconds() - before.seconds()) : 0;
    double fainter = magnitudes(now, before, sky);
    if (agree(now, before, sky, STEADY + own)) {
      // A change that is allowed may still be just the one that a slip would make.
      return agree(now, before, sky, 0)
          ? Optional.empty()
          : unchangedFilter()
              .or(
                  () ->
                      own > 0 && !agree(now, before, sky, STEADY)
                          ? stillOnComparison(sky)
                          : Optional.empty());
    }
    return otherFilter(sky)
        .or(
            () ->
                found(
                    Prompt.Doubt.WRONG_STAR,
                    1,
                    "%s is %.2f mag %s in %s than it was: it may be the wrong star, off centre, or dimmed by cloud now or then.",
                    name,
                    Math.abs(fainter),
                    fainter > 0 ? "fainter" : "brighter",
                    now.filter()));
  }

  /** The star has just given the same through another filter. */
  private Optional<Finding> unchangedFilter() {
    return earlier.stream()
        .skip(Math.max(0, earlier.size() - 1))
        .filter(old -> handWheel && old.role() == now.role() && !old.filter().equals(now.filter()))
        .filter(old -> Math.abs(old.rate() - now.rate()) < 0.6 * margin(old, now))
        .findFirst()
        .flatMap(
            old ->
                found(
                    Prompt.Doubt.WRONG_FILTER,
                    1,
                    "%s gave the same counts in %s as in %s: the filter may not have been changed, or no starlight reaches the detector.",
                    name,
                    now.filter(),
                    old.filter()));
  }

  /** The star gives what it has given through another filter. */
  private Optional<Finding> otherFilter(EyeReading sky) {
    return earlier.stream()
        .filter(old -> handWheel && old.role() == now.role() && !old.filter().equals(now.filter()))
        .filter(old -> agree(now, old, sky, ALIKE))
        .findFirst()
        .flatMap(
            old ->
                found(
                    Prompt.Doubt.WRONG_FILTER,
                    0,
                    "%s gave the counts that it gives in %s; see that the %s filter is in.",
                    name,
                    old.filter(),
                    now.filter()));
  }

  private Optional<Finding> stillOnComparison(EyeReading sky) {
    return latest(Role.COMPARISON, now.filter())
        .filter(comparison -> agree(now, comparison, sky, ALIKE))
        .flatMap(
            comparison ->
                found(
                    Prompt.Doubt.WRONG_STAR,
                    1,
                    "%s gave the same counts as the comparison star; the telescope may still be on that.",
                    name));
  }

  /** For a star's first reading in a filter. */
  private Optional<Finding> againstCatalogue(EyeReading sky) {
    EyeReading comparison =
        latest(Role.COMPARISON, now.filter()).filter(old -> standsOut(old, sky)).orElse(null);
    if (comparison == null) {
      return Optional.empty();
    }
    FieldObject star = programme.object(now.role());
    FieldObject other = programme.comparison();
    if (star.magnitude() == null || other.magnitude() == null) {
      return stillOnComparison(sky);
    }
    boolean coloured = star.colour() != null && other.colour() != null;
    double colour =
        star.colour() == null || other.colour() == null ? 1 : star.colour() - other.colour();
    boolean blue = coloured && now.filter().equalsIgnoreCase("B");
    double listed = star.magnitude() - other.magnitude() + (blue ? colour : 0);
    double slack =
        CATALOGUE + Math.abs(colour) * (blue || now.filter().equalsIgnoreCase("V") ? 0.15 : 2);
    double brightest = listed - slack;
    double faintest = listed + slack;
    Eclipses eclipses = programme.eclipses();
    if (now.role() == Role.VARIABLE) {
      brightest -= eclipses == null ? UNLISTED_RANGE : 0;
      faintest +=
          eclipses == null ? UNLISTED_RANGE : eclipses.primaryMagnitude() - star.magnitude();
    }
    double measured = magnitudes(now, comparison, sky);
    if (measured < brightest || measured > faintest) {
      return found(
          Prompt.Doubt.WRONG_STAR,
          1,
          "%s minus the comparison is %+.2f mag in %s, where the programme has %+.2f: one of them may be the wrong star%s.",
          name,
          measured,
          now.filter(),
          listed,
          handWheel ? ", or the filter the wrong one" : "");
    }
    return Math.abs(listed) > STEADY ? stillOnComparison(sky) : Optional.empty();
  }

  private Optional<Finding> ofSky() {
    List<EyeReading> skies = all(Role.SKY, now.filter());
    List<EyeReading> stars =
        Stream.of(Role.COMPARISON, Role.VARIABLE, Role.CHECK)
            .flatMap(role -> latest(role, now.filter()).stream())
            .toList();
    if (skies.isEmpty()) {
      // The stars so far had no sky to be judged by.
      return stars.stream()
          .filter(star -> !standsOut(star, now))
          .min(Comparator.comparingDouble(EyeReading::seconds))
          .flatMap(
              star ->
                  found(
                      Prompt.Doubt.NO_STAR,
                      Math.max(1, now.step().visit() - star.step().visit() + 1),
                      "%s gave no more than the sky: it was not in the aperture, the sky has a star in it, or %s.",
                      programme.object(star.role()).name(),
                      mirror));
    }
    EyeReading before = skies.get(skies.size() - 1);
    double change = now.rate() - before.rate();
    double faintest =
        stars.stream().mapToDouble(star -> star.rate() - before.rate()).min().orElse(before.rate());
    if (Math.abs(change) <= Math.max(margin(now, before), SKY_SHARE * faintest)) {
      return Optional.empty();
    }
    String rates =
        String.format(
            Locale.ROOT,
            "The sky gave %.1f counts/s in %s, after %.1f: ",
            now.rate(),
            now.filter(),
            before.rate());
    String filter = handWheel ? "the filter is the wrong one, " : "";
    if (change > 0) {
      return found(
          Prompt.Doubt.STAR_IN_SKY,
          1,
          "%sperhaps there is a star in the aperture, %sor a light or cloud has brightened it.",
          rates,
          filter);
    }
    boolean alone = skies.size() == 1;
    return Optional.of(
        new Finding(
            Prompt.Doubt.NO_LIGHT,
            rates
                + "perhaps "
                + mirror
                + ", "
                + filter
                + "or the earlier sky had a star in it."
                + (alone ? " Keeping this one rejects that one." : ""),
            0,
            alone ? skies : List.of()));
  }

  private List<EyeReading> all(Role role, String filter) {
    return earlier.stream()
        .filter(old -> old.role() == role && old.filter().equals(filter))
        .toList();
  }

  private Optional<EyeReading> latest(Role role, String filter) {
    return all(role, filter).stream().reduce((first, second) -> second);
  }

  private static double margin(EyeReading one, EyeReading other) {
    return SIGMAS * Math.hypot(one.noise(), other.noise());
  }

  private static boolean standsOut(EyeReading star, EyeReading sky) {
    return star.rate() - sky.rate() > Math.max(margin(star, sky), LEAST_STAR * sky.rate());
  }

  private static boolean agree(
      EyeReading one, EyeReading other, EyeReading sky, double magnitudes) {
    return Math.abs(one.rate() - other.rate()) <= margin(one, other)
        || Math.abs(magnitudes(one, other, sky)) <= magnitudes;
  }

  /** How much fainter one is than the other. */
  private static double magnitudes(EyeReading one, EyeReading other, EyeReading sky) {
    return -2.5 * Math.log10((one.rate() - sky.rate()) / (other.rate() - sky.rate()));
  }

  @SuppressWarnings("AnnotateFormatMethod") // Its annotation is not on the class path.
  private static Optional<Finding> found(
      Prompt.Doubt doubt, int visits, String format, Object... values) {
    return Optional.of(new Finding(doubt, String.format(Locale.ROOT, format, values), visits));
  }
}
