package org.aptscope.core.handbox;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Shows a message two lines at a time, round and round, until a key is pressed. */
final class MessageScreen implements Screen {
  private static final long PAGE_NANOS = Duration.ofMillis(2500).toNanos();
  private static final Pattern LINE = Pattern.compile("\\S.{0,15}(?=\\s|$)|\\S{16}");

  private final ScreenStack screens;
  private final List<String> lines;
  private final long since;

  MessageScreen(ScreenStack screens, String message) {
    this.screens = screens;
    lines = new ArrayList<>(LINE.matcher(message).results().map(line -> line.group()).toList());
    while (lines.size() % 2 == 1 || lines.isEmpty()) {
      lines.add("");
    }
    since = screens.context().clock().nanos();
  }

  @Override
  public Display display() {
    int page =
        (int) ((screens.context().clock().nanos() - since) / PAGE_NANOS % (lines.size() / 2));
    return new Display(lines.get(2 * page), lines.get(2 * page + 1));
  }

  @Override
  public void press(Key key) {
    screens.back();
  }
}
