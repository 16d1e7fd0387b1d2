package org.aptscope.benchmark.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.aptscope.benchmark.Figures;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.testbed.probe.LoopbackSocket;
import org.aptscope.testbed.probe.ProtocolProbe;

/** A run's readings as its event stream announced them, for comparison with its raw file. */
final class AnnouncedReadings {
  private static final int LATE_MILLIS = 250;
  private static final int INTEGRATIONS = 3;
  private static final int READINGS_A_ROUND = 4;
  private static final String DATA = "data: ";

  /** When each was announced, by its object and its pulses. */
  private final Map<String, Instant> announced = new HashMap<>();

  /** How far this clock is ahead of the simulated one, going by the promptest event. */
  private Duration ahead = Duration.ofSeconds(Long.MAX_VALUE);

  private Instant lastHeard = Instant.MIN;

  private AnnouncedReadings() {}

  static AnnouncedReadings collect(Map<String, Integer> ports, Duration time) throws IOException {
    AnnouncedReadings readings = new AnnouncedReadings();
    ObjectMapper json = new ObjectMapper();
    try (LoopbackSocket stream = new LoopbackSocket(ProtocolProbe.NATIVE.port(ports))) {
      stream.head("GET /api/v1/events?types=status,stored", "");
      for (Instant end = Instant.now().plus(time); Instant.now().isBefore(end); ) {
        stream.until(DATA);
        Instant came = Instant.now();
        readings.note(json.readTree(stream.until("\n")), came);
      }
    }
    return readings;
  }

  private void note(JsonNode event, Instant came) {
    lastHeard = Instant.parse(event.path("time").asText());
    Duration apart = Duration.between(lastHeard, came);
    ahead = apart.compareTo(ahead) < 0 ? apart : ahead;
    if (event.has("counted_s")) {
      double pulses = event.path("counts_per_s").asDouble() * event.path("counted_s").asDouble();
      announced.put(event.path("object").asText() + Math.round(pulses), came);
    }
  }

  /**
   * A reading is lost if it is missing from its round, the file or the stream, or is short or
   * flagged. It is late if it was announced long after its last gate had closed.
   */
  void check(Path home, Figures figures) throws IOException {
    Latencies delays = new Latencies();
    int lost = 0;
    Map<String, Instant> unmatched = new HashMap<>(announced);
    List<Integer> rounds = new ArrayList<>();
    for (Map<String, List<Row>> round : stored(home).values()) {
      rounds.add(round.size());
      for (List<Row> reading : round.values()) {
        Row last = reading.get(reading.size() - 1);
        Instant end =
            Instant.parse(last.text("start_utc")).plusNanos((long) (last.number("seconds") * 1e9));
        // The stop that ends this phase cuts short the reading under way, which was not yet due.
        Instant due =
            end.plusNanos((long) ((INTEGRATIONS - reading.size()) * last.number("seconds") * 1e9));
        long pulses = reading.stream().mapToLong(row -> row.integer("counts")).sum();
        Instant came = unmatched.remove(last.text("object") + pulses);
        if (came != null && reading.size() == INTEGRATIONS && !last.has("flags")) {
          delays.add(Duration.between(end.plus(ahead), came).toNanos());
        } else if (due.plusMillis(LATE_MILLIS).isBefore(lastHeard)) {
          lost++;
        }
      }
    }
    // The last round was still under way.
    for (int i = 0; i < rounds.size() - 1; i++) {
      lost += Math.max(0, READINGS_A_ROUND - rounds.get(i));
    }
    figures.atLeast("readings", delays.count(), 1);
    figures.add("reading_worst_ms", delays.percentile(100));
    figures.atMost("readings_lost", lost + unmatched.size(), 0);
    figures.atMost("readings_late", delays.countOver(LATE_MILLIS), 0);
  }

  /** The integrations on disk, by round and by reading. */
  private static Map<String, Map<String, List<Row>>> stored(Path home) throws IOException {
    Map<String, Map<String, List<Row>>> rounds = new LinkedHashMap<>();
    Columns columns =
        Columns.of("round")
            .optional("reading", "object", "start_utc", "seconds", "counts", "flags")
            .further();
    try (Stream<Path> files = Files.list(Files.createDirectories(home.resolve("raw")))) {
      for (Path file : files.toList()) {
        for (Row row : Table.read(file, columns)) {
          if (row.has("counts")) {
            rounds
                .computeIfAbsent(row.text("round"), round -> new LinkedHashMap<>())
                .computeIfAbsent(row.text("reading"), reading -> new ArrayList<>())
                .add(row);
          }
        }
      }
    }
    return rounds;
  }
}
