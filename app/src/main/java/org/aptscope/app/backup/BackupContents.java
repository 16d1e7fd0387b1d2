package org.aptscope.app.backup;

import java.util.Set;
import org.aptscope.core.settings.Home;
import org.aptscope.indi.IndiServer;

/** Which of a home's files belong in a backup. Names are relative to the home, with slashes. */
final class BackupContents {
  private static final Set<String> OF_A_RUNNING_SERVER =
      Set.of("aptscope.lock", "api-address", IndiServer.ADDRESS_FILE);

  // Each says how things stand now, and would be believed when they no longer do.
  private static final Set<String> OF_THE_MOMENT =
      Set.of(
          "position.state",
          "checkpoint.state",
          "slider.state",
          "ports.state",
          "running.state",
          "unfinished-run.csv",
          "every-night.csv",
          "notify.url.outbox",
          "notify.command.outbox");

  private BackupContents() {}

  static boolean includes(String name) {
    return !isScratch(name)
        && !name.equals(BackupManifest.NAME)
        && !OF_THE_MOMENT.contains(Home.realName(name));
  }

  /** Whether a file or folder holds nothing that anyone could miss. */
  static boolean isScratch(String name) {
    String last = name.substring(name.lastIndexOf('/') + 1);
    return OF_A_RUNNING_SERVER.contains(name)
        || last.equals("lost+found")
        || (last.startsWith(".") && last.endsWith(".tmp"));
  }
}
