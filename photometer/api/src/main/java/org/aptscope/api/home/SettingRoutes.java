package org.aptscope.api.home;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TEXTS;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.listIn;
import static org.aptscope.api.json.JsonType.object;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.aptscope.api.http.ApiError;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.json.JsonType;
import org.aptscope.core.Observatory;
import org.aptscope.core.control.Adoption;
import org.aptscope.core.control.HomeWatcher;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingProblem;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;
import org.jspecify.annotations.Nullable;

/** The routes of {@code aptscope.toml}. */
final class SettingRoutes {
  private record Shown(
      Setting<?> setting,
      String stored,
      @Nullable String inUse,
      @Nullable Adoption adoption,
      List<String> problems) {}

  private static final JsonType<Shown> SETTING =
      object(
          "Setting",
          "Values are written as in TOML. A secret that is set reads (hidden).",
          keys -> {
            keys.add("key", TEXT, shown -> shown.setting.key());
            keys.add("value", TEXT, Shown::stored, "In the file.");
            keys.nullable("in_use", TEXT, Shown::inUse, "By the running server.");
            keys.add(
                "takes_effect",
                choice(Setting.Timing.values()),
                shown -> shown.setting.timing(),
                "When a running server takes up a change.");
            keys.nullable(
                "adoption",
                choice(Adoption.values()),
                Shown::adoption,
                "Whether the running server uses the file's value, or else when it will.");
            keys.nullable(
                "adoption_text",
                TEXT.examples("in use now"),
                shown -> shown.adoption == null ? null : shown.adoption.words());
            keys.add("secret", FLAG, shown -> shown.setting.isSecret());
            keys.add(
                "names_program",
                FLAG,
                shown -> shown.setting.namesProgram(),
                "If so, it cannot be changed through a server.");
            keys.add(
                "choices",
                TEXTS,
                shown -> shown.setting.choices(),
                "Every value, if it takes only a few.");
            keys.add("default", TEXT, shown -> Settings.DEFAULTS.literal(shown.setting));
            keys.add("allowed", TEXT, shown -> shown.setting.allowed());
            keys.add("meaning", TEXT, shown -> shown.setting.meaning());
            keys.add(
                "problems",
                TEXTS,
                Shown::problems,
                "What is wrong with it; after a change, what the observer must know of its effect, and all that is still wrong in the file.");
          });

  private final SettingsFile settings;
  private final HomeEdits edits;

  SettingRoutes(SettingsFile settings, HomeEdits edits) {
    this.settings = settings;
    this.edits = edits;
  }

  void addTo(ApiRoutes routes, Executor files) {
    routes
        .get("/settings", "Every setting of aptscope.toml.")
        .works(files, listIn("settings", SETTING), r -> listSettings());
    routes.get("/settings/{key}", "One setting.").works(files, SETTING, this::showSetting);
    routes
        .put(
            "/settings/{key}",
            "Stores a value; the reply says from when it is used. One that is wrong, alone or with the others, is refused.")
        .needs("value", TEXT, "As in TOML; text needs no quotes.")
        .replyIs("The setting.")
        .works(files, SETTING, edits.unlessLocked(this::changeSetting));
  }

  private List<Shown> listSettings() throws IOException {
    SettingsFile.Review stored = stored();
    return settings.known().stream().map(setting -> show(setting, stored)).toList();
  }

  private Shown showSetting(ApiRequest request) throws IOException {
    return show(settings.find(request.fields().text("key")), stored());
  }

  private SettingsFile.Review stored() throws IOException {
    // A value that cannot be read is an error here, or its default would be shown as if it were in
    // the file.
    return new SettingsFile.Review(settings.read(), settings.review().problems());
  }

  private Shown changeSetting(ApiRequest request) throws IOException {
    Setting<?> setting = settings.find(request.fields().text("key"));
    String value = request.fields().text("value");
    // With no server running, the request comes from someone who can write to the file anyway.
    if (setting.namesProgram() && edits.observatory() != null) {
      throw new ApiException(
          ApiError.NOT_OVER_NETWORK,
          setting.key()
              + " names a program to run, so it cannot be changed through the server; edit "
              + SettingsFile.FILE
              + ", or use 'aptscope config' on that computer while the server is stopped");
    }
    SettingsFile.Review left = settings.set(setting.key(), value);
    edits.log(
        request, "set " + setting.key() + " to " + (setting.isSecret() ? Settings.HIDDEN : value));
    Stream<String> warnings = Stream.of(edits.adopt(request)).filter(text -> !text.isEmpty());
    return show(
        setting,
        left.settings(),
        Stream.concat(warnings, left.problems().stream().map(SettingProblem::message)).toList());
  }

  private Shown show(Setting<?> setting, SettingsFile.Review review) {
    return show(
        setting,
        review.settings(),
        review.problems().stream()
            .filter(problem -> problem.concerns(setting))
            .map(SettingProblem::message)
            .toList());
  }

  private Shown show(Setting<?> setting, Settings stored, List<String> problems) {
    Observatory running = edits.observatory();
    HomeWatcher watcher = edits.watcher();
    return new Shown(
        setting,
        stored.literal(setting),
        running == null ? null : inUse(setting, running.context().settings(), stored),
        watcher == null ? null : watcher.adoption(setting, stored),
        problems);
  }

  private static String inUse(Setting<?> setting, Settings running, Settings stored) {
    String shown = running.literal(setting);
    return shown.equals(Settings.HIDDEN) && !running.get(setting).equals(stored.get(setting))
        ? "(the earlier one, hidden)"
        : shown;
  }
}
