package org.aptscope.core.run.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.aptscope.astro.Angle;
import org.junit.jupiter.api.Test;

class WormErrorTest {
  private static final int TEETH = 180;

  @Test
  void aSineIsLearntFromNoisyCentringsAtUnevenTimes() {
    SplittableRandom random = new SplittableRandom(1);
    WormError worm = new WormError(TEETH);
    double last = 0;
    worm.centred(Angle.ofDegrees(last));
    for (int i = 0; i < 30; i++) {
      double next = last + random.nextDouble(0.1, 0.6);
      worm.learn(Angle.ofDegrees(next), truth(next) - truth(last) + 3 * random.nextGaussian(), 9);
      worm.centred(Angle.ofDegrees(next));
      last = next;
    }
    for (double ahead = 0; ahead < 2; ahead += 0.25) {
      assertThat(worm.at(Angle.ofDegrees(last + ahead)))
          .isCloseTo(truth(last + ahead) - truth(last), within(4.0));
    }
  }

  @Test
  void nothingIsExpectedOfAWormThatIsNotKnown() {
    WormError worm = new WormError(0);
    worm.centred(Angle.ofDegrees(1));
    worm.learn(Angle.ofDegrees(1.5), 20, 9);
    assertThat(worm.at(Angle.ofDegrees(1.5))).isZero();
  }

  private static double truth(double hourAngleDegrees) {
    return 15 * Math.sin(Math.toRadians(TEETH * hourAngleDegrees) + 1);
  }
}
