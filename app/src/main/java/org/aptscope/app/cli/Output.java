package org.aptscope.app.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option, and the streams of a subcommand that prints a result. */
public final class Output {
  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  public boolean isJson() {
    return json;
  }

  /** Results. */
  public PrintWriter out() {
    return command.commandLine().getOut();
  }

  /** Progress and warnings. */
  public PrintWriter err() {
    return command.commandLine().getErr();
  }

  /** Prints the fields if JSON was asked for, and otherwise the text. */
  public void print(Map<String, ? extends @Nullable Object> fields, Supplier<String> text) {
    try {
      out()
          .println(
              json ? new ObjectMapper().writeValueAsString(fields) : text.get().stripTrailing());
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
    out().flush();
  }
}
