package org.aptscope.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code aptscope benchmark all}. */
@CommandLine.Command(name = "all", description = "Every other subject in turn, at its full size.")
final class AllBenchmarks implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private BenchmarkOptions options = new BenchmarkOptions();

  private final Application application;

  AllBenchmarks(Application application) {
    this.application = application;
  }

  @Override
  public Integer call() throws IOException {
    Map<String, Object> results = new LinkedHashMap<>();
    int worst = 0;
    for (String subject : command.parent().subcommands().keySet()) {
      if (subject.equals(command.name())) {
        continue;
      }
      StringWriter figures = new StringWriter();
      worst =
          Math.max(worst, application.run(new PrintWriter(figures), options.err(), line(subject)));
      if (options.isJson()) {
        String json = figures.toString();
        results.put(subject, new ObjectMapper().readTree(json.isBlank() ? "null" : json));
      } else {
        options.out().println("[" + subject + "]" + System.lineSeparator() + figures);
        options.out().flush();
      }
    }
    options.print(results, "");
    return worst;
  }

  private String[] line(String subject) {
    List<String> words = new ArrayList<>(List.of("benchmark", subject));
    if (options.isJson()) {
      words.add("--json");
    }
    options.home().ifPresent(home -> words.add("--home=" + home));
    return words.toArray(String[]::new);
  }
}
