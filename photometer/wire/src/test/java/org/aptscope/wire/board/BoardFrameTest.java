package org.aptscope.wire.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.BadInput;
import org.junit.jupiter.api.Test;

class BoardFrameTest {
  private static List<String> frames(String... chunks) {
    BoardFramer framer = new BoardFramer();
    List<String> found = new ArrayList<>();
    for (String chunk : chunks) {
      framer.feed(chunk.getBytes(StandardCharsets.ISO_8859_1), chunk.length(), found::add);
    }
    return found;
  }

  @Test
  void theChecksumIsCcittFalse() {
    // Python's binascii.crc_hqx(b"HVSET 2A 950", 0xFFFF).
    assertThat(BoardFrame.of("HVSET", 0x2A, 950).body()).isEqualTo("HVSET 2A 950*C818");
  }

  @Test
  void noSingleFlippedBitPasses() {
    String body = BoardFrame.of("MOVTO", 7, -1200, 400_000, 0, 0).body();
    assertThat(BoardFrame.parse(body).orElseThrow().numbers().orElseThrow())
        .containsExactly(-1200, 400_000, 0, 0);
    for (int i = 0; i < body.length() * 8; i++) {
      char[] damaged = body.toCharArray();
      damaged[i / 8] ^= (char) (1 << i % 8);
      assertThat(BoardFrame.parse(new String(damaged))).isEmpty();
    }
  }

  @Test
  void framesAreFoundAcrossReadsAndAmongJunk() {
    assertThat(
            frames(
                "junk$^OK:IN",
                "TDU$\r\n^torn^OK:CREGI16777216$",
                "^bad\377$^" + "x".repeat(127) + "$"))
        .containsExactly("OK:INTDU", "OK:CREGI16777216");
  }

  @Test
  void textCannotEndAFrameAndBeginAnother() {
    assertThatThrownBy(() -> BoardFramer.wrap("LCDWTa$^LCDCL")).isInstanceOf(BadInput.class);
  }
}
