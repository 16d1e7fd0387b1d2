package org.aptscope.core.handbox;

import java.time.Instant;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.reduction.time.SiteTime;

/** Shows the host's date, for the observer to hold against a watch and confirm with SELECT. */
final class ClockScreen implements Screen {
  private final ScreenStack screens;

  ClockScreen(ScreenStack screens) {
    this.screens = screens;
  }

  @Override
  public Display display() {
    SiteTime clock = screens.context().siteTime();
    Instant now = screens.snapshot().time();
    return new Display(
        clock.bareDateAndMinute(now),
        clock.isLocal() ? "local, " + SiteTime.UTC.minute(now) : "UTC, then SELECT");
  }

  @Override
  public void press(Key key) {
    if (key == Key.SELECT) {
      screens.back();
      screens.report(new ObservatoryCommand.ConfirmClock(), "Clock confirmed");
    }
  }
}
