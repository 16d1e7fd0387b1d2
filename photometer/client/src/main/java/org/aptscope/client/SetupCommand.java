package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** {@code aptscope setup}, which also works on a home with no server. */
final class SetupCommand {
  private SetupCommand() {}

  static ClientCommand setup() {
    ClientCommand command =
        new ClientCommand(
            "Set the site, time zone, observer and equipment, and choose stars that suit them. It asks for whatever no option gives.");
    for (SetupField field : SetupField.values()) {
      command.option(field.option, field.optionLabel, field.help);
    }
    return command
        .option(
            "--programmes",
            "choose|keep",
            "Whether to add programmes that suit the site all year (default: choose in a new home or after a move of 1,000 km). Your own are never removed.",
            "choose",
            "keep")
        .flag("--force", "Store a site even if it does not seem to be in the time zone.")
        .flag("-y --yes", "Ask nothing; what no option gives stays as it is.")
        .runs(SetupCommand::run);
  }

  private static void run(Invocation call) throws IOException, InterruptedException {
    ObjectNode answers = JsonTrees.object();
    for (SetupField field : SetupField.values()) {
      if (call.has(field.option)) {
        answers.put(field.key(), field.value(call.text(field.option)));
      }
    }
    if (call.has("--programmes")) {
      if (!call.text("--programmes").matches("choose|keep")) {
        throw ClientException.usage("--programmes takes choose or keep");
      }
      answers.put("choose_programmes", call.text("--programmes").equals("choose"));
    }
    answers.put("force", call.has("--force"));
    ApiClient server = server(call);
    if (call.has("--yes")) {
      JsonNode conflict = SetupInterview.preview(server, answers).path("conflict");
      if (conflict.isObject() && answers.has(SetupField.SITE.key()) && !call.has("--force")) {
        throw ClientException.usage(
            conflict.path("message").asText()
                + ". Nothing was changed; if both are right, add --force");
      }
    } else if (call.isInConsole()) {
      throw ClientException.usage("at this prompt, give the answers as options and add --yes");
    } else {
      new SetupInterview(
              server,
              new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)),
              call.err(),
              answers)
          .complete();
    }
    call.print(server.task("/setup", answers), SetupCommand::describe);
  }

  /**
   * A simulation that happens to be running is not what is meant, since it follows the real home.
   */
  private static ApiClient server(Invocation call) throws InterruptedException {
    if (call.isInConsole() || call.has("--home") || call.server().isNamed()) {
      return call.server();
    }
    JsonNode found = call.server().get("/setup");
    boolean ownHome =
        Path.of(found.path("home").asText())
            .equals(call.server().home().toAbsolutePath().normalize());
    if (found.path("simulated").asBoolean() && !ownHome) {
      call.progress(
          "This sets up the real telescope's home. The simulation that is running follows it from its next start.");
      return call.server().withoutServers();
    }
    return call.server();
  }

  private static String describe(JsonNode saved) {
    List<String> lines = new ArrayList<>(List.of("Set up " + saved.path("home").asText()));
    lines.addAll(SetupInterview.summary(saved));
    JsonNode programmes = saved.path("programmes");
    if (!programmes.path("added").isEmpty()) {
      lines.add(
          "Added "
              + programmes.path("added").size()
              + " programmes that suit this site: "
              + names(programmes.path("added"))
              + ".");
    }
    if (!programmes.path("removed").isEmpty()) {
      lines.add(
          "Removed the default programmes that do not suit: "
              + names(programmes.path("removed"))
              + ".");
    }
    if (!programmes.isObject()) {
      lines.add("The programmes are as they were; --programmes choose adds some that suit.");
    }
    saved.path("notes").forEach(note -> lines.add(note.asText()));
    if (!saved.path("after_restart").isEmpty()) {
      lines.add(
          "Restart 'aptscope serve' to use the new "
              + saved
                  .path("after_restart")
                  .valueStream()
                  .map(key -> SetupField.valueOf(key.asText().toUpperCase(Locale.ROOT)).label)
                  .map(label -> label.replace(", mm", "").toLowerCase(Locale.ROOT))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    lines.add("'aptscope plan' now lists tonight's eclipses.");
    return String.join("\n", lines);
  }

  private static String names(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).collect(Collectors.joining(", "));
  }
}
