package org.aptscope.api.home;

import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TEXTS;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;
import static org.aptscope.api.json.SharedTypes.RA_DEC;

import org.aptscope.api.json.JsonType;
import org.aptscope.astro.text.Positions;
import org.aptscope.core.catalogue.ProgrammeWarnings;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;

/** A programme as JSON, in replies and in requests. */
final class ProgrammeViews {
  static final JsonType<FieldObject> FIELD_OBJECT =
      object(
          "FieldObject",
          "A new star needs only a name or a position that the catalogue knows.",
          keys -> {
            keys.add("name", TEXT, FieldObject::name);
            keys.add(
                "position",
                TEXT.examples("02:48:55.51 +69:38:03.4"),
                star -> Positions.format(star.position()),
                "As people type it, J2000 unless an equinox follows. It overrides ra_deg and dec_deg.");
            keys.include(RA_DEC, FieldObject::position);
            keys.nullable(
                "v_mag", NUMBER, FieldObject::magnitude, "For the variable at its brightest.");
            keys.nullable("b_v_mag", NUMBER, FieldObject::colour);
          });

  static final JsonType<Eclipses> ECLIPSES =
      object(
          keys -> {
            keys.add("minimum_hjd", NUMBER, Eclipses::epochHjd);
            keys.add("period_d", NUMBER, Eclipses::periodDays);
            keys.add("primary_v_mag", NUMBER, Eclipses::primaryMagnitude);
            keys.nullable("secondary_v_mag", NUMBER, Eclipses::secondaryMagnitude);
            keys.nullable(
                "fraction_of_period",
                NUMBER,
                Eclipses::fraction,
                "How long an eclipse lasts; null for a contact binary.");
            keys.nullable(
                "secondary_phase", NUMBER, Eclipses::secondaryPhase, "Null if it is not known.");
            keys.nullable(
                "minimum_error_d",
                NUMBER,
                Eclipses::epochError,
                "Null for a catalogue's usual error. A new minimum or period clears both errors, unless they change too.");
            keys.nullable("period_error_d", NUMBER, Eclipses::periodError);
          });

  static final JsonType<Programme> PROGRAMME =
      object(
          "Programme",
          "A reply can be sent back as it is, with changes.",
          keys -> {
            keys.add("name", TEXT, Programme::name, "That of the variable.");
            keys.add("variable", FIELD_OBJECT, Programme::variable);
            keys.add("comparison", FIELD_OBJECT, Programme::comparison);
            keys.add("check", FIELD_OBJECT, Programme::check);
            keys.add("sky", FIELD_OBJECT, Programme::sky);
            keys.nullable("eclipses", ECLIPSES, Programme::eclipses);
            keys.add("filters", TEXTS, Programme::filters, "Empty for the default of scope.csv.");
            keys.add(
                "sequence",
                choice(Programme.Sequence.values()).named("Sequence"),
                Programme::sequence);
            keys.nullable(
                "integration_s", NUMBER, Programme::seconds, "Null for that of scope.csv.");
            keys.nullable(
                "precision_mag",
                NUMBER,
                Programme::precision,
                "Each reading is counted to this; null for a fixed exposure.");
            keys.add("warnings", TEXTS, ProgrammeWarnings::of, "Ignored in a request.");
          });

  private ProgrammeViews() {}
}
