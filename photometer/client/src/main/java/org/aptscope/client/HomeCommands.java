package org.aptscope.client;

import static org.aptscope.client.TextFormats.field;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;

/** The commands for observers and settings, which also work on a home with no server. */
final class HomeCommands {
  private HomeCommands() {}

  static ClientCommand observer() {
    return new ClientCommand("List, add, edit or remove observers.")
        .runs(HomeCommands::listObservers)
        .with("list", new ClientCommand("List the observers.").runs(HomeCommands::listObservers))
        .with(
            "add",
            withCodes("Add an observer.")
                .runs(
                    call ->
                        call.print(
                            call.server()
                                .post("/observers", codes(call).put("name", call.text("OBSERVER"))),
                            added -> "Added " + observer(added))))
        .with(
            "edit",
            withCodes("Change an observer's name or codes.")
                .option("--name", "NAME", "A new name.")
                .runs(
                    call ->
                        call.print(
                            call.server()
                                .put(path(call), codes(call).put("name", call.optional("--name"))),
                            HomeCommands::observer)))
        .with(
            "remove",
            new ClientCommand("Remove an observer.")
                .words("OBSERVER", "The name, or a code.")
                .runs(call -> call.done(call.server().delete(path(call)), "")));
  }

  static ClientCommand config() {
    return new ClientCommand(
            "Show or change the settings of aptscope.toml. Limits, site and run settings act without a restart.")
        .optionalWord("KEY", "Such as tube.volts; all are listed without it.")
        .optionalWords("VALUE", "The new value.")
        .runs(HomeCommands::config);
  }

  private static ClientCommand withCodes(String description) {
    return new ClientCommand(description)
        .words("OBSERVER", "The name.")
        .option("--aavso", "CODE", "The AAVSO observer code.")
        .option("--baa", "CODE", "The BAA observer code.");
  }

  private static ObjectNode codes(Invocation call) {
    return JsonTrees.object()
        .put("aavso_code", call.optional("--aavso"))
        .put("baa_code", call.optional("--baa"));
  }

  private static String path(Invocation call) {
    return "/observers/" + ApiClient.escape(call.text("OBSERVER"));
  }

  private static String observer(JsonNode observer) {
    return field(observer, "name")
        + (field(observer, "aavso_code").isEmpty()
            ? ""
            : ", AAVSO " + field(observer, "aavso_code"))
        + (field(observer, "baa_code").isEmpty() ? "" : ", BAA " + field(observer, "baa_code"));
  }

  private static void listObservers(Invocation call) throws InterruptedException {
    call.print(
        call.server().get("/observers"),
        all ->
            TextFormats.table(
                List.of("Observer", "AAVSO", "BAA"),
                all.path("observers"),
                one ->
                    List.of(field(one, "name"), field(one, "aavso_code"), field(one, "baa_code"))));
  }

  private static void config(Invocation call) throws InterruptedException {
    // "config set KEY VALUE" and "config KEY=VALUE" are what many will try first.
    String typed =
        (call.has("KEY") ? call.text("KEY") : "")
            + (call.has("VALUE") ? " " + call.text("VALUE") : "");
    String[] parts = typed.replaceFirst("^(set|get|list)( |$)", "").split("\\s*=\\s*|\\s+", 2);
    if (parts[0].isEmpty()) {
      call.print(
          call.server().get("/settings"),
          all -> TextFormats.lines(all.path("settings"), one -> setting(one, false)));
      return;
    }
    String path = "/settings/" + ApiClient.escape(parts[0]);
    call.print(
        parts.length == 1
            ? call.server().get(path)
            : call.server().put(path, JsonTrees.object().put("value", parts[1])),
        one ->
            setting(one, parts.length > 1)
                + "\n"
                + field(one, "meaning")
                + "\nIt takes "
                + field(one, "allowed")
                + "; the default is "
                + field(one, "default")
                + ".");
  }

  private static String setting(JsonNode setting, boolean changed) {
    String note = "";
    if (setting.hasNonNull("adoption") && !field(setting, "adoption").equals("in_use")) {
      note =
          "  # "
              + field(setting, "adoption_text")
              + "; the server uses "
              + field(setting, "in_use");
    } else if (setting.hasNonNull("adoption") && changed) {
      note = "  # " + field(setting, "adoption_text");
    }
    return field(setting, "key")
        + " = "
        + field(setting, "value")
        + note
        + setting
            .path("problems")
            .valueStream()
            .map(problem -> "\n# warning: " + problem.asText())
            .collect(Collectors.joining());
  }
}
