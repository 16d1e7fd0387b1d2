package org.aptscope.api.home;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.aptscope.api.http.RequestFields;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Equinox;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.astro.text.Positions;
import org.aptscope.core.catalogue.BinaryCatalogue;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.programme.ComparisonStars;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.jspecify.annotations.Nullable;

/**
 * A programme from a request. What that leaves out stays as it was, or comes from the catalogue.
 */
final class ProgrammeForm {
  private static final List<String> OBJECT = ProgrammeViews.FIELD_OBJECT.keyNames();
  private static final List<String> ECLIPSES = ProgrammeViews.ECLIPSES.keyNames();
  private static final Angle SAME_STAR = Angle.ofArcseconds(30);
  private static final Pattern EQUINOX =
      Pattern.compile("(?i)(.*?)\\s+\\(?([BJ]\\d{4}(?:\\.\\d+)?)\\)?");

  // The core checks each figure's real range, with a better message.
  private static final double ANY = 1e9;

  private final BinaryCatalogue catalogue;

  ProgrammeForm(BinaryCatalogue catalogue) {
    this.catalogue = catalogue;
  }

  /** From the fields of a variable alone. */
  Programme suggest(RequestFields variable) {
    return complete(object(variable, variable.text("name"), null), null, null, null);
  }

  Programme create(RequestFields fields) {
    RequestFields variable = fields.objectOrEmpty("variable", OBJECT);
    String name = variable.optionalText("name").orElseGet(() -> fields.text("name"));
    return withMethod(
        fields,
        complete(
            object(variable, name, null),
            given(fields, "comparison"),
            given(fields, "check"),
            given(fields, "sky")),
        true);
  }

  Programme edit(RequestFields fields, Programme old) {
    RequestFields variable = fields.objectOrEmpty("variable", OBJECT);
    // A form sends both names back, with only one of them changed.
    String name =
        fields
            .optionalText("name")
            .filter(text -> !text.equals(old.name()))
            .or(() -> variable.optionalText("name"))
            .orElse(old.name());
    List<FieldObject> objects =
        List.of(
            object(variable, name, old.variable()),
            changed(fields, "comparison", old.comparison()),
            changed(fields, "check", old.check()),
            changed(fields, "sky", old.sky()));
    boolean moved =
        IntStream.range(0, objects.size())
            .anyMatch(i -> !objects.get(i).position().equals(old.objects().get(i).position()));
    // A learnt offset is relative to the previous object, so moving any object clears them all.
    Programme placed =
        old.withObjects(
            moved
                ? objects.stream().map(object -> object.withOffset(Steps.NONE)).toList()
                : objects);
    return withMethod(
        fields, fields.isSet("catalogue_eclipses") ? withCatalogueEclipses(placed) : placed, false);
  }

  private Programme withCatalogueEclipses(Programme programme) {
    Eclipses listed = catalogue.eclipses(programme.variable());
    if (listed == null) {
      throw new BadInput(
          "the catalogue has no elements of "
              + programme.name()
              + "; give them, or import a list that has them");
    }
    Eclipses own = programme.eclipses();
    return programme.withEclipses(own == null ? listed : own.timedAs(listed));
  }

  private Programme complete(
      FieldObject variable,
      @Nullable FieldObject comparison,
      @Nullable FieldObject check,
      @Nullable FieldObject sky) {
    List<FieldObject> spare = new ArrayList<>();
    if (comparison == null || check == null) {
      Programme suggested = ComparisonStars.suggest(variable);
      spare.addAll(List.of(suggested.comparison(), suggested.check()));
      FieldObject taken = comparison == null ? check : comparison;
      spare.removeIf(star -> taken != null && isNear(star.position(), taken.position()));
    }
    FieldObject first = comparison == null ? spare.remove(0) : comparison;
    return new Programme(
        variable,
        first,
        check == null ? spare.remove(0) : check,
        sky == null ? ComparisonStars.sky(variable.position(), first.position()) : sky,
        catalogue.eclipses(variable),
        List.of(),
        Programme.Sequence.CLASSIC,
        null,
        null);
  }

  private static Programme withMethod(RequestFields fields, Programme old, boolean isNew) {
    return new Programme(
        old.variable(),
        old.comparison(),
        old.check(),
        old.sky(),
        fields.has("eclipses")
            ? eclipses(fields, old.eclipses(), isNew)
            : fields.mentions("eclipses") && !isNew ? null : old.eclipses(),
        fields.optional("filters", fields::texts).orElse(old.filters()),
        fields.optionalChoice("sequence", Programme.Sequence.class).orElse(old.sequence()),
        figure(fields, "integration_s", old.seconds()),
        figure(fields, "precision_mag", old.precision()));
  }

  private static @Nullable Eclipses eclipses(
      RequestFields programme, @Nullable Eclipses old, boolean isNew) {
    RequestFields fields = programme.objectOrEmpty("eclipses", ECLIPSES);
    Eclipses given =
        Eclipses.ifGiven(
            figure(fields, "minimum_hjd", old == null ? null : old.epochHjd(), isNew),
            figure(fields, "period_d", old == null ? null : old.periodDays(), isNew),
            figure(fields, "primary_v_mag", old == null ? null : old.primaryMagnitude(), isNew),
            figure(fields, "secondary_v_mag", old == null ? null : old.secondaryMagnitude(), isNew),
            figure(fields, "fraction_of_period", old == null ? null : old.fraction(), isNew));
    if (given == null) {
      return null;
    }
    Double epochError = figure(fields, "minimum_error_d", old == null ? null : old.epochError());
    Double periodError = figure(fields, "period_error_d", old == null ? null : old.periodError());
    // The errors of other elements say nothing of these.
    boolean outdated = old != null && !given.hasTimesOf(old);
    return given.with(
        figure(fields, "secondary_phase", old == null ? null : old.secondaryPhase()),
        old != null && outdated && Objects.equals(epochError, old.epochError()) ? null : epochError,
        old != null && outdated && Objects.equals(periodError, old.periodError())
            ? null
            : periodError);
  }

  private @Nullable FieldObject given(RequestFields programme, String role) {
    RequestFields fields = programme.objectOrEmpty(role, OBJECT);
    Optional<String> name = fields.optionalText("name");
    Optional<IcrsPosition> position = position(fields);
    if (role.equals("sky")) {
      return position
          .map(place -> new FieldObject(name.orElse("sky"), place, Steps.NONE, null, null))
          .orElse(null);
    }
    if (OBJECT.stream().allMatch(field -> fields.isBlank(field))) {
      return null;
    }
    return object(
        fields,
        name.or(() -> position.flatMap(ProgrammeForm::starAt).map(Star::name))
            .orElseThrow(() -> fields.error("give the star's name")),
        null);
  }

  private FieldObject changed(RequestFields programme, String role, FieldObject old) {
    RequestFields fields = programme.objectOrEmpty(role, OBJECT);
    String name = fields.optionalText("name").orElse(old.name());
    boolean anotherStar = !role.equals("sky") && !name.equals(old.name());
    FieldObject changed = object(fields, name, anotherStar ? null : old);
    // Catches a form in which the star's name was changed but the old position was left.
    if (anotherStar
        && isNear(changed.position(), old.position())
        && new StarCatalogue()
            .find(name)
            .filter(star -> !isNear(star.position(), old.position()))
            .isPresent()) {
      throw fields.error(
          "the position is still that of "
              + old.name()
              + "; give that of "
              + name
              + ", or leave it empty");
    }
    return changed;
  }

  private FieldObject object(RequestFields fields, String name, @Nullable FieldObject old) {
    Optional<IcrsPosition> given = position(fields);
    FieldObject base = old == null ? catalogue.star(name, given.orElse(null)) : old;
    return new FieldObject(
        old == null ? base.name() : name,
        // A position that comes back as it was shown has been rounded, not changed.
        given
            .filter(place -> !Positions.format(place).equals(Positions.format(base.position())))
            .orElse(base.position()),
        base.offset(),
        figure(fields, "v_mag", base.magnitude(), old == null),
        figure(fields, "b_v_mag", base.colour(), old == null));
  }

  private static Optional<IcrsPosition> position(RequestFields fields) {
    if (!fields.isBlank("position")) {
      return Optional.of(fields.typed("position", ProgrammeForm::parse));
    }
    return fields.has("ra_deg") || fields.has("dec_deg")
        ? Optional.of(
            IcrsPosition.ofDegrees(
                fields.number("ra_deg", 0, 360), fields.number("dec_deg", -90, 90)))
        : Optional.empty();
  }

  private static IcrsPosition parse(String text) {
    Matcher dated = EQUINOX.matcher(text);
    return dated.matches()
        ? Positions.parse(dated.group(1), Equinox.parse(dated.group(2)))
        : Positions.parse(text, Equinox.J2000);
  }

  private static Optional<Star> starAt(IcrsPosition place) {
    return new StarCatalogue().near(place, SAME_STAR).stream().findFirst();
  }

  private static boolean isNear(IcrsPosition one, IcrsPosition other) {
    return one.separation(other).compareTo(SAME_STAR) < 0;
  }

  private static @Nullable Double figure(RequestFields fields, String name, @Nullable Double old) {
    return figure(fields, name, old, false);
  }

  /**
   * Null clears a figure. For a new star it is only an empty box, so the catalogue's figure stays.
   */
  private static @Nullable Double figure(
      RequestFields fields, String name, @Nullable Double old, boolean isNew) {
    return fields.has(name) || (fields.mentions(name) && !isNew)
        ? fields.optionalNumber(name, -ANY, ANY).orElse(null)
        : old;
  }
}
