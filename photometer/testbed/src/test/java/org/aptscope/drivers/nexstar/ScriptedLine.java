package org.aptscope.drivers.nexstar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.core.time.SystemClock;
import org.aptscope.wire.nexstar.NexStarBytes;
import org.aptscope.wire.serial.ByteLink;

/**
 * A line that expects exact bytes, and gives its replies a byte at a time. {@code \xNN} is a byte.
 */
final class ScriptedLine implements ByteLink {
  private final Deque<String> lines = new ArrayDeque<>();
  private final StringBuilder reply = new StringBuilder();

  static String bytes(String shown) {
    return Pattern.compile("\\\\x(\\p{XDigit}{2})")
        .matcher(shown)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(NexStarBytes.of(Integer.parseInt(escape.group(1), 16))));
  }

  /** Commands and their replies in turn. */
  ScriptedLine then(String... exchanges) {
    Arrays.stream(exchanges).map(ScriptedLine::bytes).forEach(lines::add);
    return this;
  }

  HandControl version(String version) throws IOException {
    return new HandControl(then("V", version), Duration.ofSeconds(1));
  }

  boolean isOver() {
    return lines.isEmpty();
  }

  @Override
  public void write(byte[] bytes) {
    String sent = NexStarBytes.show(new String(bytes, StandardCharsets.ISO_8859_1));
    assertThat(lines).as("a command to follow, for %s", sent).isNotEmpty();
    assertThat(sent).isEqualTo(NexStarBytes.show(lines.remove()));
    reply.append(lines.remove());
  }

  @Override
  public int read(byte[] buffer, Duration timeout) {
    if (reply.isEmpty()) {
      new SystemClock().sleep(timeout);
      return 0;
    }
    buffer[0] = (byte) reply.charAt(0);
    reply.deleteCharAt(0);
    return 1;
  }

  @Override
  public void close() {}
}
