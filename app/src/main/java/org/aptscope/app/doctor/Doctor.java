package org.aptscope.app.doctor;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.Output;
import org.aptscope.core.settings.Home;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code aptscope doctor}. */
@Command(
    description = {
      "Check the settings, the clock, the serial ports, both boards and any SSP photometer, other mount, roof or weather input, and say how to cure each fault.",
      "It moves nothing, and leaves the boards alone while aptscope is serving. Exit status 1 means a fault."
    })
public final class Doctor implements Callable<Integer> {
  @Mixin private HomeOption homeOption = new HomeOption();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() throws IOException {
    Home home = Home.open(homeOption.path());
    List<CheckResult> findings = new ArrayList<>(HomeChecks.of(home));
    findings.add(ClockCheck.of(home, Instant.now()));
    RemoteChecks remote = new RemoteChecks(home);
    findings.addAll(BoardChecks.of(home, remote));
    remote.roof().ifPresent(findings::add);
    remote.weather().ifPresent(findings::add);

    findings.addAll(NotifyChecks.of(home));

    long faults = findings.stream().filter(f -> f.status() == CheckResult.Status.FAULT).count();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("faults", faults);
    fields.put("checks", findings.stream().map(CheckResult::fields).toList());
    output.print(
        fields,
        () ->
            findings.stream().map(CheckResult::line).collect(Collectors.joining("\n", "", "\n"))
                + (faults == 0 ? "No faults." : faults == 1 ? "1 fault." : faults + " faults."));
    return faults == 0 ? 0 : 1;
  }
}
