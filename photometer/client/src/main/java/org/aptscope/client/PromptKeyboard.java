package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shows a run's prompts at a terminal, and makes answers of typed lines. A line answers only the
 * prompt that has been shown, and only if there was time to see that. Thread-safe.
 */
final class PromptKeyboard {
  private static final long READING_NANOS = Duration.ofMillis(700).toNanos();

  private final ApiClient server;
  private final Consumer<String> show;
  private final Runnable bell;
  private final LongSupplier nanos;
  private @Nullable JsonNode shown;
  private long shownAt;
  private String doing = "";

  PromptKeyboard(ApiClient server, Consumer<String> show, Runnable bell, LongSupplier nanos) {
    this.server = server;
    this.show = show;
    this.bell = bell;
    this.nanos = nanos;
  }

  /** Takes the run's latest state. */
  synchronized void follow(JsonNode run) throws InterruptedException {
    JsonNode prompt = run.path("prompt");
    if (!prompt.isObject()) {
      shown = null;
      String detail = run.path("attended").asBoolean() ? TextFormats.field(run, "detail") : "";
      if (!detail.isEmpty() && !detail.equals(doing)) {
        show.accept(detail + " ...");
      }
      doing = detail;
    } else if (shown == null || !shown.path("id").equals(prompt.path("id"))) {
      shown = null;
      show.accept("\n" + PromptText.withChart(prompt, server, PromptText.keys(prompt)));
      bell.run();
      shown = prompt;
      doing = TextFormats.field(run, "detail");
      ignoreTypeAhead();
    }
  }

  /** What is read in the next moment was typed before the prompt could be seen. */
  synchronized void ignoreTypeAhead() {
    shownAt = nanos.getAsLong();
  }

  /** False if the line is no answer, or there is no prompt. */
  synchronized boolean answer(String line) throws InterruptedException {
    JsonNode prompt = shown;
    String word = line.strip().toLowerCase(Locale.ROOT);
    if (prompt == null || !word.matches("|ready|repeat|reject|keep")) {
      return false;
    }
    if (nanos.getAsLong() - shownAt < READING_NANOS) {
      show.accept("That came too soon to be meant for this prompt; read it, then answer again.");
      return true;
    }
    try {
      server.post(
          "/run/answer",
          JsonTrees.object()
              .put("prompt", prompt.path("id").asInt())
              .put("answer", word.isEmpty() ? prompt.path("answers").path(0).asText() : word));
    } catch (ClientException e) {
      show.accept("aptscope: " + e.getMessage());
    }
    return true;
  }
}
