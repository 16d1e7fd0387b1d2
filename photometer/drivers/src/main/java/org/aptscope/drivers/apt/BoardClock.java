package org.aptscope.drivers.apt;

/**
 * How fast the board's clock runs against the host's. It is the slope of a line fitted to their
 * readings, with less weight on old ones, so that it follows the resonator as it cools in the
 * night.
 */
final class BoardClock {
  private static final double MEMORY_SECONDS = 1200;
  // Readings jitter by milliseconds, so a rate from a shorter span is worse than no correction.
  private static final double MIN_SPREAD_SECONDS = 2;
  private static final double MAX_ERROR = 0.02;

  private boolean started;
  private long lastNanos;
  private int lastMillis;
  private double weight;
  // Weighted means, counted back from the latest reading, and weighted sums about those means.
  private double meanHost;
  private double meanBoard;
  private double hostSquares;
  private double products;
  private double rate = 1;

  /** Board seconds in each host second. */
  double rate() {
    return rate;
  }

  /** The board has been reset, so its time starts again from zero. The measured rate is kept. */
  void restart() {
    started = false;
  }

  void observe(long nanos, int millis) {
    if (started) {
      double host = (nanos - lastNanos) / 1e9;
      meanHost -= host;
      meanBoard -= ((millis - lastMillis) & Integer.MAX_VALUE) / 1e3;
      double fade = Math.exp(-host / MEMORY_SECONDS);
      double old = weight * fade;
      weight = old + 1;
      hostSquares = hostSquares * fade + old / weight * meanHost * meanHost;
      products = products * fade + old / weight * meanHost * meanBoard;
      meanHost *= old / weight;
      meanBoard *= old / weight;
      if (hostSquares > weight * MIN_SPREAD_SECONDS * MIN_SPREAD_SECONDS
          && Math.abs(products / hostSquares - 1) < MAX_ERROR) {
        rate = products / hostSquares;
      }
    } else {
      weight = 1;
      meanHost = 0;
      meanBoard = 0;
      hostSquares = 0;
      products = 0;
      started = true;
    }
    lastNanos = nanos;
    lastMillis = millis;
  }
}
