package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.INTEGER;
import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TEXTS;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;

import java.util.List;
import java.util.stream.Stream;
import org.aptscope.api.json.JsonType;
import org.aptscope.api.json.SharedTypes;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.run.Prompt;
import org.aptscope.core.run.SequenceReport;
import org.aptscope.core.search.Offset;
import org.aptscope.reduction.counts.Role;

/** A run's prompts, and the reports of its sequences, as the API shows them. */
final class PromptViews {
  private static final double NARROWEST_FIELD = 2;
  private static final double WIDEST_FIELD = 30;
  private static final double FIELD_IN_RADII = 2.5;

  private record Place(Prompt.Aim aim, Role role) {
    FieldObject object() {
      return aim.programme().object(role);
    }

    Offset offset() {
      return Offset.between(aim.object().position(), object().position());
    }
  }

  static final JsonType<Prompt.Answer> ANSWER =
      choice(Prompt.Answer.values())
          .described(
              "ready: it is done. repeat: reject the latest readings and take them again. reject: go on without them. keep: they stand, in spite of the doubt.")
          .named("Answer");

  private static final JsonType<Role> ROLE = choice(Role.values()).named("Role");

  private static final JsonType<Place> PLACE =
      object(
          keys -> {
            keys.add("role", ROLE, Place::role);
            keys.add("name", TEXT, place -> place.object().name());
            keys.nullable("v_mag", NUMBER, place -> place.object().magnitude());
            keys.add("east_deg", NUMBER, place -> place.offset().east() / 3600);
            keys.add("north_deg", NUMBER, place -> place.offset().north() / 3600);
          });

  private static final JsonType<Prompt.Aim> AIM =
      object(
          "Aim",
          keys -> {
            keys.add("role", ROLE, Prompt.Aim::role);
            keys.add("name", TEXT, aim -> aim.object().name());
            keys.include(SharedTypes.RA_DEC, aim -> aim.object().position());
            keys.add(
                "field_deg",
                NUMBER,
                PromptViews::field,
                "A width for /sky/finder that takes in the places.");
            keys.add(
                "places",
                PLACE.list(),
                PromptViews::places,
                "The programme's four, from this one.");
          });

  static final JsonType<Prompt> PROMPT =
      object(
          "Prompt",
          keys -> {
            keys.add("id", INTEGER, Prompt::id, "An answer must name it.");
            keys.add("kind", choice(Prompt.Kind.values()).named("PromptKind"), Prompt::kind);
            keys.add(
                "instructions",
                TEXTS,
                Prompt::instructions,
                "In the order in which they are carried out.");
            keys.add("notes", TEXTS, Prompt::notes);
            keys.nullable("aim", AIM, Prompt::aim, "What is to be centred.");
            keys.nullable("filter", TEXT, Prompt::filter, "To be put in by hand.");
            keys.nullable("doubt", choice(Prompt.Doubt.values()).named("Doubt"), Prompt::doubt);
            keys.add(
                "answers",
                ANSWER.list(),
                Prompt::answers,
                "Those that it takes, the usual one first.");
            keys.add(
                "step",
                INTEGER,
                Prompt::step,
                "The reading's place in the round, from 1; 0 outside one.");
            keys.add("steps", INTEGER, Prompt::steps);
          });

  private static final JsonType<SequenceReport.Problem> PROBLEM =
      object(
          keys -> {
            keys.add(
                "cause",
                choice(SequenceReport.Cause.values()).named("ReportCause"),
                SequenceReport.Problem::cause);
            keys.add("text", TEXT, SequenceReport.Problem::text);
          });

  static final JsonType<SequenceReport> REPORT =
      object(
          "SequenceReport",
          keys -> {
            keys.add("programme", TEXT, SequenceReport::programme);
            keys.nullable(
                "file", TEXT, SequenceReport::file, "For /reports; null if none could be written.");
            keys.add("raw_file", TEXT, SequenceReport::rawFile, "In the home's raw folder.");
            keys.add("ready", FLAG, SequenceReport::isReady, "To be submitted to the AAVSO.");
            keys.add("results", TEXTS, SequenceReport::results);
            keys.add("problems", PROBLEM.list(), SequenceReport::problems);
          });

  private PromptViews() {}

  private static List<Place> places(Prompt.Aim aim) {
    return Stream.of(Role.values()).map(role -> new Place(aim, role)).toList();
  }

  private static double field(Prompt.Aim aim) {
    double radius =
        places(aim).stream().mapToDouble(place -> place.offset().length() / 3600).max().orElse(0);
    return Math.min(WIDEST_FIELD, Math.max(NARROWEST_FIELD, Math.ceil(FIELD_IN_RADII * radius)));
  }
}
