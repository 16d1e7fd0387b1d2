package org.aptscope.core.handbox;

import java.util.Locale;
import org.aptscope.core.Snapshot;
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.run.RunState;

/** What the run is doing, the filter and the count rate. */
record CountsScreen(ScreenStack screens) implements Screen {
  /** The count rate, or why there is none. */
  static String rate(PmtState pmt) {
    if (pmt.tripped()) {
      return "HV tripped";
    }
    return pmt.on() ? Math.round(pmt.countRate()) + "/s" : "HV off";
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
    return new Display(top, now.wheel().filter().orElse("?") + " " + rate(now.pmt()) + rounds);
  }
}
