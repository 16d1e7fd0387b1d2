package org.aptscope.app.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Makes a piece of a seed very long, or a number in it extreme. Jazzer's inputs stay small, so they
 * never exhaust a stack or the heap; and its changes of bytes seldom leave a whole file valid.
 */
public final class Stretcher {
  // Just within the various limits, as what is past one never reaches the parser behind it.
  private static final int[] SIZES = {150, 450, 1900, 7500, 15_000, 30_000, 60_000, 200_000};
  private static final String[] EXTREMES =
      "0 -0 -1 1 90 -90 9999 1e7 1e12 1e-9 1e99 -1e99 1e308 1e-320 2147483647 9223372036854775808 NaN"
          .split(" ");
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");
  private static final int MOST_INPUTS = 5000;

  private Stretcher() {}

  /** Takes a scratch folder, a pattern of targets' names, and the seconds for each. */
  public static void main(String[] arguments) throws IOException {
    Random random = new Random();
    Duration time = Duration.ofSeconds(Long.parseLong(arguments[2]));
    try (FuzzTargets targets = new FuzzTargets(Path.of(arguments[0]))) {
      for (FuzzTarget target : targets.matching(arguments[1])) {
        FuzzTally tally = new FuzzTally(target, time);
        List<byte[]> seeds = Seeds.small(target);
        // Making an input takes longer than a parser needs to say that it is too long.
        for (int i = 0; i < MOST_INPUTS && tally.hasTime(); i++) {
          byte[] seed = seeds.get(random.nextInt(seeds.size()));
          String line = random.nextInt(4) == 0 ? stretch(seed, random) : exaggerate(seed, random);
          tally.attempt(Seeds.bytes(line), () -> line);
        }
        tally.summarise("stretched");
      }
    }
  }

  /** Replaces one of the numbers, either where it stands or wherever it comes. */
  private static String exaggerate(byte[] seed, Random random) {
    String text = new String(seed, ISO_8859_1);
    List<MatchResult> numbers = NUMBER.matcher(text).results().toList();
    if (numbers.isEmpty()) {
      return Seeds.line(seed);
    }
    MatchResult number = numbers.get(random.nextInt(numbers.size()));
    String extreme = EXTREMES[random.nextInt(EXTREMES.length)];
    String changed =
        random.nextBoolean()
            ? text.substring(0, number.start()) + extreme + text.substring(number.end())
            : NUMBER
                .matcher(text)
                .replaceAll(
                    other -> other.group().equals(number.group()) ? extreme : other.group());
    return Seeds.line(changed.getBytes(ISO_8859_1));
  }

  private static String stretch(byte[] seed, Random random) {
    int from = random.nextInt(seed.length);
    int to = Math.min(seed.length, from + 1 + random.nextInt(5));
    if (random.nextInt(4) == 0) {
      while (from > 0 && seed[from - 1] != '\n') from--;
      while (to < seed.length && seed[to - 1] != '\n') to++;
    }
    return Seeds.line(Arrays.copyOfRange(seed, 0, from))
        + "«"
        + Math.max(2, SIZES[random.nextInt(SIZES.length)] / (to - from))
        + "×"
        + Seeds.line(Arrays.copyOfRange(seed, from, to))
        + "»"
        + Seeds.line(Arrays.copyOfRange(seed, to, seed.length));
  }
}
