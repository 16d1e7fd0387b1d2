package org.aptscope.api.home;

import java.io.IOException;
import java.util.concurrent.Executor;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.JsonObject;
import org.aptscope.api.http.RequestFields;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;

/** The routes of {@code aptscope.toml}. */
final class SettingRoutes {
  private final SettingsFile settings;
  private final HomeEdits edits;

  SettingRoutes(SettingsFile settings, HomeEdits edits) {
    this.settings = settings;
    this.edits = edits;
  }

  void addTo(ApiRoutes routes, Executor files) {
    routes.get("/settings").works(files, r -> listSettings());
    routes.get("/settings/{key}").works(files, this::showSetting);
    routes
        .put("/settings/{key}")
        .takes("value")
        .works(files, edits.unlessLocked(this::changeSetting));
  }

  private ApiReply listSettings() throws IOException {
    Settings stored = settings.read();
    return ApiReply.json(
        new JsonObject().list("settings", settings.known(), setting -> show(setting, stored)));
  }

  private ApiReply showSetting(ApiRequest request) throws IOException {
    return ApiReply.json(show(settings.find(request.fields().text("key")), settings.read()));
  }

  private ApiReply changeSetting(ApiRequest request) throws IOException {
    RequestFields fields = request.fields();
    settings.set(fields.text("key"), fields.text("value"));
    edits.log(
        request,
        "set " + fields.text("key") + " to " + fields.text("value") + " from the next start");
    return showSetting(request);
  }

  private JsonObject show(Setting<?> setting, Settings stored) {
    return JsonObject.of("key", setting.key())
        .put("value", stored.literal(setting))
        .put(
            "in_use", edits.observatory(), running -> running.context().settings().literal(setting))
        .put("default", Settings.DEFAULTS.literal(setting))
        .put("allowed", setting.allowed())
        .put("meaning", setting.meaning());
  }
}
