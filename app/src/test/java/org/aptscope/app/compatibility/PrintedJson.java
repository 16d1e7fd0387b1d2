package org.aptscope.app.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aptscope.app.Cli;

/** The keys that commands print with {@code --json}, other than the API's own replies. */
final class PrintedJson {
  private static final Path STORED_HOME = Path.of("src/test/homes/0.1");
  private static final String TIME = "2026-12-20T20:00:00";

  private final Set<String> entries = new TreeSet<>();

  private PrintedJson() {}

  static Set<String> keys(Path folder, Path servedHome) throws IOException {
    Path home = folder.resolve("stored");
    try (Stream<Path> files = Files.walk(STORED_HOME)) {
      for (Path file : files.toList()) {
        Files.copy(file, home.resolve(STORED_HOME.relativize(file)));
      }
    }
    PrintedJson printed = new PrintedJson();
    printed.sky(home);
    printed.results(home);
    // While a server holds the home, doctor leaves this computer's serial ports alone.
    printed.run(servedHome, "doctor");
    printed.run(folder.resolve("demo"), "demo", "--hours=1");
    printed.run(folder.resolve("faults"), "benchmark faults", "--nights=1");
    printed.run(folder.resolve("kills"), "benchmark kills", "--kills=1");
    return printed.entries;
  }

  private void sky(Path home) throws IOException {
    run(home, "plan", "2026-12-20");
    run(home, "time", TIME, "--star=Vega", "--since=J2000");
    for (String target : List.of("Vega", "Mars")) {
      run(home, "coords", target, "--time", TIME, "--equinox=J2026.5", "--to=Deneb");
      run(home, "ephemeris", target, "--time", TIME, "--span=1h");
    }
    Path places =
        Files.writeString(
            home.resolve("places.csv"),
            "utc,lat_deg,lon_deg,height_m,ra_icrs_deg,dec_icrs_deg\n" + TIME + ",51,0,40,42,69\n");
    run(home, "coords", "--batch", places);
  }

  private void results(Path home) throws IOException {
    Path counts = home.resolve("measurements/RZ_Cas.csv");
    Path curve =
        Files.writeString(
            home.resolve("curve.csv"),
            IntStream.rangeClosed(-20, 20)
                .mapToObj(i -> (2461315.5 + i / 500.0) + "," + (7 - i * i / 400.0) + "\n")
                .collect(Collectors.joining("", "hjd,mag\n", "")));
    run(home, "reduce", counts);
    run(home, "report", counts);
    run(home, "minimum", counts);
    run(home, "minimum", curve, "--noise=0.01");
    run(home, "minima", "RZ Cas");
    run(home, "calibrate list");
    run(home, "calibrate set", "dead-time", "100");
  }

  /** The exit status is ignored, as doctor and a small benchmark may well end with 1. */
  private void run(Path home, String command, Object... arguments) throws IOException {
    List<Object> line = new ArrayList<>(List.of(command.split(" ")));
    line.addAll(List.of(arguments));
    line.addAll(List.of("--json", "--home", home));
    Cli result = Cli.run(line.toArray());
    if (result.out().isBlank()) {
      throw new AssertionError(line + " printed no JSON: " + result.err());
    }
    addKeys(command + " ", result.json());
  }

  private void addKeys(String path, JsonNode value) {
    if (value.isArray()) {
      value.forEach(item -> addKeys(path + "[]", item));
    }
    for (var field : value.properties()) {
      String key = path + "." + field.getKey();
      entries.add(key);
      addKeys(key, field.getValue());
    }
  }
}
