package org.aptscope.app.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** What Jazzer calls. The targets share one JVM: an input's first byte says whose it is. */
public final class JazzerEntry {
  private static List<FuzzTally> tallies;

  private JazzerEntry() {}

  /** Takes a scratch folder, a pattern of targets' names, and the seconds for each. */
  public static void fuzzerInitialize(String[] arguments) throws IOException {
    Duration time = Duration.ofSeconds(Long.parseLong(arguments[2]));
    tallies =
        new FuzzTargets(Path.of(arguments[0]))
            .matching(arguments[1]).stream().map(target -> new FuzzTally(target, time)).toList();
  }

  public static void fuzzerTestOneInput(byte[] data) {
    if (data.length > 0) {
      FuzzTally tally = tallies.get((data[0] & 0xFF) % tallies.size());
      // So that slow targets leave the others their share.
      if (tally.hasTime()) {
        byte[] input = Arrays.copyOfRange(data, 1, data.length);
        tally.attempt(input, () -> Seeds.line(input));
      }
    }
  }

  public static void fuzzerTearDown() {
    tallies.forEach(tally -> tally.summarise("by Jazzer"));
  }
}
