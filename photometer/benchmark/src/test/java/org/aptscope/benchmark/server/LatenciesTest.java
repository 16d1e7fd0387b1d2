package org.aptscope.benchmark.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LatenciesTest {
  @Test
  void aPercentileIsByNearestRank() {
    Latencies times = new Latencies();
    for (long millis = 200; millis > 0; millis--) {
      times.add(millis * 1_000_000);
    }

    assertThat(times.percentile(50)).isEqualTo(100);
    assertThat(times.percentile(99)).isEqualTo(198);
    assertThat(times.percentile(100)).isEqualTo(200);
    assertThat(times.countOver(190)).isEqualTo(10);
  }
}
