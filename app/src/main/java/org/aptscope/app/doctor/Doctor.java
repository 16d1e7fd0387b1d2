package org.aptscope.app.doctor;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.aptscope.api.control.CheckResult;
import org.aptscope.app.cli.FollowedServer;
import org.aptscope.app.cli.Output;
import org.aptscope.app.cli.ServerOption;
import org.aptscope.core.settings.Home;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code aptscope doctor}. */
@Command(
    description = {
      "Check the settings, the clock, the serial ports, both boards and any SSP photometer, other mount, roof or weather input, and say how to cure each fault.",
      "It moves nothing. While aptscope is serving it asks the server, and opens no port. Exit status 1 means a fault."
    })
public final class Doctor implements Callable<Integer> {
  @Mixin private ServerOption source = new ServerOption();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() throws IOException {
    FollowedServer server = source.server().orElse(null);
    List<CheckResult> findings = server == null ? examine(Home.open(source.home())) : ask(server);
    long faults = findings.stream().filter(f -> f.status() == CheckResult.Status.FAULT).count();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("faults", faults);
    fields.put("checks", findings.stream().map(Doctor::fields).toList());
    output.print(
        fields,
        () ->
            findings.stream().map(Doctor::line).collect(Collectors.joining("\n", "", "\n"))
                + (faults == 0 ? "No faults." : faults == 1 ? "1 fault." : faults + " faults."));
    return faults == 0 ? 0 : 1;
  }

  private static List<CheckResult> examine(Home home) {
    List<CheckResult> findings = new ArrayList<>(HomeChecks.of(home));
    RemoteChecks remote = new RemoteChecks(home);
    findings.add(ClockCheck.of(home, Instant.now(), remote.siteTime()));
    findings.addAll(BoardChecks.of(home, remote));
    remote.roof().ifPresent(findings::add);
    remote.weather().ifPresent(findings::add);
    findings.addAll(NotifyChecks.of(home));
    return findings;
  }

  private static List<CheckResult> ask(FollowedServer server) throws IOException {
    return server
        .api()
        .get("/doctor")
        .path("checks")
        .valueStream()
        .map(
            check ->
                new CheckResult(
                    CheckResult.Status.valueOf(
                        check.path("result").asText().toUpperCase(Locale.ROOT)),
                    check.path("name").asText(),
                    check.path("text").asText(),
                    check.path("cure").asText()))
        .toList();
  }

  private static Map<String, String> fields(CheckResult result) {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("check", result.check());
    fields.put("status", result.status().name().toLowerCase(Locale.ROOT));
    fields.put("detail", result.detail());
    return fields;
  }

  private static String line(CheckResult result) {
    String word = result.status().name();
    return String.format(
            Locale.ROOT,
            "%-8s %-15s %s",
            result.status() == CheckResult.Status.FAULT ? word : word.toLowerCase(Locale.ROOT),
            result.check(),
            result.detail())
        .replaceAll("\\p{Cc}", " ");
  }
}
