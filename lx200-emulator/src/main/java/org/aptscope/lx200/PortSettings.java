package org.aptscope.lx200;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.aptscope.core.Caller;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingProblem.Severity;
import org.aptscope.core.settings.Settings;
import org.aptscope.wire.net.Epoch;
import org.aptscope.wire.net.NetworkSettings;
import org.aptscope.wire.serial.PortName;

/** The settings of a protocol that is served on TCP, a pseudo-terminal and a serial port. */
final class PortSettings {
  /** A line's epoch, which follows that of the TCP port unless it is given one. */
  enum LineEpoch {
    SAME,
    J2000,
    OF_DATE;

    Epoch or(Epoch general) {
      return switch (this) {
        case SAME -> general;
        case J2000 -> Epoch.J2000;
        case OF_DATE -> Epoch.OF_DATE;
      };
    }
  }

  final Caller.Protocol protocol;
  final String name;
  final String section;
  final Setting<Integer> port;
  final Setting<Epoch> epoch;
  final Setting<Boolean> pty;
  final Setting<LineEpoch> ptyEpoch;
  final Setting<String> serial;
  final Setting<Integer> baud;
  final Setting<LineEpoch> serialEpoch;
  private final Setting<Double> jogSilence;

  PortSettings(Caller.Protocol protocol, String name, int defaultPort) {
    this.protocol = protocol;
    this.name = name;
    section = name.toLowerCase(Locale.ROOT);
    port = NetworkSettings.port(section + ".port", defaultPort);
    epoch = Epoch.setting(section, Epoch.OF_DATE);
    pty =
        Setting.flag(
            section + ".pty",
            !System.getProperty("os.name", "").startsWith("Windows"),
            "Whether the home has a pseudo-terminal \"" + section + "\" for serial-only clients.");
    ptyEpoch =
        Setting.choice(
            section + ".pty_epoch", LineEpoch.SAME, "The pseudo-terminal's epoch, if it differs.");
    serial =
        Setting.text(
                section + ".serial",
                "",
                "A serial port to answer on as well, such as \"/dev/ttyUSB2\" or \"COM4\".")
            .claiming(Severity.TOLERATED, PortName::claim);
    baud = Setting.integer(section + ".baud", 9600, 300, 921600, "That port's speed; it is 8N1.");
    serialEpoch =
        Setting.choice(
            section + ".serial_epoch", LineEpoch.SAME, "That port's epoch, if it differs.");
    jogSilence =
        Setting.number(
            section + ".jog_silence_s",
            5,
            1,
            30,
            "A jog ends when its client is silent this long.");
  }

  Duration jogSilence(Settings settings) {
    return Duration.ofMillis(Math.round(settings.get(jogSilence) * 1000));
  }

  List<Setting<?>> all() {
    return List.of(port, epoch, pty, ptyEpoch, serial, baud, serialEpoch, jogSilence);
  }
}
