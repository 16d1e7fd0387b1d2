package org.aptscope.drivers;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Settings;
import org.aptscope.wire.serial.BackgroundConnector;
import org.aptscope.wire.serial.ByteLink;
import org.aptscope.wire.serial.Connector;
import org.aptscope.wire.serial.LineSettings;
import org.aptscope.wire.serial.PortName;
import org.aptscope.wire.serial.SerialPorts;
import org.aptscope.wire.serial.TcpLine;

/**
 * What {@code photometer.url} says.
 *
 * @param place a serial port or a host; empty for the APT's own, or for a simulated SSP
 * @param tcpPort 0 unless the place is a host
 */
public record PhotometerUrl(PhotometerKind kind, String place, int tcpPort) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?<kind>apt|none)|ssp-?(?<model>[35])(?:://(?<host>[\\w.-]+|\\[[\\p{XDigit}:.]+]):(?<port>\\d{1,5})/?|:(?://(?=/))?(?!//|[^/]*:\\d+$)\\s*(?<serial>[^\\p{Cc}]+))?");
  private static final LineSettings LINE = LineSettings.of(19200, Duration.ZERO);
  private static final Duration CONNECTING = Duration.ofSeconds(3);

  /** Empty if the text is in none of the forms. */
  static Optional<PhotometerUrl> parse(String typed) {
    Matcher found = FORM.matcher(typed.strip());
    if (!found.matches()) {
      return Optional.empty();
    }
    String name = found.group("kind") == null ? "SSP" + found.group("model") : found.group("kind");
    PhotometerKind kind = PhotometerKind.valueOf(name.toUpperCase(Locale.ROOT));
    if (found.group("host") == null) {
      return Optional.of(
          new PhotometerUrl(kind, Objects.requireNonNullElse(found.group("serial"), ""), 0));
    }
    int port = Integer.parseInt(found.group("port"));
    return port == 0 || port > 0xFFFF
        ? Optional.empty()
        : Optional.of(new PhotometerUrl(kind, found.group("host"), port));
  }

  /** The one that the settings give. Throws {@link BadInput} if it is in none of the forms. */
  public static PhotometerUrl chosen(Settings settings) {
    String url = settings.get(PhotometerKind.URL).strip();
    return parse(url)
        .orElseThrow(
            () ->
                new BadInput(
                    "\""
                        + url
                        + "\" is not a photometer; --photometer and "
                        + PhotometerKind.URL.key()
                        + " take apt or none, or ssp3:/dev/ttyUSB0 or ssp3://HOST:PORT, or the same with ssp5"));
  }

  public boolean hasAddress() {
    return !place.isEmpty();
  }

  private boolean isSerial() {
    return hasAddress() && tcpPort == 0;
  }

  /** The serial port that it takes, if it takes one. */
  Optional<String> claim() {
    return isSerial() ? PortName.claim(place) : Optional.empty();
  }

  /** Whether it is on this serial port, where the boards must then not be looked for. */
  public boolean isOn(String serialPort) {
    try {
      return isSerial()
          && SerialPorts.locate(portName(place))
              .equalsIgnoreCase(SerialPorts.locate(portName(serialPort)));
    } catch (IOException e) {
      return false;
    }
  }

  /** The line to a real SSP, for the owner thread. Throws {@link BadInput} if it has no address. */
  public Connector line() {
    requireAddress();
    return new BackgroundConnector(isSerial() ? place : place + ":" + tcpPort, this::open);
  }

  /** Opens that line now, which may take seconds. */
  public ByteLink open() throws IOException {
    requireAddress();
    return isSerial()
        // The instrument's buttons stay dead unless it is told that the host has finished.
        ? SerialPorts.open(portName(place), LINE).keepOpenAtShutdown()
        : TcpLine.open(place, tcpPort, CONNECTING);
  }

  private void requireAddress() {
    if (!hasAddress()) {
      throw new BadInput(
          "the photometer "
              + this
              + " needs its port, as in "
              + this
              + ":/dev/ttyUSB0 or "
              + this
              + "://HOST:PORT; only a simulated one has none");
    }
  }

  private static PortName portName(String name) {
    return new PortName(name, "the photometer's serial adapter", "--photometer or photometer.url");
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT)
        + (isSerial() ? ":" + place : hasAddress() ? "://" + place + ":" + tcpPort : "");
  }
}
