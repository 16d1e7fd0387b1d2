package org.aptscope.app.doctor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.api.control.CheckResult;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.app.notify.NotifySettings;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;

/** The settings of notifications, if there are any. It sends nothing. */
final class NotifyChecks {
  private static final String CHECK = "notify";
  private static final String UNTRIED = "; 'aptscope notify test' tries it";

  private NotifyChecks() {}

  static List<CheckResult> of(Home home) {
    List<CheckResult> found = new ArrayList<>();
    try {
      Settings settings = AllSettings.in(home).read();
      if (!settings.get(NotifySettings.URL).isBlank()) {
        found.add(
            CheckResult.ok(
                CHECK,
                "notify.url gets the form " + NotifySettings.formatName(settings) + UNTRIED));
      }
      if (!settings.get(NotifySettings.COMMAND).isBlank()) {
        found.add(command(home, settings.get(NotifySettings.COMMAND)));
      }
      if (!settings.get(NotifySettings.HEARTBEAT_URL).isBlank()) {
        found.add(CheckResult.ok(CHECK, "notify.heartbeat_url is set" + UNTRIED));
      }
      if (!found.isEmpty()
          && othersCanRead(home.folder())
          && othersCanRead(home.resolve(SettingsFile.FILE))) {
        found.add(
            CheckResult.warning(
                CHECK,
                "every user of this computer can read the addresses in " + SettingsFile.FILE,
                "close it with chmod o-rw"));
      }
    } catch (BadInput | IOException | UncheckedIOException e) {
      // The check of the file itself has said what is wrong with it.
    }
    return found;
  }

  /** Only a plain path can be judged; anything else is the shell's to make out. */
  private static CheckResult command(Home home, String line) {
    String program = line.strip().split("\\s+", 2)[0];
    return program.matches("[\\w.-]*/[\\w./-]+") && !Files.isExecutable(home.resolve(program))
        ? CheckResult.fault(
            CHECK,
            "the program of notify.command is missing or may not be run",
            "check its path, and chmod +x it")
        : CheckResult.ok(CHECK, "notify.command is set" + UNTRIED);
  }

  private static boolean othersCanRead(Path path) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    return view != null
        && view.readAttributes().permissions().contains(PosixFilePermission.OTHERS_READ);
  }
}
