package org.aptscope.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Completes commands, options and choices, and the names that the server knows. */
final class Completion implements Completer {
  /** Where the names for a kind of argument are: a route, its list, and the field of an item. */
  private record Names(String path, String list, String field) {}

  private static final Names PROGRAMMES = new Names("/programmes", "programmes", "name");
  private static final Names OBSERVERS = new Names("/observers", "observers", "name");
  private static final Names FILTERS = new Names("/filter", "names", "");
  private static final Map<String, Names> NAMES =
      Map.of(
          "PROGRAMME", PROGRAMMES,
          "TARGET", PROGRAMMES,
          "OBSERVER", OBSERVERS,
          "--observer", OBSERVERS,
          "FILTER", FILTERS,
          "--filter", FILTERS,
          "KEY", new Names("/settings", "settings", "key"));

  private final CommandSpec root;
  private final ApiClient server;

  Completion(CommandSpec root, ApiClient server) {
    this.root = root;
    this.server = server;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    after(line.words().subList(0, line.wordIndex()), line.word().startsWith("-"))
        .forEach(word -> candidates.add(new Candidate(TextFormats.printable(word))));
  }

  private List<String> after(List<String> words, boolean wantsOption) {
    CommandSpec command = root;
    int position = 0;
    OptionSpec open = null;
    for (String word : words) {
      CommandLine subcommand = command.subcommands().get(word);
      OptionSpec option = command.optionsMap().get(word);
      if (open != null) {
        open = null;
      } else if (subcommand != null) {
        command = subcommand.getCommandSpec();
      } else if (option != null) {
        open = option.arity().max() > 0 ? option : null;
      } else {
        position++;
      }
    }
    if (open != null) {
      return values(open, open.longestName());
    }
    if (wantsOption) {
      return command.options().stream().map(OptionSpec::longestName).toList();
    }
    if (position < command.positionalParameters().size()) {
      ArgSpec argument = command.positionalParameters().get(position);
      return values(argument, argument.paramLabel());
    }
    return List.copyOf(command.subcommands().keySet());
  }

  private List<String> values(ArgSpec argument, String kind) {
    List<String> values = new ArrayList<>();
    Optional.ofNullable(argument.completionCandidates())
        .ifPresent(choices -> choices.forEach(values::add));
    Names names = NAMES.get(kind);
    if (names != null) {
      try {
        server
            .get(names.path)
            .path(names.list)
            .forEach(
                item ->
                    values.add(
                        item.isObject() ? TextFormats.field(item, names.field) : item.asText()));
      } catch (ClientException | InterruptedException e) {
        // The command itself will say what is wrong with the server.
      }
    }
    return values;
  }
}
