package org.aptscope.app.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.aptscope.app.Cli;
import org.aptscope.app.Eyepiece;
import org.aptscope.app.Served;
import org.aptscope.astro.names.StarCatalogue;
import org.jspecify.annotations.Nullable;

/**
 * Types a page's commands in a scratch home, and does by hand what the page asks of its reader.
 *
 * <p>A server is given free ports and a simulated time. Every other command is given the home that
 * it would find by itself, the running server's or else the real telescope's, so that none can
 * reach a server which the test did not start.
 */
final class PageReader implements AutoCloseable {
  private final Path home;
  private final Deque<Evening> evenings;
  private @Nullable Served served;

  /** The simulated time of one start of the server, in place of the page's. */
  record Evening(String start, int speed) {}

  PageReader(Path folder, Evening... evenings) {
    this.home = folder.resolve(".aptscope");
    this.evenings = new ArrayDeque<>(List.of(evenings));
  }

  /** Fails unless the command succeeds, and prints what the page shows. */
  void type(PrintedCommand command) throws Exception {
    List<String> words = new ArrayList<>(command.arguments());
    String output;
    if (words.get(0).equals("serve")) {
      output = serve(words.subList(1, words.size()));
    } else {
      if (words.get(0).equals("sync")) {
        String name = String.join(" ", words.subList(1, words.size()));
        new Eyepiece(server()).centre(new StarCatalogue().find(name).orElseThrow());
      }
      words.addAll(List.of("--home", (served == null ? home : served.home()).toString()));
      Cli result = Cli.run(words.toArray());
      assertThat(result.status())
          .as("%s%n%s%s", command.line(), result.out(), result.err())
          .isZero();
      output = result.out();
      if (words.get(0).equals("shutdown")) {
        assertThat(server().process().waitFor(90, TimeUnit.SECONDS)).isTrue();
        close();
      }
    }
    command.assertShapeOf(output);
  }

  private String serve(List<String> options) throws IOException {
    assertThat(served).as("the server that the page left running").isNull();
    assertThat(options).contains("--simulate");
    int speed = options.indexOf("--speed");
    if (speed >= 0) {
      options.subList(speed, speed + 2).clear();
    }
    Evening evening = evenings.remove();
    options.addAll(List.of("--start", evening.start(), "--speed", String.valueOf(evening.speed())));
    served = Served.beside(home, options);
    return served.output();
  }

  Served server() {
    return Objects.requireNonNull(served, "no server is running");
  }

  /** Waits as the reader would, until the server's status is as wanted. */
  void waitUntil(Predicate<JsonNode> wanted) {
    await()
        .atMost(Duration.ofMinutes(5))
        .pollInterval(Duration.ofMillis(200))
        .until(() -> server().get("/status"), wanted);
  }

  @Override
  public void close() throws IOException {
    if (served != null) {
      served.close();
      served = null;
    }
  }
}
