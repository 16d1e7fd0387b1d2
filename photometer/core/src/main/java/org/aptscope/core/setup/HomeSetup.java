package org.aptscope.core.setup;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.aptscope.core.plan.YearList;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.reduction.counts.DataFolder;

/** Stores set-up's answers in a home. Nothing that the observer made is removed. */
public final class HomeSetup {
  /**
   * What became of the programmes, by name.
   *
   * @param removed default ones that do not suit, and were never edited or observed
   * @param suitable how many of the list suit the site and instrument
   */
  public record ListChange(List<String> added, List<String> removed, int suitable) {}

  /** Within this distance the sky is much the same. */
  private static final double MOVED_KM = 1000;

  private final Home home;
  private final SettingsFile file;

  public HomeSetup(Home home, SettingsFile file) {
    this.home = home;
    this.file = file;
  }

  /** True for a new home, and for one whose list was made for another part of the world. */
  public boolean wantsProgrammes(SetupDraft draft) throws IOException {
    return ZoneCities.kilometres(Location.read(home).site(), draft.location().site()) > MOVED_KM
        || (!file.read().get(SiteSettings.CONFIRMED)
            && withoutElements(Programmes.defaults())
                .containsAll(withoutElements(new Programmes(home).all())));
  }

  /** Earlier releases gave some of the default stars other elements. */
  private static List<Programme> withoutElements(List<Programme> programmes) {
    return programmes.stream().map(programme -> programme.withEclipses(null)).toList();
  }

  /** Adds what suits the draft's site and equipment. */
  public ListChange chooseProgrammes(SetupDraft draft) {
    YearList.Choice choice = new YearList(home, draft.settings(), draft.location().site()).choose();
    List<String> removed =
        choice.suitable() == 0 ? List.of() : unusedDefaults(home, choice.unsuitable());
    new Programmes(home).exchange(removed, choice.added());
    return new ListChange(
        choice.added().stream().map(Programme::name).toList(), removed, choice.suitable());
  }

  /** The names of those that are as a new home has them, and were never observed. */
  public static List<String> unusedDefaults(Home home, List<Programme> programmes) {
    List<Programme> defaults = Programmes.defaults();
    DataFolder data = new DataFolder(home.folder());
    return programmes.stream()
        .filter(defaults::contains)
        .map(Programme::name)
        .filter(name -> !data.hasDataOf(name))
        .toList();
  }

  /** The site then counts as confirmed. */
  public void store(SetupDraft draft) throws IOException {
    Observer observer = draft.observer();
    if (observer != null) {
      new Observers(home).save(observer);
    }
    draft.location().write(home);
    Map<String, String> changes = new LinkedHashMap<>(draft.changes());
    changes.put(SiteSettings.CONFIRMED.key(), "true");
    file.setAll(changes);
  }
}
