package org.aptscope.app.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.FutureTask;
import org.aptscope.app.docs.PageReader.Evening;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages that a new user follows work as they are printed. */
class FollowPagesTest {
  private static final Path DOCS = Path.of(System.getProperty("aptscope.root"), "docs");

  /** Both spend their time waiting for the sky, so they are followed side by side. */
  @Test
  void theTutorialAndTheFirstNightEachLeadToAMinimum(@TempDir Path denver, @TempDir Path canberra) {
    FutureTask<Path> firstNight =
        new FutureTask<>(
            () -> {
              followFirstNight(canberra);
              return canberra;
            });
    new Thread(firstNight, "first night").start();
    assertAll(() -> followTutorial(denver), firstNight::get);
  }

  private static void followTutorial(Path folder) throws Exception {
    Instant hourAfterMinimum = Instant.parse("2026-12-21T04:05:00Z");
    try (PageReader reader =
        new PageReader(
            folder, new Evening("2026-12-10T19:00Z", 600), new Evening("2026-12-20T19:00Z", 400))) {
      for (PrintedCommand command : PrintedCommand.on(DOCS.resolve("tutorial.md"))) {
        reader.type(command);
        if (command.line().contains("--eclipse")) {
          reader.waitUntil(status -> status.at("/run/rounds").asInt() >= 3);
        } else if (command.line().endsWith("run auto")) {
          reader.waitUntil(
              status -> Instant.parse(status.get("time").asText()).isAfter(hourAfterMinimum));
        }
      }
    }

    Path simulated = folder.resolve(".aptscope-simulated");
    assertThat(simulated.resolve("minima/RZ_Cas.csv"))
        .content()
        .containsPattern("2461395\\.6(29|30)");
    assertThat(simulated.resolve("reports/2026-12-20_RZ_Cas.html")).content().contains("A. Member");
    assertThat(simulated.resolve("objectlist.csv")).content().contains("CM Lac");
    assertThat(folder.resolve(".aptscope/measurements/RZ_Cas.csv")).doesNotExist();
  }

  private static void followFirstNight(Path folder) throws Exception {
    // The second start is late in the night, so that dawn comes soon.
    try (PageReader reader =
        new PageReader(
            folder, new Evening("2027-01-08T10:40Z", 300), new Evening("2027-01-08T14:00Z", 600))) {
      for (PrintedCommand command : PrintedCommand.on(DOCS.resolve("guides/first-night.md"))) {
        reader.type(command);
        if (command.line().endsWith("run auto")) {
          reader.waitUntil(status -> status.at("/run/phase").asText().equals("idle"));
        }
      }
    }

    Path simulated = folder.resolve(".aptscope-simulated");
    assertThat(simulated.resolve("aptscope.toml"))
        .content()
        .containsPattern("(?m)^approach_steps = ");
    assertThat(simulated.resolve("minima/S_Ant.csv")).content().contains("2461414.2");
  }
}
