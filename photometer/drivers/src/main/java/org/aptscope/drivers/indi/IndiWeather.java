package org.aptscope.drivers.indi;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.aptscope.core.time.Clock;
import org.aptscope.drivers.indi.IndiVector.State;
import org.aptscope.drivers.remote.RemoteWeather;
import org.aptscope.drivers.remote.WeatherProtocol;
import org.aptscope.wire.indi.IndiMessage;

/** An INDI weather station. Its driver holds the limits, and shows a light for each. */
public final class IndiWeather implements WeatherProtocol {
  private static final String STATUS = "WEATHER_STATUS";
  private static final String READINGS = "WEATHER_PARAMETERS";
  private static final String REFRESH = "WEATHER_REFRESH";
  private static final Pattern CLOUD = Pattern.compile("(?i)CLOUD|SKY_?TEMP");
  private static final Pattern RAIN = Pattern.compile("(?i)RAIN|PRECIP|SNOW");
  private static final int REFRESHES_IN_A_SILENCE = 6;
  private static final double USUAL_PERIOD_SECONDS = 60;

  private final IndiClient client;
  private final Duration refreshEvery;
  private final Clock clock;
  private long nextRefresh;
  private long readingsSerial;
  private long freshUntil;

  IndiWeather(IndiClient client, Duration refreshEvery, Clock clock) {
    this.client = client;
    this.refreshEvery = refreshEvery;
    this.clock = clock;
  }

  public static RemoteWeather open(
      String host, int port, String device, Duration silence, Clock clock) {
    return RemoteWeather.open(
        "the weather station \"" + device + "\"",
        new IndiWeather(
            new IndiClient(host, port, device, RemoteWeather.TIMEOUT, clock),
            silence.dividedBy(REFRESHES_IN_A_SILENCE),
            clock),
        silence,
        clock);
  }

  @Override
  public Verdict ask() throws IOException {
    if (client.keepConnected(IndiInterface.WEATHER)) {
      // What a driver has on connecting may be of any age.
      readingsSerial = client.serial();
      nextRefresh = clock.nanos();
      freshUntil = nextRefresh;
    }
    boolean refreshes = client.canWrite(REFRESH, "REFRESH");
    // Left alone a driver looks once a minute, which is long in the rain.
    if (refreshes && clock.nanos() - nextRefresh >= 0) {
      nextRefresh = clock.nanos() + refreshEvery.toNanos();
      client.choose(REFRESH, "REFRESH");
    }
    // The lights are sent only when they change, so the readings alone show that it is alive.
    long serial = client.serial();
    if (client.get(READINGS).wasSince(State.OK, readingsSerial)) {
      freshUntil = clock.nanos() + (refreshes ? refreshEvery : ownPeriod()).toNanos();
    }
    readingsSerial = serial;
    Verdict verdict = judge(client.get(STATUS));
    if (verdict.unsafe() == null && clock.nanos() - freshUntil >= 0) {
      throw new IOException("its INDI driver has no new readings");
    }
    return verdict;
  }

  private Duration ownPeriod() {
    double seconds =
        client
            .find("WEATHER_UPDATE")
            .map(update -> update.number("PERIOD", 0, 3600).orElse(USUAL_PERIOD_SECONDS))
            .orElse(USUAL_PERIOD_SECONDS);
    return Duration.ofSeconds(1 + (long) seconds);
  }

  /** The driver's override makes the whole Ok while a light is still red, so each light counts. */
  private Verdict judge(IndiVector status) {
    List<String> dangers = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    boolean cloudAlert = false;
    for (Map.Entry<String, IndiVector.Element> light : status.elements().entrySet()) {
      State state = State.parse(light.getValue().value()).orElse(State.IDLE);
      String label = IndiMessage.sendable(light.getValue().label());
      boolean isRain = RAIN.matcher(light.getKey()).find();
      boolean isCloud = !isRain && CLOUD.matcher(light.getKey()).find();
      cloudAlert |= isCloud && state == State.ALERT;
      if (isRain ? state != State.OK : state == State.ALERT && !isCloud) {
        dangers.add(label);
      } else if (state == State.ALERT || state == State.BUSY) {
        warnings.add(label);
      }
    }
    if (!dangers.isEmpty()) {
      return new Verdict("says that it is not safe: " + String.join(", ", dangers), null);
    }
    if (status.state() == State.IDLE) {
      return new Verdict("gives no verdict, which counts as unsafe", null);
    }
    boolean otherAlert =
        client.find("SAFETY_STATUS").filter(safety -> safety.state() == State.ALERT).isPresent();
    if ((status.state() == State.ALERT || otherAlert) && !cloudAlert) {
      return new Verdict("says that it is not safe", null);
    }
    if (!warnings.isEmpty()) {
      return new Verdict(null, "gives a warning: " + String.join(", ", warnings));
    }
    return new Verdict(null, status.state() == State.BUSY ? "gives a warning" : null);
  }

  @Override
  public void close() {
    client.close();
  }
}
