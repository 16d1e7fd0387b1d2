package org.aptscope.app.doctor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.aptscope.api.control.CheckResult;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.catalogue.BinaryCatalogue;
import org.aptscope.core.catalogue.ProgrammeWarnings;
import org.aptscope.core.handbox.Menu;
import org.aptscope.core.mount.control.HorizonFile;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.ProgrammeRename;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Scope;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.SettingProblem.Severity;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.setup.ZoneConflict;
import org.aptscope.drivers.apt.ports.SerialTable;
import org.aptscope.files.ContinuedTable;
import org.aptscope.reduction.counts.DataFolder;

/** The home folder, and each file in it read just as {@code serve} would read it. */
final class HomeChecks {
  private static final long MEGABYTE = 1_000_000;
  private static final long LEAST_FREE = 50 * MEGABYTE;

  private interface Reading {
    String summary(Home home) throws IOException;
  }

  private HomeChecks() {}

  static List<CheckResult> of(Home home) {
    List<CheckResult> results = new ArrayList<>(List.of(folder(home)));
    results.addAll(settings(home));
    Collections.addAll(
        results,
        file(home, Location.FILE, HomeChecks::location),
        file(home, ScopeTable.FILE, HomeChecks::scope),
        file(home, Observers.FILE, h -> new Observers(h).all().size() + " listed"),
        file(home, Programmes.FILE, h -> new Programmes(h).all().size() + " listed"),
        file(home, Menu.FILE, HomeChecks::menu),
        file(home, "horizon.csv", HomeChecks::horizon),
        file(home, SerialTable.FILE, HomeChecks::ports));
    site(home).ifPresent(results::add);
    results.addAll(elements(home));
    results.addAll(data(home));
    return results;
  }

  /**
   * The imported elements, if there are any, and each programme whose elements are known to be
   * wrong.
   */
  private static List<CheckResult> elements(Home home) {
    List<CheckResult> found = new ArrayList<>();
    if (Files.exists(home.resolve(BinaryCatalogue.FILE))) {
      found.add(
          file(
              home,
              BinaryCatalogue.FILE,
              h -> BinaryCatalogue.of(h).all().size() + " stars in the catalogue"));
    }
    try {
      new Programmes(home)
          .all().stream()
              .flatMap(programme -> ProgrammeWarnings.superseded(programme).stream())
              .forEach(warning -> found.add(CheckResult.warning("elements", warning)));
    } catch (BadInput | UncheckedIOException e) {
      // The check of the file itself has said what is wrong with it.
    }
    return found;
  }

  /** Nothing unless something is amiss. */
  private static List<CheckResult> data(Home home) {
    List<CheckResult> found = new ArrayList<>();
    if (Files.exists(home.resolve(ProgrammeRename.FILE))) {
      found.add(
          CheckResult.warning(
              "data", "the renaming of a programme was cut short", "'aptscope serve' finishes it"));
    }
    try {
      for (Path part : new DataFolder(home.folder()).continuations()) {
        found.add(
            CheckResult.warning(
                "data",
                part
                    + " holds rows that "
                    + ContinuedTable.first(part).getFileName()
                    + " could not take, and both are read",
                "mend that file's header if you have not"));
      }
    } catch (UncheckedIOException e) {
      found.add(
          CheckResult.fault(
              "data", "the data folders cannot be read", "give them to this user with chown"));
    }
    return found;
  }

  private static CheckResult folder(Home home) {
    Path folder = home.folder();
    try {
      Files.delete(Files.createTempFile(folder, "doctor", null));
      long free = Files.getFileStore(folder).getUsableSpace();
      String detail = folder + " has " + free / MEGABYTE + " MB free";
      return free < LEAST_FREE
          ? CheckResult.fault("home", detail, "move old logs and raw counts off this disk")
          : CheckResult.ok("home", detail);
    } catch (IOException e) {
      return CheckResult.fault(
          "home",
          "nothing can be stored in " + folder,
          "give it to this user with chown, or see whether the disk is full or read-only");
    }
  }

  private static CheckResult file(Home home, String name, Reading reading) {
    try {
      return CheckResult.ok(name, reading.summary(home));
    } catch (BadInput e) {
      return CheckResult.fault(name, String.valueOf(e.getMessage()));
    } catch (IOException | UncheckedIOException e) {
      return unreadable(home, name);
    }
  }

  private static CheckResult unreadable(Home home, String name) {
    return CheckResult.fault(
        name,
        home.resolve(name) + " cannot be read or made",
        "it must be a file that this user owns");
  }

  private static List<CheckResult> settings(Home home) {
    String name = SettingsFile.FILE;
    try {
      List<CheckResult> found =
          AllSettings.in(home).review().problems().stream()
              .map(
                  problem ->
                      problem.severity() == Severity.FATAL
                          ? CheckResult.fault(name, problem.message())
                          : CheckResult.warning(name, problem.message()))
              .toList();
      return found.isEmpty()
          ? List.of(CheckResult.ok(name, "every setting is known and in range"))
          : found;
    } catch (BadInput e) {
      return List.of(CheckResult.fault(name, String.valueOf(e.getMessage())));
    } catch (IOException | UncheckedIOException e) {
      return List.of(unreadable(home, name));
    }
  }

  private static String location(Home home) throws IOException {
    Location location = Location.read(home);
    return (location.name() + " " + Sites.describe(location.site())).strip();
  }

  /** Nothing unless the site is the default, or contradicts the time zone. */
  private static Optional<CheckResult> site(Home home) {
    try {
      Site site = Location.read(home).site();
      Settings settings = AllSettings.in(home).review().settings();
      return (Location.isDefault(site, settings)
              ? Optional.of(Location.DEFAULT_WARNING)
              : SiteSettings.timeZone(settings)
                  .flatMap(zone -> ZoneConflict.find(site, zone))
                  .map(ZoneConflict::message))
          .map(warning -> CheckResult.warning("site", warning));
    } catch (BadInput | IOException | UncheckedIOException e) {
      // The checks of the two files have said what is wrong with them.
      return Optional.empty();
    }
  }

  private static String scope(Home home) throws IOException {
    Scope scope = ScopeTable.read(home);
    return String.format(
        Locale.ROOT,
        "slews at %.0f steps/s; filters %s",
        scope.fastStepsPerSecond(),
        String.join(" ", scope.filters()));
  }

  private static String menu(Home home) throws IOException {
    Menu.read(home);
    return "every item leads somewhere";
  }

  private static String horizon(Home home) {
    HorizonFile.read(home);
    return Files.exists(home.resolve(HorizonFile.FILE))
        ? "can be read"
        : "none; the horizon is level";
  }

  private static String ports(Home home) throws IOException {
    return SerialTable.read(home).stream()
        .map(row -> row.board() + " on " + row.port())
        .collect(Collectors.joining(", "));
  }
}
