package org.aptscope.app.photometer;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.aptscope.core.settings.Settings;
import org.aptscope.drivers.PhotometerKind;
import org.aptscope.drivers.PhotometerUrl;
import org.aptscope.lx200.port.Pty;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The SSP driver, on the simulated SSP-5 behind a pseudo-terminal. */
@EnabledOnOs(OS.LINUX)
class SspContractTest extends PhotometerContract {
  private static final double ZERO = 2;
  private static final double COUNTS_PER_PHOTON = 0.007;

  private Pty pty;

  @Override
  Rig open(RigBuilder builder) throws IOException {
    Path link = home.resolve("ssp");
    pty = Pty.open(link);
    Settings settings = Settings.DEFAULTS.with(PhotometerKind.URL, "ssp5:" + link);
    return builder
        .settings(settings)
        .sspLine(simulated -> new PtyCable(pty, PhotometerUrl.chosen(settings), simulated))
        .open();
  }

  @AfterEach
  @Override
  void close() {
    super.close();
    pty.release();
  }

  @Override
  double rateFor(double light) {
    return ZERO + COUNTS_PER_PHOTON * light;
  }

  @Override
  double mostLight() {
    return 24_000 / COUNTS_PER_PHOTON;
  }

  @Override
  void plug(boolean in) {
    rig.simulator().ssp().plug(in);
  }

  /** Now one, and now two together, as a third would count as a lost line. */
  @Override
  void loseSomeReplies() {
    for (int i = 0; i < 12; i++) {
      int replies = 1 + i % 2;
      rig.after(Duration.ofSeconds(8L * i), () -> rig.simulator().ssp().loseNextReplies(replies));
    }
  }

  @Override
  void drift() {
    rig.simulator().ssp().setZero(ZERO, 6);
  }
}
