package org.aptscope.api.home;

import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.listIn;
import static org.aptscope.api.json.JsonType.object;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Executor;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.json.JsonType;
import org.aptscope.core.Observatory;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;
import org.jspecify.annotations.Nullable;

/** The routes of {@code aptscope.toml}. */
final class SettingRoutes {
  private record Shown(Setting<?> setting, String stored, @Nullable String inUse) {}

  private static final JsonType<Shown> SETTING =
      object(
          "Setting",
          "Values are written as in TOML.",
          keys -> {
            keys.add("key", TEXT, shown -> shown.setting.key());
            keys.add("value", TEXT, Shown::stored, "In the file.");
            keys.nullable("in_use", TEXT, Shown::inUse, "By the running server.");
            keys.add("default", TEXT, shown -> Settings.DEFAULTS.literal(shown.setting));
            keys.add("allowed", TEXT, shown -> shown.setting.allowed());
            keys.add("meaning", TEXT, shown -> shown.setting.meaning());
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
        .put("/settings/{key}", "Stores a value, which is used from the next start.")
        .needs("value", TEXT, "As in TOML; text needs no quotes.")
        .replyIs("The setting.")
        .works(files, SETTING, edits.unlessLocked(this::changeSetting));
  }

  private List<Shown> listSettings() throws IOException {
    Settings stored = settings.read();
    return settings.known().stream().map(setting -> show(setting, stored)).toList();
  }

  private Shown showSetting(ApiRequest request) throws IOException {
    return show(settings.find(request.fields().text("key")), settings.read());
  }

  private Shown changeSetting(ApiRequest request) throws IOException {
    RequestFields fields = request.fields();
    settings.set(fields.text("key"), fields.text("value"));
    edits.log(
        request,
        "set " + fields.text("key") + " to " + fields.text("value") + " from the next start");
    return showSetting(request);
  }

  private Shown show(Setting<?> setting, Settings stored) {
    Observatory running = edits.observatory();
    return new Shown(
        setting,
        stored.literal(setting),
        running == null ? null : running.context().settings().literal(setting));
  }
}
