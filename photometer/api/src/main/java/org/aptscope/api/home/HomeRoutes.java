package org.aptscope.api.home;

import java.util.List;
import java.util.concurrent.Executor;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.core.Observatory;
import org.aptscope.core.control.HomeWatcher;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingsFile;

/** The routes of the home's files. All but the horizon's work with no server running. */
public final class HomeRoutes {
  private final Home home;
  private final SettingsFile settings;
  private final HomeEdits edits;

  /** With no server running. */
  public HomeRoutes(Home home, List<Setting<?>> known) {
    this(home, known, new HomeEdits(null, null));
  }

  public HomeRoutes(Observatory observatory, HomeWatcher watcher) {
    this(observatory.context().home(), watcher.known(), new HomeEdits(observatory, watcher));
  }

  private HomeRoutes(Home home, List<Setting<?>> known, HomeEdits edits) {
    this.home = home;
    this.settings = new SettingsFile(home, known);
    this.edits = edits;
  }

  public void addTo(ApiRoutes routes, Executor files) {
    new ProgrammeRoutes(home, edits).addTo(routes, files);
    new CatalogueRoutes(home, settings, edits.observatory()).addTo(routes, files);
    new SetupRoutes(home, settings, edits).addTo(routes, files);
    new PlanChoiceRoutes(home, settings, edits).addTo(routes, files);
    new ObserverRoutes(home, edits).addTo(routes, files);
    new SettingRoutes(settings, edits).addTo(routes, files);
    Observatory observatory = edits.observatory();
    HomeWatcher watcher = edits.watcher();
    if (observatory != null && watcher != null) {
      new HorizonRoutes(observatory.context(), watcher, edits).addTo(routes, files);
    }
  }
}
