package org.aptscope.api.home;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.INTEGER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TEXTS;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.Observatory;
import org.aptscope.core.Refusal;
import org.aptscope.core.control.Adoption;
import org.aptscope.core.control.HomeWatcher;
import org.aptscope.core.plan.YearList;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.core.setup.HomeSetup;
import org.aptscope.core.setup.SetupDraft;
import org.aptscope.core.setup.SetupQuestion;
import org.aptscope.core.setup.WrongAnswer;
import org.aptscope.core.setup.ZoneCities;
import org.aptscope.core.setup.ZoneConflict;
import org.jspecify.annotations.Nullable;

/** The routes behind {@code aptscope setup} and the console's set-up screen. */
final class SetupRoutes {
  private record Shown(
      SetupDraft draft,
      Map<String, String> answers,
      boolean needed,
      boolean wantsProgrammes,
      boolean simulated,
      String home) {}

  private record Saved(
      Shown shown,
      HomeSetup.@Nullable ListChange programmes,
      List<String> notes,
      List<SetupQuestion> afterRestart) {}

  private static final JsonType<Map<String, String>> ANSWERS =
      object(
          "SetupAnswers",
          "Each is text, as a person types it.",
          keys -> {
            for (SetupQuestion question : SetupQuestion.values()) {
              keys.describe(JsonType.word(question), TEXT, meaning(question));
            }
          });
  private static final JsonType<ZoneConflict> CONFLICT =
      object(
          keys -> {
            keys.add("mistake", choice(ZoneConflict.Mistake.values()), ZoneConflict::mistake);
            keys.add("message", TEXT, ZoneConflict::message);
            keys.nullable(
                "site",
                TEXT,
                conflict -> conflict.meant() == null ? null : Sites.describe(conflict.meant()),
                "What was probably meant.");
          });
  private static final JsonType<Shown> SETUP =
      object(
          "Setup",
          keys -> {
            keys.add("answers", ANSWERS, Shown::answers);
            keys.add(
                "site_is_default",
                FLAG,
                Shown::needed,
                "The site in use is the default, and nobody has confirmed it.");
            keys.nullable(
                "conflict",
                CONFLICT,
                shown -> shown.draft.conflict().orElse(null),
                "Between the site and the time zone.");
            keys.add(
                "nearest_zones", TEXTS, shown -> ZoneCities.nearest(shown.draft.location().site()));
            keys.add(
                "choose_programmes", FLAG, Shown::wantsProgrammes, "The default of that field.");
            keys.add("simulated", FLAG, Shown::simulated, "A simulation is running on this home.");
            keys.add("home", TEXT, Shown::home);
          });
  private static final JsonType<HomeSetup.ListChange> PROGRAMMES =
      object(
          keys -> {
            keys.add("added", TEXTS, HomeSetup.ListChange::added);
            keys.add(
                "removed",
                TEXTS,
                HomeSetup.ListChange::removed,
                "Defaults that do not suit, and were never edited or observed.");
            keys.add("suitable", INTEGER, HomeSetup.ListChange::suitable);
          });
  private static final JsonType<Saved> SAVED =
      object(
          keys -> {
            keys.include(SETUP, Saved::shown);
            keys.nullable("programmes", PROGRAMMES, Saved::programmes, "Null if none were chosen.");
            keys.add("notes", TEXTS, Saved::notes);
            keys.add(
                "after_restart",
                choice(SetupQuestion.values()).list(),
                Saved::afterRestart,
                "The answers that the running server takes up only at its next start.");
          });

  private final Home home;
  private final SettingsFile settings;
  private final HomeEdits edits;
  private final HomeSetup setup;

  SetupRoutes(Home home, SettingsFile settings, HomeEdits edits) {
    this.home = home;
    this.settings = settings;
    this.edits = edits;
    setup = new HomeSetup(home, settings);
  }

  private static String meaning(SetupQuestion question) {
    return switch (question) {
      case SITE -> "Such as 39.74 N, 104.99 W, 1609 m or 39.74,-104.99,1609.";
      case SITE_NAME -> "For reports and notifications.";
      case TIME_ZONE -> "Such as America/Denver; empty for none.";
      case OBSERVER -> "The usual one, who is added if new; empty for none.";
      case AAVSO_CODE -> "That observer's.";
      case MOUNT -> "As mount.url, or apt for the PD board's steppers.";
      default -> "As " + question.settingKey().orElseThrow() + ".";
    };
  }

  void addTo(ApiRoutes routes, Executor files) {
    routes
        .get(
            "/setup",
            "The home's present answers to set-up's questions; or, without storing them, what the given ones would make of it.")
        .takes(ANSWERS)
        .works(files, SETUP, request -> show(draft(request.fields())));
    routes
        .post("/setup", "Stores set-up's answers, and confirms the site. What is left out stays.")
        .takes(ANSWERS)
        .takes(
            "choose_programmes",
            FLAG,
            "Add programmes that suit the site all year; by default, in a new home or after a long move.")
        .takes(
            "force",
            FLAG.byDefault(false),
            "Store a site that does not seem to be in the time zone.")
        .works(files, SAVED, edits.unlessLocked(this::save));
  }

  private SetupDraft draft(RequestFields fields) throws IOException {
    Map<SetupQuestion, String> answers = new EnumMap<>(SetupQuestion.class);
    for (SetupQuestion question : SetupQuestion.values()) {
      fields
          .optional(JsonType.word(question), fields::text)
          .ifPresent(text -> answers.put(question, text));
    }
    try {
      return SetupDraft.of(home, settings, answers);
    } catch (WrongAnswer e) {
      throw fields.error(JsonType.word(e.question()), String.valueOf(e.getMessage()));
    }
  }

  private Shown show(SetupDraft draft) throws IOException {
    Map<String, String> answers = new LinkedHashMap<>();
    for (SetupQuestion question : SetupQuestion.values()) {
      answers.put(JsonType.word(question), draft.answer(question, settings));
    }
    Observatory running = edits.observatory();

    return new Shown(
        draft,
        answers,
        Location.isDefault(Location.read(home).site(), draft.settings()),
        setup.wantsProgrammes(draft),
        running != null && running.context().simulated(),
        home.folder().toString());
  }

  private Saved save(ApiRequest request) throws IOException {
    RequestFields fields = request.fields();
    SetupDraft draft = draft(fields);
    if (!fields.has("site") && Location.isDefault(draft.location().site(), draft.settings())) {
      throw fields.error("site", "give it, as this home still has the default one, in Crayford");
    }
    Optional<ZoneConflict> conflict = draft.conflict();
    if (conflict.isPresent() && !fields.isSet("force")) {
      throw fields.error("site", conflict.get().message());
    }
    Observatory running = edits.observatory();
    if (running != null && running.snapshot().run().isActive()) {
      throw ApiException.refused(Refusal.WRONG_STATE, "a run is in progress; end it, then set up");
    }
    boolean choose =
        fields.optional("choose_programmes", fields::flag).orElse(setup.wantsProgrammes(draft));
    HomeSetup.ListChange programmes = choose ? setup.chooseProgrammes(draft) : null;
    setup.store(draft);
    edits.log(request, "set up at " + Sites.describe(draft.location().site()));
    List<String> notes = notes(draft, programmes);
    Stream.of(edits.adopt(request))
        .filter(warning -> !warning.isEmpty())
        .forEach(warning -> notes.add("Note: " + warning + "."));
    List<SetupQuestion> afterRestart = new ArrayList<>();
    adoptions()
        .forEach(
            (question, adoption) -> {
              if (adoption == Adoption.RESTART) {
                afterRestart.add(question);
              } else if (adoption != Adoption.IN_USE) {
                notes.add(
                    "The stored "
                        + JsonType.word(question).replace('_', ' ')
                        + " is "
                        + adoption.words()
                        + ".");
              }
            });
    return new Saved(show(draft(fields)), programmes, notes, afterRestart);
  }

  private static List<String> notes(SetupDraft draft, HomeSetup.@Nullable ListChange programmes) {
    List<String> notes = new ArrayList<>();
    if (!draft.isChecked()) {
      notes.add(
          "Without a time zone that names a place, the site cannot be checked, so look twice at its N or S and E or W.");
    }
    draft
        .conflict()
        .ifPresent(
            conflict -> notes.add("Stored as you asked, although " + conflict.message() + "."));
    if (programmes != null && programmes.suitable() < YearList.SIZE) {
      notes.add(
          "Only "
              + programmes.suitable()
              + " of the catalogue's stars suit this site, telescope and photometer, so some nights may have no eclipse.");
    }
    return notes;
  }

  /** Whether the running server uses each stored answer; empty if none is running. */
  private Map<SetupQuestion, Adoption> adoptions() throws IOException {
    Map<SetupQuestion, Adoption> adoptions = new EnumMap<>(SetupQuestion.class);
    HomeWatcher watcher = edits.watcher();
    if (watcher != null) {
      Settings stored = settings.read();
      adoptions.put(SetupQuestion.SITE, watcher.adoption(Location.read(home).site()));
      for (SetupQuestion question : SetupQuestion.values()) {
        question
            .settingKey()
            .ifPresent(
                key -> adoptions.put(question, watcher.adoption(settings.find(key), stored)));
      }
    }
    return adoptions;
  }
}
