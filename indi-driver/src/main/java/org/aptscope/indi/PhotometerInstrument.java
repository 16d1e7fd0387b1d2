package org.aptscope.indi;

import static org.aptscope.indi.Member.member;
import static org.aptscope.indi.Member.number;
import static org.aptscope.indi.Member.whole;
import static org.aptscope.indi.Property.MAIN;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.aptscope.astro.JulianDate;
import org.aptscope.core.Snapshot;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunState;
import org.aptscope.core.tube.TubeCommand;
import org.aptscope.core.tube.TubeState;
import org.jspecify.annotations.Nullable;

/** {@code APT Photometer}: the tube and the run. INDI has no standard properties for either. */
final class PhotometerInstrument implements Instrument {
  static final int AUXILIARY = 32768;
  private static final String RUN = "Run";

  private String programmes = "";

  @Override
  public int interfaces(Snapshot now) {
    return AUXILIARY;
  }

  @Override
  public Object design(Snapshot now) {
    return now.tube().ceiling();
  }

  @Override
  public List<Property> properties(Snapshot first) {
    return List.of(
        Property.numbers(
                "PHOTOMETER_COUNT_RATE",
                "Count rate",
                MAIN,
                number("RATE", "Counts a second", "%.0f", 0, 1e8))
            .shows(now -> Reading.of(tubeState(now), now.tube().countRate())),
        Property.oneOf(
                "PHOTOMETER_POWER",
                "High voltage",
                MAIN,
                member("POWER_ON", "On"),
                member("POWER_OFF", "Off"))
            .shows(now -> Reading.of(tubeState(now), now.tube().on() ? "POWER_ON" : "POWER_OFF"))
            .takes(
                request ->
                    request.submit(new TubeCommand.Power(request.chosen().equals("POWER_ON")))),
        Property.numbers(
                "PHOTOMETER_SET_POINT",
                "Set-point",
                MAIN,
                whole("VOLTS", "Volts", 0, first.tube().ceiling()))
            .shows(now -> Reading.of(State.OK, now.tube().setPoint()))
            .takes(request -> request.submit(new TubeCommand.SetVolts((int) request.number(0)))),
        Property.numbers("PHOTOMETER_VOLTAGE", "Measured", MAIN, whole("VOLTS", "Volts", 0, 2000))
            .shows(now -> Reading.of(tubeState(now), now.tube().measuredVolts())),
        Property.texts("RUN_PROGRAMME", "To observe", RUN, member("NAME", "Programmes"))
            .shows(now -> Reading.of(programmes.isEmpty() ? State.IDLE : State.OK, programmes))
            .takes(
                request -> {
                  programmes = request.text(0);
                  return Answer.plain();
                }),
        Property.buttons(
                "RUN_CONTROL",
                "Run",
                RUN,
                member("START", "Start"),
                member("AUTO", "Tonight's plan"),
                member("PAUSE", "Pause"),
                member("RESUME", "Resume"),
                member("END", "End"))
            .shows(now -> Reading.of(runState(now.run())))
            .takes(this::control),
        Property.texts(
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
        Property.numbers(
                "RUN_MAGNITUDE",
                "Latest magnitude",
                RUN,
                number("VARIABLE", "Variable - comparison", "%.4f", -30, 30),
                number("ERROR", "Error", "%.4f", 0, 30),
                number("CHECK", "Check - comparison", "%.4f", -30, 30),
                number("JD", "JD (UTC)", "%.5f", 0, 1e7))
            .shows(now -> magnitude(now.run().latest())));
  }

  private static State tubeState(Snapshot now) {
    TubeState tube = now.tube();
    if (tube.tripped() || now.boardProblem() != null) {
      return State.ALERT;
    }
    return tube.ready() ? State.OK : State.busyIf(tube.on());
  }

  private static State runState(RunState run) {
    return run.phase() == RunState.Phase.PAUSED ? State.OK : State.busyIf(run.isActive());
  }

  private CompletableFuture<Answer> control(Request request) {
    return switch (request.chosen()) {
      case "START" -> request.submit(new RunCommand.Start(queue(request), null, null, null));
      case "AUTO" -> request.submit(new RunCommand.Auto(null));
      case "PAUSE" -> request.submit(new RunCommand.Pause());
      case "RESUME" -> request.submit(new RunCommand.Resume());
      case "END" -> request.submit(new RunCommand.End());
      default -> Answer.plain();
    };
  }

  private List<RunCommand.Entry> queue(Request request) {
    if (programmes.isEmpty()) {
      throw request.invalid("first name a programme, such as RZ Cas, in RUN_PROGRAMME");
    }
    return Stream.of(programmes.split(",")).map(String::strip).map(RunCommand.Entry::of).toList();
  }

  private static Reading describe(RunState run) {
    return Reading.of(
        runState(run),
        run.phase().name().toLowerCase(Locale.ROOT),
        run.detail(),
        Objects.requireNonNullElse(run.programme(), ""),
        Objects.requireNonNullElse(run.object(), ""),
        run.rounds(),
        String.join(", ", run.queue()));
  }

  private static Reading magnitude(RunEvent.@Nullable Point point) {
    if (point == null) {
      return Reading.of(State.IDLE, 0, 0, 0, 0);
    }
    return Reading.of(
        point.flags().isEmpty() && Double.isFinite(point.magnitude()) ? State.OK : State.ALERT,
        point.magnitude(),
        point.error(),
        point.checkMagnitude(),
        JulianDate.of(point.time()).days());
  }
}
