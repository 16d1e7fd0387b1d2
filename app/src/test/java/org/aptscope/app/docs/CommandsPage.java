package org.aptscope.app.docs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes docs/reference/commands.md from the commands themselves. */
final class CommandsPage {
  /** An option that so many commands have, with the same meaning, is explained only once. */
  private static final int SHARED_BY = 6;

  private static final String INTRODUCTION =
      """
      # Commands

      This page has the same text as each command's `--help`. The exit status is 0 for done, 1 for failed or refused, and 2 for
      bad usage or input. [Typed values](files.md#typed-values) shows how to write a target, an angle or a date.

      """;

  private record Argument(String name, String usage, String meaning) {
    static Argument of(ArgSpec spec) {
      String meaning = prose(spec.description());
      if (!(spec instanceof OptionSpec option)) {
        return new Argument(spec.paramLabel(), label(spec), meaning);
      }
      String usage = String.join(", ", option.names());
      return new Argument(
          option.longestName(),
          option.arity().max() == 0 ? usage : usage + " " + label(spec),
          meaning);
    }

    String row() {
      return Markdown.row(Markdown.code(usage), meaning);
    }
  }

  private final StringBuilder page = new StringBuilder(INTRODUCTION);

  /** With the commands that take each, in order of name; a name may have several meanings. */
  private final Map<Argument, List<CommandSpec>> shared =
      new TreeMap<>(
          Comparator.comparing(Argument::name)
              .thenComparing(Argument::meaning)
              .thenComparing(Argument::usage));

  private CommandsPage(CommandSpec root) {
    for (CommandSpec command : descendants(root).toList()) {
      options(command)
          .forEach(
              option ->
                  shared
                      .computeIfAbsent(Argument.of(option), first -> new ArrayList<>())
                      .add(command));
    }
    shared.values().removeIf(takers -> takers.size() < SHARED_BY);
  }

  static String of(CommandLine line) {
    return new CommandsPage(line.getCommandSpec()).write(line.getCommandSpec());
  }

  private String write(CommandSpec root) {
    List<CommandSpec> commands =
        children(root).sorted(Comparator.comparing(CommandSpec::name)).toList();
    page.append(
        commands.stream()
            .map(command -> Markdown.linkTo(command.name()))
            .collect(Collectors.joining(" · ", "", "\n")));
    page.append("\n## Shared options\n\n")
        .append("Each command names those of these options that it takes. ")
        .append("A subcommand takes the same ones as its command, unless it names others.\n\n")
        .append(Markdown.header("Option", "Meaning"));
    shared.forEach(this::describeShared);
    commands.forEach(command -> describe(command, "##", List.of()));
    return page.toString();
  }

  /** A name's rarer meanings say which commands they are for. */
  private void describeShared(Argument option, List<CommandSpec> takers) {
    boolean rarer =
        shared.entrySet().stream()
            .anyMatch(
                other ->
                    other.getKey().name.equals(option.name)
                        && other.getValue().size() > takers.size());
    Stream<String> names =
        takers.stream()
            .map(command -> command.qualifiedName().split(" ", -1)[1])
            .distinct()
            .sorted();
    page.append(
        Markdown.row(
            Markdown.code(option.usage),
            option.meaning + (rarer ? " This is its meaning for " + list(names) + "." : "")));
  }

  private void describe(CommandSpec command, String heading, List<Argument> sharedByParent) {
    List<Argument> all =
        Stream.concat(positionals(command), options(command)).map(Argument::of).toList();
    List<Argument> sharedHere = shared.keySet().stream().filter(all::contains).toList();
    page.append('\n').append(heading).append(' ');
    page.append(command.qualifiedName().replaceFirst("^aptscope ", "")).append("\n\n");
    String synopsis = synopsis(command);
    if (!synopsis.isEmpty()) {
      page.append(Markdown.code(command.qualifiedName() + synopsis)).append("\n\n");
    }
    page.append(prose(command.usageMessage().description()));
    if (command.aliases().length > 0) {
      page.append(" It is also called ").append(list(Stream.of(command.aliases()))).append('.');
    }
    if (!sharedHere.equals(sharedByParent)) {
      page.append(" It takes ")
          .append(
              sharedHere.isEmpty()
                  ? "no shared option"
                  : list(sharedHere.stream().map(Argument::name)))
          .append('.');
    }
    page.append('\n');
    List<Argument> own =
        all.stream().filter(each -> !shared.containsKey(each) && !each.meaning.isEmpty()).toList();
    if (!own.isEmpty()) {
      page.append('\n').append(Markdown.header("Argument", "Meaning"));
      own.forEach(argument -> page.append(argument.row()));
    }
    children(command).forEach(child -> describe(child, "###", sharedHere));
  }

  /** What must be typed after the command's name, and the words that may be. */
  private static String synopsis(CommandSpec command) {
    return Stream.concat(
            options(command).filter(ArgSpec::required).map(option -> Argument.of(option).usage),
            positionals(command)
                .map(word -> word.arity().min() == 0 ? "[" + label(word) + "]" : label(word)))
        .map(word -> " " + word)
        .collect(Collectors.joining());
  }

  private static String label(ArgSpec spec) {
    return spec.paramLabel() + (spec.isMultiValue() ? "..." : "");
  }

  /** A description is a format, in which %n is a line break and %% is a per cent sign. */
  private static String prose(String[] description) {
    return Markdown.text(String.join(" ", description).replace("%n", " ").replace("%%", "%"));
  }

  private static String list(Stream<String> words) {
    return words
        .map(Markdown::code)
        .collect(Collectors.joining(", "))
        .replaceFirst("(.*), ", "$1 and ");
  }

  private static Stream<ArgSpec> positionals(CommandSpec command) {
    return command.positionalParameters().stream()
        .filter(word -> !word.hidden())
        .map(ArgSpec.class::cast);
  }

  private static Stream<OptionSpec> options(CommandSpec command) {
    return command.options().stream()
        .filter(option -> !option.hidden() && !option.usageHelp() && !option.versionHelp());
  }

  private static Stream<CommandSpec> children(CommandSpec command) {
    return command.subcommands().values().stream()
        .distinct()
        .map(CommandLine::getCommandSpec)
        .filter(child -> !child.usageMessage().hidden());
  }

  private static Stream<CommandSpec> descendants(CommandSpec command) {
    return children(command).flatMap(child -> Stream.concat(Stream.of(child), descendants(child)));
  }
}
