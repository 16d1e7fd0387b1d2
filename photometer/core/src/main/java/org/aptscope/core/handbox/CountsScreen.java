package org.aptscope.core.handbox;

import java.util.Locale;
import org.aptscope.core.Snapshot;
import org.aptscope.core.device.PhotometerState;
import org.aptscope.core.device.TripCause;
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.run.RunState;
import org.aptscope.core.wheel.WheelState;

/** What the run is doing, the filter and the count rate. */
record CountsScreen(ScreenStack screens) implements Screen {
  /** The count rate, or why there is none. */
  static String rate(Snapshot now) {
    PmtState pmt = now.pmt();
    PhotometerState photometer = now.photometer();
    if (pmt != null && pmt.trip() == TripCause.UNASKED_VOLTAGE) {
      return "HV FAULT";
    }
    if (pmt != null && (pmt.tripped() || !pmt.on())) {
      return pmt.tripped() ? "HV tripped" : "HV off";
    }
    return photometer == null ? "" : PhotometerState.format(photometer.countRate()) + "/s";
  }

  @Override
  public Display display() {
    Snapshot now = screens.snapshot();
    RunState run = now.run();
    String phase =
        run.phase().name().charAt(0) + run.phase().name().substring(1).toLowerCase(Locale.ROOT);
    String top =
        run.phase() == RunState.Phase.COUNTING && run.object() != null ? run.object() : phase;
    String rounds = run.programme() == null ? "" : " #" + run.rounds();
    WheelState wheel = now.wheel();
    return new Display(
        top, (wheel == null ? "" : wheel.filter().orElse("?") + " ") + rate(now) + rounds);
  }
}
