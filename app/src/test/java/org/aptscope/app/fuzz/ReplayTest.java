package org.aptscope.app.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReplayTest {
  private static FuzzTargets targets;

  @BeforeAll
  static void open(@TempDir Path scratch) throws IOException {
    targets = new FuzzTargets(scratch);
  }

  @AfterAll
  static void close() {
    targets.close();
  }

  static List<FuzzTarget> all() {
    return targets.matching(".*");
  }

  @ParameterizedTest
  @MethodSource("all")
  void everySeedAndPastFindingIsReadOrCleanlyRefused(FuzzTarget target) throws Exception {
    List<String> seeds = Seeds.of(target);
    assertThatCode(() -> target.reader().read(Seeds.bytes(seeds.get(0))))
        .as("the sound input")
        .doesNotThrowAnyException();
    assertThat(seeds)
        .allSatisfy(
            seed ->
                assertThatCode(() -> target.accepts(Seeds.bytes(seed))).doesNotThrowAnyException());
  }
}
