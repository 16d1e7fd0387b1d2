package org.aptscope.alpaca;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.aptscope.alpaca.AscomException.Code;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunState;

/** Runs, for which ASCOM has no interface, as a device's actions. */
final class RunActions {
  private RunActions() {}

  static void addTo(AlpacaDevice device) {
    device.action("RunStart", RunActions::start);
    device.action("RunAuto", (call, unused) -> call.submit(new RunCommand.Auto(null)));
    device.action("RunPause", (call, unused) -> call.submit(new RunCommand.Pause()));
    device.action("RunResume", (call, unused) -> call.submit(new RunCommand.Resume()));
    device.action("RunEnd", (call, unused) -> call.submit(new RunCommand.End()));
    device.action(
        "RunStatus", (call, unused) -> CompletableFuture.completedFuture(status(call.now().run())));
  }

  private static CompletableFuture<?> start(AlpacaCall call, String programmes) {
    if (programmes.isEmpty()) {
      throw Code.INVALID_VALUE.because("RunStart takes a programme, such as RZ Cas, in Parameters");
    }
    return call.submit(
        new RunCommand.Start(
            Stream.of(programmes.split(",")).map(String::strip).map(RunCommand.Entry::of).toList(),
            null,
            null,
            null));
  }

  private static String status(RunState run) {
    Map<String, Object> fields =
        AlpacaJson.object(
            "phase", run.phase().name().toLowerCase(Locale.ROOT),
            "detail", run.detail(),
            "programme", Objects.requireNonNullElse(run.programme(), ""),
            "object", Objects.requireNonNullElse(run.object(), ""),
            "rounds", run.rounds(),
            "queue", run.queue());
    RunEvent.Point point = run.latest();
    if (point != null) {
      fields.put(
          "latest",
          AlpacaJson.object(
              "time", AlpacaDevice.utc(point.time()),
              "filter", point.filter(),
              "magnitude", point.magnitude(),
              "error", point.error(),
              "check_magnitude", point.checkMagnitude(),
              "flags", point.flags()));
    }
    return new String(AlpacaJson.bytes(fields), StandardCharsets.UTF_8);
  }
}
