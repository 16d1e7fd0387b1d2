package org.aptscope.app.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.aptscope.app.Main;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.Output;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code aptscope benchmark all}. */
@CommandLine.Command(name = "all", description = "Every other subject in turn, at its full size.")
final class AllBenchmarks implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private HomeOption home = new HomeOption();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() throws IOException {
    Map<String, Object> results = new LinkedHashMap<>();
    int worst = 0;
    for (String subject : command.parent().subcommands().keySet()) {
      if (subject.equals(command.name())) {
        continue;
      }
      StringWriter figures = new StringWriter();
      worst = Math.max(worst, Main.run(new PrintWriter(figures), output.err(), line(subject)));
      if (output.isJson()) {
        String json = figures.toString();
        results.put(subject, new ObjectMapper().readTree(json.isBlank() ? "null" : json));
      } else {
        output.out().println("[" + subject + "]" + System.lineSeparator() + figures);
        output.out().flush();
      }
    }
    output.print(results, () -> "");
    return worst;
  }

  private String[] line(String subject) {
    List<String> words = new ArrayList<>(List.of("benchmark", subject));
    if (output.isJson()) {
      words.add("--json");
    }
    if (home.isGiven()) {
      words.add("--home=" + home.path());
    }
    return words.toArray(String[]::new);
  }
}
