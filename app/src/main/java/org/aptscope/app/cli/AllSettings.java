package org.aptscope.app.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.alpaca.AlpacaServer;
import org.aptscope.api.ApiServer;
import org.aptscope.app.log.LogLevel;
import org.aptscope.app.notify.NotifySettings;
import org.aptscope.core.control.CoreSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.drivers.Drivers;
import org.aptscope.indi.IndiServer;
import org.aptscope.lx200.Emulators;
import org.aptscope.wire.net.NetworkSettings;

/** Every setting of every module, which is what {@code aptscope.toml} may hold. */
public final class AllSettings {
  private AllSettings() {}

  public static SettingsFile in(Home home) {
    return new SettingsFile(
        home,
        Stream.<List<Setting<?>>>of(
                CoreSettings.ALL,
                Drivers.SETTINGS,
                NetworkSettings.ALL,
                List.of(LogLevel.SETTING),
                NotifySettings.ALL,
                IndiServer.SETTINGS,
                AlpacaServer.SETTINGS,
                Emulators.SETTINGS,
                ApiServer.SETTINGS)
            .flatMap(List::stream)
            .toList());
  }

  /** The defaults if the home has no settings, or is not there; nothing is made. */
  public static Settings storedIn(Path folder) {
    try {
      return Files.exists(folder.resolve(SettingsFile.FILE))
          ? in(new Home(folder)).read()
          : Settings.DEFAULTS;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
