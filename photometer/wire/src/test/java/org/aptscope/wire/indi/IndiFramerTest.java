package org.aptscope.wire.indi;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndiFramerTest {
  private static final String GOOD = "<getProperties version='1.7'/>";

  /** The messages in a stream, with "!" where it was refused. */
  private static List<String> frames(String stream) {
    IndiFramer framer = new IndiFramer();
    List<String> found = new ArrayList<>();
    for (byte next : stream.getBytes(StandardCharsets.UTF_8)) {
      try {
        Optional.ofNullable(framer.accept(next)).ifPresent(found::add);
      } catch (BadMessageException e) {
        found.add("!");
      }
    }
    return found;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        GOOD,
        "<a note='/>' other=\"'>\"><b>1 /> 2 ' é</b></a>",
        "<newSwitchVector\n  name=\"X\"\n>\n  <oneSwitch name='A'>\n  On\n  </oneSwitch>\n</newSwitchVector\n>",
        "<a><!-- </a> --><b/></a>"
      })
  void aMessageEndsAtItsClosingBracketWhateverStandsBetweenMessages(String message) {
    assertThat(frames(message + message)).containsExactly(message, message);
    assertThat(frames("<?xml version='1.0'?>\r\n" + message + " <!-- > --><?xml v?>\t" + message))
        .containsExactly(message, message);
  }

  @Test
  void anOversizedMessageIsRefusedAtTheLimitAndSkipped() {
    String fits = "<a>" + "x".repeat(IndiFramer.MAX_BYTES - 7) + "</a>";
    assertThat(frames(fits)).containsExactly(fits);
    assertThat(frames("<a>" + "x".repeat(IndiFramer.MAX_BYTES))).containsExactly("!");
    assertThat(frames("<a>" + "x".repeat(9 * IndiFramer.MAX_BYTES) + GOOD + "</a>" + GOOD))
        .containsExactly("!", GOOD);
  }

  @Test
  void deepNestingIsRefusedAndSkipped() {
    assertThat(frames("<a>".repeat(9999) + GOOD + "</a>".repeat(9999) + GOOD))
        .containsExactly("!", GOOD);
  }

  @Test
  void randomBytesGiveOnlyRefusalsAndBoundedMessages() {
    Random random = new Random(1);
    String alphabet = "<<>>//?!-'\" a";
    String stream =
        random
            .ints(200_000, 0, alphabet.length())
            .mapToObj(i -> alphabet.substring(i, i + 1))
            .collect(Collectors.joining());
    assertThat(frames(stream))
        .contains("!")
        .allMatch(frame -> frame.equals("!") || (frame.startsWith("<") && frame.endsWith(">")))
        .allMatch(frame -> frame.length() <= IndiFramer.MAX_BYTES);
  }
}
