package org.aptscope.app.photometer;

import java.io.IOException;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;

/** The APT's photometer, on the simulated PD board. */
class PdPhotometerContractTest extends PhotometerContract {
  @Override
  Rig open(RigBuilder builder) throws IOException {
    return builder.open();
  }

  @Override
  double rateFor(double light) {
    return light;
  }

  @Override
  double mostLight() {
    return (1 << 24) / 20.0;
  }

  @Override
  void plug(boolean in) {
    rig.simulator().pd().plug(in);
  }

  @Override
  void loseSomeReplies() {
    rig.simulator().pd().noise(0.001);
  }

  @Override
  void drift() {
    // It has no zero to drift. Its sensitivity does, by the scenario.
  }
}
