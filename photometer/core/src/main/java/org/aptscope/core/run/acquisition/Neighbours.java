package org.aptscope.core.run.acquisition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.aptscope.astro.Angle;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Event;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.Neighbour;
import org.aptscope.core.search.Offset;
import org.aptscope.core.search.StarSurvey;
import org.aptscope.reduction.counts.Role;
import org.jspecify.annotations.Nullable;

/** What lies beside each of a field's stars, and which of two stars is the one that was sought. */
final class Neighbours {
  // Of V = 10.5, unless the star itself is so faint that a fainter neighbour would matter.
  private static final double FAINTEST_MAGNITUDE = 10.5;
  private static final double LEAST_PLACE_ERROR = 12;
  // In chi-squared: the other star must be some twenty times less likely.
  private static final double DECISIVE = 6;
  private static final double SAME_LIGHT_MAGNITUDES = 0.12;
  private static final double HARMLESS_SHARE = 0.05;
  private static final double LOOK_ALIKE_MAGNITUDES = 1.5;
  private static final int SURVEYS_TO_WITHDRAW = 3;
  private static final double FADED = 0.6;
  private static final double BETWEEN_SURVEYS_SECONDS = 900;
  private static final double CATALOGUE_REACH_IN_RADII = 2.7;
  private static final Angle SAME_STAR = Angle.ofArcseconds(20);

  /**
   * A neighbour, and the star beside which it was found. Both rates are in units of a star of V =
   * 7.
   *
   * @param sure whether it is clear which of the two is which
   */
  private record Known(Neighbour neighbour, double starRate, boolean sure) {}

  private final BlockingTelescope telescope;
  private final Programme programme;
  private final SearchTuning tuning;
  private final Map<Role, Known> known = new EnumMap<>(Role.class);
  private final Map<Role, Double> surveyedAt = new EnumMap<>(Role.class);
  private double variableWhenSurveyed;
  private final Set<Role> doubted = EnumSet.noneOf(Role.class);
  private final Set<Role> centred = EnumSet.noneOf(Role.class);
  // For each close neighbour that has been seen only once, the surveys since that have not shown
  // it.
  private final Map<Role, Integer> unconfirmed = new EnumMap<>(Role.class);
  // The stars with a second neighbour that gets into the pinhole.
  private final Set<Role> crowded = EnumSet.noneOf(Role.class);
  private boolean foundLate;

  Neighbours(BlockingTelescope telescope, Programme programme, SearchTuning tuning) {
    this.telescope = telescope;
    this.programme = programme;
    this.tuning = tuning;
  }

  void warnOfCatalogueStars() {
    Angle reach = Angle.ofArcseconds(CATALOGUE_REACH_IN_RADII * tuning.edge().radius());
    for (Role role : List.of(Role.VARIABLE, Role.COMPARISON, Role.CHECK)) {
      FieldObject object = RoundOrder.object(programme, role);
      List<Star> stars = new ArrayList<>(new StarCatalogue().near(object.position(), reach));
      stars.stream()
          .filter(star -> star.position().separation(object.position()).compareTo(SAME_STAR) < 0)
          .min(Comparator.comparingDouble(Star::magnitude))
          .ifPresent(stars::remove);
      for (Star star : stars) {
        warn(
            String.format(
                Locale.ROOT,
                "the catalogue has a neighbour of V = %.1f, %s, %s of %s; its light may get into the pinhole",
                star.magnitude(),
                star.name(),
                Offset.between(object.position(), star.position()).describe(),
                object.name()));
      }
    }
  }

  /**
   * The offsets from a star of those in the catalogue that a search could have found in its stead.
   *
   * @param found how far from the expected place the search ended, in arcseconds
   * @param reach how far out the pointing may have been
   */
  List<Offset> lookAlikes(Role role, Offset found, double reach) {
    FieldObject object = RoundOrder.object(programme, role);
    double faintest =
        Objects.requireNonNullElse(object.magnitude(), FAINTEST_MAGNITUDE) + LOOK_ALIKE_MAGNITUDES;
    return new StarCatalogue()
        .near(found.from(object.position()), Angle.ofArcseconds(reach + tuning.diameter())).stream()
            .filter(star -> star.magnitude() < faintest)
            .map(star -> Offset.between(object.position(), star.position()))
            .filter(offset -> offset.length() > CATALOGUE_REACH_IN_RADII * tuning.edge().radius())
            .toList();
  }

  boolean has(Role role) {
    return known.containsKey(role);
  }

  /**
   * The neighbour that a centring must allow for. A pair that cannot be parted is centred as one
   * star.
   */
  @Nullable Neighbour of(Role role, FieldBrightness brightness) {
    return excluded(role).map(neighbour -> neighbour.times(brightness.rateNow(7))).orElse(null);
  }

  private Optional<Neighbour> excluded(Role role) {
    return Optional.ofNullable(known.get(role))
        .map(Known::neighbour)
        .filter(neighbour -> neighbour.canBeExcluded(tuning.edge()));
  }

  /** Where the pinhole's middle is put, from the star. */
  Offset aim(Role role) {
    return excluded(role).map(neighbour -> neighbour.aim(tuning.edge())).orElse(Offset.NONE);
  }

  /** Whether a reading of the star may be of its neighbour, or hold much of that one's light. */
  boolean isBlended(Role role, FieldBrightness brightness) {
    Known found = known.get(role);
    return doubted.contains(role)
        || crowded.contains(role)
        || (found != null
            && (!found.sure
                || (!found.neighbour.canBeExcluded(tuning.edge())
                    && matters(role, found.neighbour, brightness))));
  }

  private static boolean matters(Role role, Neighbour neighbour, FieldBrightness brightness) {
    return neighbour.rate() * brightness.rateNow(7)
        > HARMLESS_SHARE * Math.min(brightness.faintest(role), brightness.expected(role));
  }

  /**
   * The star's place or brightness has jumped, so its readings are in doubt until it has been
   * surveyed again.
   */
  void doubt(Role role) {
    doubted.add(role);
  }

  /** What was surveyed may have been other stars. */
  void forget() {
    known.clear();
    unconfirmed.clear();
    crowded.clear();
    surveyedAt.clear();
    doubted.clear();

    centred.clear();
  }

  /** The star has been centred, and is about to be read. */
  void centred(Role role) {
    centred.add(role);
  }

  /**
   * Whether, since this was last asked, a neighbour has been found that spoilt earlier readings of
   * the variable or the comparison.
   */
  boolean takeFoundLate() {
    boolean late = foundLate;
    foundLate = false;
    return late;
  }

  boolean isSurveyDue(Role role, FieldBrightness brightness) {
    Double last = surveyedAt.get(role);
    // As the variable fades, a neighbour that was lost in its light matters more, and is easier to
    // find.
    boolean faded =
        role == Role.VARIABLE
            && !known.containsKey(role)
            && brightness.expected(role) / brightness.rateNow(7) < FADED * variableWhenSurveyed;
    boolean unsure = known.containsKey(role) && !known.get(role).sure;
    boolean soon = doubted.contains(role) && !known.containsKey(role);
    return last == null
        || soon
        || unconfirmed.containsKey(role)
        || ((faded || unsure || doubted.contains(role))
            && telescope.seconds() - last > BETWEEN_SURVEYS_SECONDS);
  }

  /**
   * Maps the sky round the light that is in the pinhole.
   *
   * @param uncertainty of the place where the star was expected, in arcseconds
   * @return where the pinhole should be, if there are two stars
   */
  Optional<Offset> survey(
      Role role, TelescopePinhole pinhole, FieldBrightness brightness, double uncertainty) {
    double faintest =
        Math.min(brightness.rateNow(FAINTEST_MAGNITUDE), brightness.expected(role) / 4);
    StarSurvey.Result result =
        new StarSurvey(pinhole, brightness.sky(), brightness.expected(role), faintest).run();
    if (result instanceof StarSurvey.Result.Spoilt) {
      return Optional.empty();
    }
    surveyedAt.put(role, telescope.seconds());
    doubted.remove(role);
    if (role == Role.VARIABLE) {
      variableWhenSurveyed = brightness.expected(role) / brightness.rateNow(7);
    }
    if (!(result instanceof StarSurvey.Result.Two two)) {
      // A neighbour does not go away, so one that was confirmed is kept.
      if (unconfirmed.containsKey(role)
          && unconfirmed.merge(role, 1, Integer::sum) == SURVEYS_TO_WITHDRAW) {
        unconfirmed.remove(role);
        known.remove(role);
        warn(
            "the close neighbour of "
                + RoundOrder.object(programme, role).name()
                + " is not seen again, and was probably a gust of wind");
      }
      return Optional.empty();
    }
    Known before = known.get(role);
    double error = Math.max(LEAST_PLACE_ERROR, uncertainty);
    double preference =
        chiSquared(role, two.second(), two.first(), brightness, error)
            - chiSquared(role, two.first(), two.second(), brightness, error);
    StarSurvey.Source star = preference >= 0 ? two.first() : two.second();
    StarSurvey.Source other = preference >= 0 ? two.second() : two.first();
    brightness.restart(role, star.rate());
    double unit = brightness.rateNow(7);
    Known found =
        new Known(
            new Neighbour(other.place().minus(star.place()), other.rate() / unit),
            star.rate() / unit,
            Math.abs(preference) >= DECISIVE);
    known.put(role, found);
    unconfirmed.remove(role);
    if (before == null && !found.neighbour.canBeExcluded(tuning.edge())) {
      unconfirmed.put(role, 0);
    }

    boolean late =
        before == null
            && centred.contains(role)
            && role != Role.CHECK
            && matters(role, found.neighbour, brightness)
            && found.neighbour.offset().length() < tuning.diameter();
    foundLate |= late;
    if (before == null || before.sure != found.sure) {
      warn(
          describe(role, found, brightness)
              + (late ? ". The rounds until now are flagged as a blend" : ""));
    }
    noteThird(role, star, two.third(), brightness);
    return Optional.of(star.place().plus(aim(role)));
  }

  /** Only one neighbour can be kept out. */
  private void noteThird(
      Role role,
      StarSurvey.Source star,
      StarSurvey.@Nullable Source third,
      FieldBrightness brightness) {
    Neighbour second =
        third == null
            ? null
            : new Neighbour(
                third.place().minus(star.place()), third.rate() / brightness.rateNow(7));
    if (second != null
        && second.getsIn(tuning.edge(), aim(role))
        && matters(role, second, brightness)
        && crowded.add(role)) {
      foundLate |= centred.contains(role) && role != Role.CHECK;
      warn(
          RoundOrder.object(programme, role).name()
              + " has a second neighbour, "
              + second.offset().describe()
              + " of it, which cannot be kept out too; the readings are flagged as a blend");
    }
  }

  /** How badly it fits that the first is the star and the second its neighbour. */
  private double chiSquared(
      Role role,
      StarSurvey.Source star,
      StarSurvey.Source other,
      FieldBrightness brightness,
      double error) {
    Known before = known.get(role);
    double fromCatalogue = brightness.chiSquared(role, star.rate());
    if (before == null) {
      return fromCatalogue + Math.pow(star.place().length() / error, 2);
    }
    // The neighbour is constant, so it is as bright as one of the two was before.
    double now = other.rate() / brightness.rateNow(7);
    double change =
        Math.min(
            Math.abs(Math.log10(now / before.neighbour.rate())),
            before.sure ? Double.POSITIVE_INFINITY : Math.abs(Math.log10(now / before.starRate)));
    // After a doubtful choice, the place that has been learnt since is no evidence.
    boolean swapped =
        other.place().minus(star.place()).minus(before.neighbour.offset()).length()
            > before.neighbour.offset().length();
    return fromCatalogue
        + Math.pow(2.5 * change / SAME_LIGHT_MAGNITUDES, 2)
        + (before.sure && swapped ? 4 * DECISIVE : 0);
  }

  private String describe(Role role, Known found, FieldBrightness brightness) {
    String name = RoundOrder.object(programme, role).name();
    String outcome;
    if (!found.sure) {
      outcome = "it is not yet clear which is which, so the readings are flagged as a blend";
    } else if (isBlended(role, brightness)) {
      outcome =
          "it is too close to keep out of the pinhole, so the readings are flagged as a blend";

    } else if (!found.neighbour.canBeExcluded(tuning.edge())) {
      outcome =
          "it is too close to keep out of the pinhole, and adds a little light to each reading";
    } else if (aim(role).length() > 0) {
      outcome =
          "the star is put off centre to keep it out, which may cost a few hundredths of a magnitude";
    } else {
      outcome = "it is kept out of the pinhole";
    }
    return String.format(
        Locale.ROOT,
        "%s has a neighbour of about magnitude %.1f, %s of it; %s",
        name,
        7 - 2.5 * Math.log10(found.neighbour.rate()),
        found.neighbour.offset().describe(),
        outcome);
  }

  private void warn(String message) {
    telescope.context.events().notice(Event.Level.WARNING, Event.Topic.NEIGHBOUR, null, message);
  }
}
