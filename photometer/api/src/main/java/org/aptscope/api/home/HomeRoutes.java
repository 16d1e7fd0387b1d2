package org.aptscope.api.home;

import java.util.List;
import java.util.concurrent.Executor;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.core.Observatory;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingsFile;
import org.jspecify.annotations.Nullable;

/** The routes that need only the home's files, and so work with no server running. */
public final class HomeRoutes {
  private final Home home;
  private final SettingsFile settings;
  private final HomeEdits edits;

  /** The observatory is null if no server is running. */
  public HomeRoutes(Home home, List<Setting<?>> known, @Nullable Observatory observatory) {
    this.home = home;
    this.settings = new SettingsFile(home, known);
    this.edits = new HomeEdits(observatory);
  }

  public void addTo(ApiRoutes routes, Executor files) {
    new ProgrammeRoutes(home, edits).addTo(routes, files);
    new CatalogueRoutes(home, settings, edits.observatory()).addTo(routes, files);
    new SetupRoutes(home, settings, edits).addTo(routes, files);
    new ObserverRoutes(home, edits).addTo(routes, files);
    new SettingRoutes(settings, edits).addTo(routes, files);
  }
}
