package org.aptscope.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.aptscope.core.handbox.Menu;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.drivers.apt.ports.SerialTable;

/** The files that a new home starts with. */
public final class HomeFiles {
  /** Each table is written with its commented defaults when it is first read. */
  private interface Reader {
    Object read(Home home) throws IOException;
  }

  private static final Map<String, Reader> READERS =
      Map.of(
          SettingsFile.FILE,
          home -> AllSettings.in(home).read(),
          Observers.FILE,
          home -> new Observers(home).all(),
          Location.FILE,
          Location::read,
          Programmes.FILE,
          home -> new Programmes(home).all(),
          SerialTable.FILE,
          SerialTable::read,
          Menu.FILE,
          Menu::read,
          ScopeTable.FILE,
          ScopeTable::read);

  private HomeFiles() {}

  /** Writes those that are missing, so that the observer finds them all there to edit. */
  public static void complete(Home home) throws IOException {
    for (Map.Entry<String, Reader> file : READERS.entrySet()) {
      if (!Files.exists(home.resolve(file.getKey()))) {
        file.getValue().read(home);
      }
    }
  }
}
