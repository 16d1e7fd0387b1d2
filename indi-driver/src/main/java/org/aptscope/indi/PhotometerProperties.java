package org.aptscope.indi;

import static org.aptscope.indi.IndiProperty.MAIN;
import static org.aptscope.indi.PropertyMember.member;
import static org.aptscope.indi.PropertyMember.number;
import static org.aptscope.indi.PropertyMember.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.aptscope.astro.JulianDate;
import org.aptscope.core.Snapshot;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunState;
import org.jspecify.annotations.Nullable;

/** {@code APT Photometer}: the PMT and the run. INDI has no standard properties for either. */
final class PhotometerProperties implements DeviceProperties {
  static final int AUXILIARY = 32768;
  private static final String RUN = "Run";

  private String programmes = "";

  @Override
  public int interfaces(Snapshot now) {
    return AUXILIARY;
  }

  @Override
  public List<IndiOption> options() {
    return List.of(
        new IndiOption("RUN_PROGRAMME", "", () -> programmes, names -> programmes = names));
  }

  @Override
  public Object definitionKey(Snapshot now) {
    return now.pmt() == null ? 0 : now.requirePmt().ceiling();
  }

  @Override
  public List<IndiProperty> properties(Snapshot first) {
    List<IndiProperty> all = new ArrayList<>();
    all.add(
        IndiProperty.numbers(
                "PHOTOMETER_COUNT_RATE",
                "Count rate",
                MAIN,
                number("RATE", "Counts a second", first.pmt() == null ? "%.2f" : "%.0f", 0, 1e8))
            .shows(now -> PropertyValue.of(pmtState(now), now.requirePhotometer().countRate())));
    if (first.pmt() != null) {
      all.addAll(voltage(first));
    }
    all.addAll(run());
    return all;
  }

  private static List<IndiProperty> voltage(Snapshot first) {
    return List.of(
        IndiProperty.oneOf(
                "PHOTOMETER_POWER",
                "High voltage",
                MAIN,
                member("POWER_ON", "On"),
                member("POWER_OFF", "Off"))
            .shows(
                now ->
                    PropertyValue.of(
                        pmtState(now), now.requirePmt().on() ? "POWER_ON" : "POWER_OFF"))
            .takes(
                request ->
                    request.submit(new PmtCommand.Power(request.chosen().equals("POWER_ON")))),
        IndiProperty.numbers(
                "PHOTOMETER_SET_POINT",
                "Set-point",
                MAIN,
                whole("VOLTS", "Volts", 0, first.requirePmt().ceiling()))
            .shows(now -> PropertyValue.of(PropertyState.OK, now.requirePmt().setPoint()))
            .takes(request -> request.submit(new PmtCommand.SetVolts((int) request.number(0)))),
        IndiProperty.numbers(
                "PHOTOMETER_VOLTAGE", "Measured", MAIN, whole("VOLTS", "Volts", 0, 2000))
            .shows(now -> PropertyValue.of(pmtState(now), now.requirePmt().measuredVolts())));
  }

  private List<IndiProperty> run() {
    return List.of(
        IndiProperty.texts("RUN_PROGRAMME", "To observe", RUN, member("NAME", "Programmes"))
            .shows(
                now ->
                    PropertyValue.of(
                        programmes.isEmpty() ? PropertyState.IDLE : PropertyState.OK, programmes))
            .takes(
                request -> {
                  programmes = request.text(0);
                  return WriteResult.plain();
                }),
        IndiProperty.buttons(
                "RUN_CONTROL",
                "Run",
                RUN,
                member("START", "Start"),
                member("AUTO", "Tonight's plan"),
                member("PAUSE", "Pause"),
                member("RESUME", "Resume"),
                member("END", "End"))
            .shows(now -> PropertyValue.of(runState(now.run())))
            .takes(this::control),
        IndiProperty.texts(
                "RUN_STATE",
                "State",
                RUN,
                member("PHASE", "Phase"),
                member("DETAIL", "Detail"),
                member("PROGRAMME", "Programme"),
                member("OBJECT", "Object"),
                member("ROUNDS", "Rounds"),
                member("QUEUE", "To come"))
            .shows(now -> describe(now.run())),
        IndiProperty.numbers(
                "RUN_MAGNITUDE",
                "Latest magnitude",
                RUN,
                number("VARIABLE", "Variable - comparison", "%.4f", -30, 30),
                number("ERROR", "Error", "%.4f", 0, 30),
                number("CHECK", "Check - comparison", "%.4f", -30, 30),
                number("JD", "JD (UTC)", "%.5f", 0, 1e7))
            .shows(now -> magnitude(now.run().latest())));
  }

  private static PropertyState pmtState(Snapshot now) {
    PmtState pmt = now.pmt();
    if ((pmt != null && pmt.tripped()) || now.deviceProblem() != null) {
      return PropertyState.ALERT;
    }
    return pmt == null || pmt.ready() ? PropertyState.OK : PropertyState.busyIf(pmt.on());
  }

  private static PropertyState runState(RunState run) {
    return run.phase() == RunState.Phase.PAUSED
        ? PropertyState.OK
        : PropertyState.busyIf(run.isActive());
  }

  private CompletableFuture<WriteResult> control(PropertyWrite request) {
    return switch (request.chosen()) {
      case "START" -> request.submit(new RunCommand.Start(queue(request), null, null, null));
      case "AUTO" -> request.submit(new RunCommand.Auto(null));
      case "PAUSE" -> request.submit(new RunCommand.Pause());
      case "RESUME" -> request.submit(new RunCommand.Resume());
      case "END" -> request.submit(new RunCommand.End());
      default -> WriteResult.plain();
    };
  }

  private List<RunCommand.Entry> queue(PropertyWrite request) {
    if (programmes.isEmpty()) {
      throw request.invalid("first name a programme, such as RZ Cas, in RUN_PROGRAMME");
    }
    return Stream.of(programmes.split(",")).map(String::strip).map(RunCommand.Entry::of).toList();
  }

  private static PropertyValue describe(RunState run) {
    return PropertyValue.of(
        runState(run),
        run.phase().name().toLowerCase(Locale.ROOT),
        run.detail(),
        Objects.requireNonNullElse(run.programme(), ""),
        Objects.requireNonNullElse(run.object(), ""),
        run.rounds(),
        String.join(", ", run.queue()));
  }

  private static PropertyValue magnitude(RunEvent.@Nullable Point point) {
    if (point == null) {
      return PropertyValue.of(PropertyState.IDLE, 0, 0, 0, 0);
    }
    return PropertyValue.of(
        point.flags().isEmpty() && Double.isFinite(point.magnitude())
            ? PropertyState.OK
            : PropertyState.ALERT,
        point.magnitude(),
        point.error(),
        point.checkMagnitude(),
        JulianDate.of(point.time()).days());
  }
}
