package org.aptscope.app.indi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Debian's {@code indi_getprop} and {@code indi_setprop}, aimed at one port on loopback. */
record IndiTools(int port) {
  static final String COORDS = "APT Mount.EQUATORIAL_EOD_COORD";

  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private String run(String program, String... arguments) throws IOException, InterruptedException {
    List<String> line =
        new ArrayList<>(List.of(program, "-h", "127.0.0.1", "-p", String.valueOf(port), "-t", "3"));
    line.addAll(List.of(arguments));
    Process tool = new ProcessBuilder(line).redirectErrorStream(true).start();
    String output =
        new String(tool.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    return tool.waitFor() == 0 ? output : "failed: " + output;
  }

  String get(String element) throws IOException, InterruptedException {
    return run("indi_getprop", "-1", element);
  }

  /** It is tried until the property has been defined, which it must be before anything is sent. */
  void set(String... arguments) {
    await()
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .untilAsserted(() -> assertThat(run("indi_setprop", arguments)).isEmpty());
  }

  void expect(String element, String value) {
    await()
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .untilAsserted(() -> assertThat(get(element)).as(element).isEqualTo(value));
  }

  void connect(String device) {
    set(device + ".CONNECTION.CONNECT=On");
    expect(device + ".CONNECTION._STATE", "Ok");
  }

  /** Waits until the mount tracks at the declination. */
  void expectAt(double degrees) {
    await()
        .atMost(PATIENCE)
        .ignoreException(NumberFormatException.class)
        .untilAsserted(
            () ->
                assertThat(Double.parseDouble(get(COORDS + ".DEC")))
                    .isCloseTo(degrees, within(5 / 3600.0)));
    expect(COORDS + "._STATE", "Ok");
  }
}
