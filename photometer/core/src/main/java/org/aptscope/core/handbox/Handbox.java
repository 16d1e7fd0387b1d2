package org.aptscope.core.handbox;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.aptscope.core.Context;
import org.aptscope.core.Observatory;
import org.aptscope.core.Polled;
import org.aptscope.core.time.Clock;

/**
 * The handbox, on its board and on screens. {@link #display} and {@link #touch} are thread-safe.
 */
public final class Handbox implements Polled {
  /** A key on a screen counts as released this long after it was last said to be down. */
  static final Duration TOUCH_LASTS = Duration.ofSeconds(1);

  private static final int TOUCHES_WAITING = 64;

  private final Clock clock;
  private final Runnable wake;
  private final ScreenStack screens;
  private final HandboxDriver driver;
  private final Duration keyCheck;
  private final Deque<HandboxDriver.KeyEvent> presses = new ArrayDeque<>();
  private final BlockingQueue<HandboxDriver.KeyEvent> touches =
      new ArrayBlockingQueue<>(TOUCHES_WAITING);
  private final Map<Key, Long> touchedAt = new EnumMap<>(Key.class);
  private volatile Display display;
  private long checkedAt;

  /** {@code wake} makes the owner thread take a turn. */
  public Handbox(Observatory observatory, Runnable wake, HandboxDriver driver) throws IOException {
    Context context = observatory.context();
    clock = context.clock();
    this.wake = wake;
    screens = new ScreenStack(observatory, Menu.read(context.home()));
    this.driver = driver;
    keyCheck =
        Duration.ofNanos(
            (long) (1e9 / Math.min(50, Math.max(4, context.scope().keyChecksPerSecond()))));
    checkedAt = clock.nanos() - keyCheck.toNanos();
    display = screens.display();
  }

  public Display display() {
    return display;
  }

  /**
   * A key of an on-screen handbox is down or up. Say that it is down again and again to hold it.
   */
  public void touch(Key key, boolean down) {
    if (touches.offer(new HandboxDriver.KeyEvent(key, down))) {
      wake.run();
    }
  }

  @Override
  public void poll() {
    long now = clock.nanos();
    if (driver.isRetrying() || now - checkedAt >= keyCheck.toNanos() / 2) {
      checkedAt = now;
      presses.addAll(driver.readKeys());
    }
    takeTouches(now);
    for (HandboxDriver.KeyEvent touch = presses.poll(); touch != null; touch = presses.poll()) {
      if (touch.down()) {
        screens.press(touch.key());
      } else {
        screens.screen().release(touch.key());
      }
    }
    screens.screen().tick();
    display = screens.display();
    driver.show(display, screens.backlight());
  }

  private void takeTouches(long now) {
    for (HandboxDriver.KeyEvent touch = touches.poll(); touch != null; touch = touches.poll()) {
      if (touch.down()
          ? touchedAt.put(touch.key(), now) == null
          : touchedAt.remove(touch.key()) != null) {
        presses.add(touch);
      }
    }
    for (Key key : List.copyOf(touchedAt.keySet())) {
      if (now - touchedAt.getOrDefault(key, now) > TOUCH_LASTS.toNanos()) {
        touchedAt.remove(key);
        presses.add(new HandboxDriver.KeyEvent(key, false));
      }
    }
  }

  @Override
  public Duration maxPollInterval() {
    if (driver.isRetrying()) {
      return Duration.ZERO;
    }
    return driver.isConnected() || !touchedAt.isEmpty() ? keyCheck : IDLE_INTERVAL;
  }

  @Override
  public void close() {
    driver.show(new Display("aptscope", "has stopped"), screens.backlight());
    driver.close();
  }
}
