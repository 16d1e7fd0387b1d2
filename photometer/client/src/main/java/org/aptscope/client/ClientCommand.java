package org.aptscope.client;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** One command, declared in a chain: what it takes, then what it does. */
final class ClientCommand {
  /** What a command does. It ends in a {@link ClientException} if it cannot. */
  interface Action {
    void run(Invocation call) throws IOException, InterruptedException;
  }

  private final String description;
  private final List<ArgSpec> arguments = new ArrayList<>();
  private final Map<String, ClientCommand> subcommands = new LinkedHashMap<>();
  private int positions;
  private Action action =
      call -> {
        throw ClientException.usage("say what to do: " + String.join(", ", subcommands.keySet()));
      };

  ClientCommand(String description) {
    this.description = description;
  }

  /** One word that must be given; the choices are for help and completion. */
  ClientCommand word(String label, String meaning, String... choices) {
    return position(label, "1", meaning, choices);
  }

  ClientCommand optionalWord(String label, String meaning, String... choices) {
    return position(label, "0..1", meaning, choices);
  }

  /** All the remaining words, so that a name or a position needs no quotes. */
  ClientCommand words(String label, String meaning) {
    return position(label, "1..*", meaning);
  }

  ClientCommand optionalWords(String label, String meaning) {
    return position(label, "0..*", meaning);
  }

  ClientCommand flag(String name, String meaning) {
    arguments.add(
        OptionSpec.builder(name.split(" ")).type(boolean.class).description(meaning).build());
    return this;
  }

  ClientCommand option(String name, String label, String meaning, String... choices) {
    arguments.add(
        OptionSpec.builder(name.split(" "))
            .paramLabel(label)
            .type(String.class)
            .description(meaning)
            .completionCandidates(List.of(choices))
            .build());
    return this;
  }

  ClientCommand with(String name, ClientCommand subverb) {
    subcommands.put(name, subverb);
    return this;
  }

  ClientCommand runs(Action work) {
    action = work;
    return this;
  }

  /** For a command that is one request with no fields. */
  ClientCommand posts(String path, String done) {
    return runs(call -> call.done(call.server().post(path), done));
  }

  /** It can be called once, as the specification keeps what was parsed. */
  CommandSpec spec(String name, Function<Invocation, ApiClient> connect) {
    option("--home", "DIR", "The server's home, where its address and token are found.");
    option("--server", "URL", "The server, such as http://shed.local:8060 ($APTSCOPE_SERVER).");
    option(
        "--token",
        "TOKEN",
        "The access token, from api-token in the server's home ($APTSCOPE_TOKEN).");
    option("--timeout", "SECONDS", "How long the server may be silent (default: 10).");
    flag("--json", "Print the result as one JSON object.");
    AtomicReference<CommandSpec> self = new AtomicReference<>();
    Callable<Integer> command =
        () -> new Invocation(Objects.requireNonNull(self.get()), connect).perform(action);
    CommandSpec spec = CommandSpec.wrapWithoutInspection(command).name(name);
    self.set(spec);
    spec.usageMessage().description(description).sortOptions(false);
    // A southern declination begins with a minus.
    spec.parser().unmatchedOptionsArePositionalParams(positions > 0);
    arguments.forEach(spec::add);
    subcommands.forEach(
        (subname, subcommand) -> spec.addSubcommand(subname, subcommand.spec(subname, connect)));
    return spec;
  }

  private ClientCommand position(String label, String arity, String meaning, String... choices) {
    boolean rest = arity.endsWith("*");
    arguments.add(
        PositionalParamSpec.builder()
            .index(positions++ + (rest ? "..*" : ""))
            .arity(arity)
            .required(arity.startsWith("1"))
            .paramLabel(label)
            .type(rest ? String[].class : String.class)
            .description(
                choices.length == 0
                    ? meaning
                    : meaning + " One of: " + String.join(", ", choices) + ".")
            .completionCandidates(List.of(choices))
            .build());
    return this;
  }
}
