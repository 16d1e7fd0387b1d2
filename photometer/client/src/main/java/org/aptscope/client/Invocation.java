package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** One use of a command: what was typed, the server, and where the results go. */
final class Invocation {
  private final CommandSpec spec;
  private final Function<Invocation, ApiClient> connect;
  private final Map<String, List<String>> typed = new HashMap<>();
  private @Nullable ApiClient server;

  Invocation(CommandSpec spec, Function<Invocation, ApiClient> connect) {
    this.spec = spec;
    this.connect = connect;
    // An option such as --home may also stand before a subcommand's name.
    for (CommandSpec level = spec; level != null; level = level.parent()) {
      for (ArgSpec argument : level.commandLine().getParseResult().matchedArgs()) {
        typed.putIfAbsent(
            argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel(),
            new ArrayList<>(argument.originalStringValues()));
      }
    }
  }

  /** Does the work, and gives the exit status. */
  int perform(ClientCommand.Action action) {
    try {
      refuseUnknownOptions();
      action.run(this);
      return 0;
    } catch (ClientException e) {
      return report(e);
    } catch (InterruptedException e) {
      return report(ClientException.failed("interrupted"));
    } catch (NoSuchFileException e) {
      return report(ClientException.usage(e.getFile() + ": no such file or folder"));
    } catch (InvalidPathException e) {
      return report(
          ClientException.usage(e.getInput() + " cannot be a file's name: " + e.getReason()));
    } catch (AccessDeniedException e) {
      return report(ClientException.failed(e.getFile() + ": permission denied"));
    } catch (IOException e) {
      return report(ClientException.failed(String.valueOf(e.getMessage())));
    }
  }

  private void refuseUnknownOptions() {
    for (ArgSpec position : spec.positionalParameters()) {
      for (String word : words(position.paramLabel())) {
        if (word.matches("--?[A-Za-z].*")) {
          throw ClientException.usage(
              "there is no option "
                  + word
                  + " (see '"
                  + spec.qualifiedName().strip()
                  + " --help')");
        }
      }
    }
  }

  private int report(ClientException failure) {
    progress("aptscope: " + failure.getMessage());
    if (isJson()) {
      printJson(
          JsonTrees.object().put("error", failure.code()).put("message", failure.getMessage()));
    }
    return failure.exitStatus();
  }

  ApiClient server() {
    if (server == null) {
      server = connect.apply(this);
    }
    return server;
  }

  boolean has(String name) {
    return typed.containsKey(name);
  }

  List<String> words(String name) {
    return typed.getOrDefault(name, List.of());
  }

  /** An option's value, or the words at a position; null if there are none. */
  @Nullable String optional(String name) {
    return has(name) ? String.join(" ", words(name)) : null;
  }

  String text(String name) {
    return Objects.requireNonNull(optional(name));
  }

  @Nullable Double optionalNumber(String name) {
    return has(name) ? number(name) : null;
  }

  double number(String name) {
    String text = text(name).strip().replace('−', '-');
    // Ambiguous: the comma in 1,000 separates thousands in some countries and decimals in others.
    if (!text.matches("[-+]?(\\d{1,15}[.,]?\\d*|[.,]\\d+)")
        || text.matches("[-+]?[1-9]\\d{0,2},\\d{3}")) {
      throw ClientException.usage(name + " takes a number such as 12 or 0.5, not \"" + text + "\"");
    }
    return Double.parseDouble(text.replace(',', '.'));
  }

  double number(String name, double usual, double min, double max) {
    double value = has(name) ? number(name) : usual;
    if (value < min || value > max) {
      throw ClientException.usage(
          name + " must be from " + TextFormats.plain(min) + " to " + TextFormats.plain(max));
    }
    return value;
  }

  boolean isJson() {
    return has("--json");
  }

  /** Prints the result: the JSON if that was asked for, and otherwise its text. */
  void print(JsonNode result, Function<JsonNode, String> text) {
    if (isJson()) {
      printJson(result);
    } else {
      say(text.apply(result));
    }
  }

  /** Prints a command's outcome, in the server's words if it has any. */
  void done(JsonNode outcome, String otherwise) {
    print(outcome, done -> TextFormats.outcome(done, otherwise));
  }

  void say(String text) {
    if (!text.isEmpty()) {
      write(out(), TextFormats.printable(text.stripTrailing()));
    }
  }

  void progress(String text) {
    write(err(), TextFormats.printable(text));
  }

  void bell() {
    err().print('\u0007');
    err().flush();
  }

  /** Whether it was typed at the console's prompt, rather than the shell's. */
  boolean isInConsole() {
    return spec.root().name().isEmpty();
  }

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }

  private void printJson(JsonNode result) {
    write(out(), JsonTrees.write(result));
  }

  private static void write(PrintWriter stream, String line) {
    stream.println(line);
    stream.flush();
  }
}
