package org.aptscope.drivers;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.aptscope.astro.BadInput;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingProblem;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsCheck;
import org.aptscope.core.time.Clock;
import org.aptscope.core.time.SystemClock;
import org.aptscope.drivers.alpaca.AlpacaDome;
import org.aptscope.drivers.commands.CommandRoof;
import org.aptscope.drivers.indi.IndiDome;
import org.aptscope.drivers.remote.RemoteRoof;
import org.aptscope.drivers.remote.RoofProtocol;

/** Chooses the roof's driver. */
public final class RoofDrivers {
  /** The value of {@code roof.url} that only a simulation takes. */
  public static final String SIMULATED = "simulated";

  public static final Setting<String> URL =
      Setting.text(
              "roof.url",
              "",
              "The roof or dome: \"indi://HOST:PORT/DEVICE NAME\", \"alpaca://HOST:PORT/0\", or \"commands\" for your own; empty for none. --roof overrides it.")
          .parsedBy(RoofDrivers::address)
          .checkedBy(DeviceAddress::checkIsNotOwnPort)
          .checkedBy(RoofDrivers::checkCommands)
          .implying(url -> url.isBlank() ? Settings.DEFAULTS : RoofSettings.WITH_A_ROOF);
  public static final List<Setting<?>> SETTINGS =
      List.of(URL, CommandRoof.OPEN, CommandRoof.CLOSE, CommandRoof.STATUS, CommandRoof.STOP);

  private static final String COMMANDS = "commands";
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  private RoofDrivers() {}

  public static boolean isSimulated(Settings settings) {
    return is(settings, SIMULATED);
  }

  private static boolean is(Settings settings, String word) {
    return settings.get(URL).strip().equalsIgnoreCase(word);
  }

  /** Starts to read the roof that the settings name, if they name a real one. It moves nothing. */
  public static Optional<RemoteRoof> open(Home home, Settings settings) {
    // Real time even in a simulation, since the roof is real.
    Clock clock = new SystemClock();
    if (is(settings, COMMANDS)) {
      return Optional.of(
          RemoteRoof.open("the roof's commands", new CommandRoof(home, settings), clock));
    }
    return address(settings).map(at -> RemoteRoof.open(at.toString(), protocol(at, clock), clock));
  }

  private static RoofProtocol protocol(DeviceAddress address, Clock clock) {
    if (address instanceof DeviceAddress.Indi indi) {
      return new IndiDome(indi.host(), indi.port(), indi.device(), TIMEOUT, clock);
    }
    DeviceAddress.Alpaca alpaca = (DeviceAddress.Alpaca) address;
    return new AlpacaDome(alpaca.host(), alpaca.port(), alpaca.device(), TIMEOUT);
  }

  private static Optional<DeviceAddress> address(Settings settings) {
    String url = settings.get(URL);
    if (url.isBlank() || is(settings, COMMANDS) || isSimulated(settings)) {
      return Optional.empty();
    }
    return Optional.of(
        DeviceAddress.parseIndiOrAlpaca(url)
            .orElseThrow(
                () ->
                    new BadInput(
                        "\""
                            + url
                            + "\" is not a roof's address; --roof and "
                            + URL.key()
                            + " take indi://HOST:PORT/DEVICE NAME, alpaca://HOST:PORT/0 or commands")));
  }

  private static void checkCommands(Setting<String> url, SettingsCheck check) {
    for (Setting<String> command :
        List.of(CommandRoof.OPEN, CommandRoof.CLOSE, CommandRoof.STATUS)) {
      if (is(check.settings(), COMMANDS) && check.get(command).isBlank()) {
        check.report(
            SettingProblem.Severity.FATAL,
            url.key() + " is \"commands\", which needs " + command.key() + "; set that first",
            url,
            command);
      }
    }
  }
}
