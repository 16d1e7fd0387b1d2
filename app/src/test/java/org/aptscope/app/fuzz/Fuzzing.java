package org.aptscope.app.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.Jazzer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The campaign, which runs only when it is named. Jazzer mutates small inputs, and then {@link
 * Stretcher} makes large ones. Anything but a result or a clean refusal within 10 s is a finding.
 *
 * <pre>
 * mvn -pl app -am test -Dtest=Fuzzing -Dfuzz.seconds=15 -Dfuzz.targets='dates|indi.*'
 * </pre>
 */
@Timeout(value = 1, unit = TimeUnit.DAYS)
class Fuzzing {
  private static final String PATTERN = System.getProperty("fuzz.targets", ".*");
  private static final int SECONDS = Integer.getInteger("fuzz.seconds", 15);

  @TempDir Path scratch;

  @Test
  void jazzerFindsNothingButCleanRefusals() throws Exception {
    Path corpus = Files.createDirectories(scratch.resolve("corpus"));
    List<FuzzTarget> chosen;
    try (FuzzTargets targets = new FuzzTargets(scratch)) {
      chosen = targets.matching(PATTERN);
    }
    for (int i = 0; i < chosen.size(); i++) {
      for (byte[] seed : Seeds.small(chosen.get(i))) {
        Files.write(
            Files.createTempFile(corpus, "seed", ""),
            ByteBuffer.allocate(1 + seed.length).put((byte) i).put(seed).array());
      }
    }
    run(
        SECONDS * chosen.size(),
        "-Xmx256m",
        "-XX:-OmitStackTraceInFastThrow",
        Jazzer.class.getName(),
        "--target_class=" + JazzerEntry.class.getName(),
        "--target_args=. " + PATTERN + " " + SECONDS,
        "--instrumentation_includes=org.aptscope.**",
        "--instrumentation_excludes=org.aptscope.simulator.**:org.aptscope.app.fuzz.**",
        "--custom_hook_includes=org.aptscope.**",
        // It would report the targets' own connections to their servers on loopback.
        "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.ServerSideRequestForgery",
        "-max_total_time=" + SECONDS * chosen.size(),
        "-max_len=2048",
        "-timeout=60",
        "-artifact_prefix=" + Files.createDirectories(Path.of("target")).toAbsolutePath() + "/",
        corpus.toString());
  }

  @Test
  void stretchedSeedsFitTheLaunchersHeapAndStack() throws Exception {
    int seconds = Math.max(1, SECONDS / 5);
    run(
        100 * seconds,
        "-Xmx64m",
        Stretcher.class.getName(),
        ".",
        PATTERN,
        Integer.toString(seconds));
  }

  private void run(int seconds, String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xss512k",
                "-Dfile.encoding=UTF-8",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    Path log = scratch.resolve("log");
    Process process =
        new ProcessBuilder(command)
            .directory(scratch.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    boolean ended = process.waitFor(2L * seconds + 120, TimeUnit.SECONDS);
    process.destroyForcibly().waitFor();
    List<String> lines = new String(Files.readAllBytes(log), UTF_8).lines().toList();
    lines.stream()
        .filter(line -> line.startsWith(FuzzTally.SUMMARY) || line.startsWith(FuzzTally.FINDING))
        .forEach(System.out::println);
    assertThat(ended && process.exitValue() == 0)
        .as(String.join("\n", lines.subList(Math.max(0, lines.size() - 60), lines.size())))
        .isTrue();
    assertThat(lines.stream().filter(line -> line.startsWith(FuzzTally.FINDING)).count())
        .as("findings")
        .isZero();
  }
}
