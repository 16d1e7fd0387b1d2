package org.aptscope.drivers.remote;

import static org.assertj.core.api.Assertions.assertThat;

import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.driver.Pose;
import org.junit.jupiter.api.Test;

class PoleCrossingTest {
  private final PoleCrossing crossing = new PoleCrossing();

  private PierSide read(double hourAngle, PierSide side) {
    return crossing.mended(new Pose(ObservedPosition.ofDegrees(hourAngle, 88), side), true).side();
  }

  @Test
  void aSideThatWasReadAfterThePoleGoesWithThePlaceThatWasReadBeforeIt() {
    read(60, PierSide.EAST);
    assertThat(read(62, PierSide.WEST)).isEqualTo(PierSide.EAST);
    assertThat(read(-116, PierSide.WEST)).isEqualTo(PierSide.WEST);
  }

  @Test
  void aPlaceThatWasReadAfterThePoleOverrulesTheSide() {
    read(60, PierSide.EAST);
    assertThat(read(-118, PierSide.EAST)).isEqualTo(PierSide.WEST);
  }

  @Test
  void counterweightsThatReallyRiseAreBelieved() {
    read(5, PierSide.EAST);
    assertThat(read(-15, PierSide.EAST)).isEqualTo(PierSide.EAST);
    read(62, PierSide.WEST);
    assertThat(read(62, PierSide.WEST)).isEqualTo(PierSide.WEST);
  }
}
