package org.aptscope.api;

import java.io.IOException;
import java.util.concurrent.Executor;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;

/** The routes of {@code aptscope.toml}. */
final class SettingRoutes {
  private final SettingsFile settings;
  private final Edits edits;

  SettingRoutes(SettingsFile settings, Edits edits) {
    this.settings = settings;
    this.edits = edits;
  }

  void addTo(Routes routes, Executor files) {
    routes.get("/settings").works(files, r -> listSettings());
    routes.get("/settings/{key}").works(files, this::showSetting);
    routes
        .put("/settings/{key}")
        .takes("value")
        .works(files, edits.unlessLocked(this::changeSetting));
  }

  private Reply listSettings() throws IOException {
    Settings stored = settings.read();
    return Reply.json(
        new Json().list("settings", settings.known(), setting -> show(setting, stored)));
  }

  private Reply showSetting(Request request) throws IOException {
    return Reply.json(show(settings.find(request.fields().text("key")), settings.read()));
  }

  private Reply changeSetting(Request request) throws IOException {
    Fields fields = request.fields();
    settings.set(fields.text("key"), fields.text("value"));
    edits.log(
        request,
        "set " + fields.text("key") + " to " + fields.text("value") + " from the next start");
    return showSetting(request);
  }

  private Json show(Setting<?> setting, Settings stored) {
    return Json.of("key", setting.key())
        .put("value", stored.literal(setting))
        .put(
            "in_use", edits.observatory(), running -> running.context().settings().literal(setting))
        .put("default", Settings.DEFAULTS.literal(setting))
        .put("allowed", setting.allowed())
        .put("meaning", setting.meaning());
  }
}
