package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks set-up's questions at a terminal. The server checks each answer, and nothing is stored. */
final class SetupInterview {
  private final ApiClient server;
  private final BufferedReader keyboard;
  private final PrintWriter screen;
  private final ObjectNode answers;

  /** {@code answers} holds those that are given already, and takes the rest. */
  SetupInterview(
      ApiClient server, BufferedReader keyboard, PrintWriter screen, ObjectNode answers) {
    this.server = server;
    this.keyboard = keyboard;
    this.screen = screen;
    this.answers = answers;
  }

  /** The home as these answers would leave it. */
  static JsonNode preview(ApiClient server, ObjectNode answers) throws InterruptedException {
    return server.get(
        Stream.of(SetupField.values())
            .map(SetupField::key)
            .filter(answers::has)
            .map(
                key ->
                    key
                        + "="
                        + URLEncoder.encode(answers.path(key).asText(), StandardCharsets.UTF_8)
                            .replace("+", "%20"))
            .collect(Collectors.joining("&", "/setup?", "")));
  }

  static List<String> summary(JsonNode setup) {
    return Stream.of(SetupField.values())
        .map(field -> String.format(Locale.ROOT, "  %-17s %s", field.label, field.in(setup)))
        .toList();
  }

  /** Returns only if the observer agrees to save. */
  void complete() throws IOException, InterruptedException {
    say(
        "Setting up "
            + preview(server, answers).path("home").asText()
            + ". Enter keeps what is in brackets, and nothing is saved until the end.");
    for (SetupField field : SetupField.values()) {
      boolean pointless =
          field == SetupField.AAVSO_CODE
              && preview(server, answers).at("/answers/observer").asText().isEmpty();
      if (!answers.has(field.key()) && !pointless) {
        ask(field);
      }
      if (field == SetupField.TIME_ZONE) {
        settleConflict();
      }
    }
    JsonNode draft = preview(server, answers);
    say("");
    summary(draft).forEach(this::say);
    if (!answers.has("choose_programmes")) {
      answers.put(
          "choose_programmes",
          agrees(
              "Add programmes that suit this site all year?",
              draft.path("choose_programmes").asBoolean()));
    }
    if (!agrees("Save this?", true)) {
      throw ClientException.failed("nothing was changed");
    }
  }

  private void ask(SetupField field) throws IOException, InterruptedException {
    JsonNode draft = preview(server, answers);
    String present = field.in(draft);
    say("\n" + field.help);
    if (field == SetupField.TIME_ZONE) {
      say(
          "The nearest are "
              + draft
                  .path("nearest_zones")
                  .valueStream()
                  .map(JsonNode::asText)
                  .collect(Collectors.joining(", "))
              + ".");
    } else if (field == SetupField.SITE
        && draft.path("site_is_default").asBoolean()
        && !answers.has(field.key())) {
      say("The one in brackets is only the default, in Crayford, England.");
    }
    while (true) {
      String typed = read(field.label + " [" + present + "]: ");
      answers.put(
          field.key(),
          typed.isEmpty() ? draft.path("answers").path(field.key()).asText() : field.value(typed));
      try {
        String understood = field.in(preview(server, answers));
        if (!typed.isEmpty() && !understood.equals(typed)) {
          say("That is " + understood + ".");
        }
        return;
      } catch (ClientException e) {
        if (!e.code().equals("invalid_value")) {
          throw e;
        }
        say(e.getMessage().replaceFirst("^" + field.key() + ": ", ""));
      }
    }
  }

  private void settleConflict() throws IOException, InterruptedException {
    while (!answers.path("force").asBoolean()) {
      JsonNode conflict = preview(server, answers).path("conflict");
      if (!conflict.isObject()) {
        return;
      }
      say("\n" + conflict.path("message").asText() + ".");
      if (conflict.hasNonNull("site")
          && agrees("Use " + conflict.path("site").asText() + "?", true)) {
        answers.set(SetupField.SITE.key(), conflict.path("site"));
      } else if (agrees("Are the site and the time zone both right as you gave them?", false)) {
        answers.put("force", true);
      } else {
        ask(SetupField.SITE);
        ask(SetupField.TIME_ZONE);
      }
    }
  }

  private boolean agrees(String question, boolean usual) throws IOException {
    while (true) {
      String typed = read(question + (usual ? " [yes]: " : " [no]: ")).toLowerCase(Locale.ROOT);
      if (typed.matches("|y|yes|n|no")) {
        return typed.isEmpty() ? usual : typed.startsWith("y");
      }
      say("Answer yes or no.");
    }
  }

  private String read(String prompt) throws IOException {
    screen.print(TextFormats.printable(prompt));
    screen.flush();
    String line = keyboard.readLine();
    if (line == null) {
      say("");
      throw ClientException.failed(
          "the input ended, so nothing was changed; to answer with options, add --yes");
    }
    return line.replace("\uFEFF", "").strip();
  }

  private void say(String text) {
    screen.println(TextFormats.printable(text));
    screen.flush();
  }
}
