package org.aptscope.lx200;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.aptscope.lx200.port.EmulatorClient;
import org.junit.jupiter.api.Test;

class NoiseTest extends EmulatorTestBase {
  private static final String GOTOS = ":Sr05:40:00#:Sd+25*00:00#:MS#:hP#r3C000000,10000000MT\0";

  private void assertNothingReachedTheCore() {
    bench.pass(2);
    assertThat(bench.missFrom(EmulatorFixture.START)).isLessThan(5);
    assertThat(bench.log().lines().filter(line -> line.contains("192.168.1.7")))
        .hasSizeBetween(1, 2)
        .allMatch(line -> line.contains("some other protocol"));
  }

  @Test
  void commandsInsideAnotherProtocolsTextAreIgnored() {
    for (String text :
        List.of(
            "PATCH / HTTP/1.1\r\nHost: telescope\r\n\r\n" + GOTOS,
            "<?xml version=\"1.0\"?><!DOCTYPE a [<!ENTITY b \"" + GOTOS + "\">]><a>&b;</a>",
            ":" + "9".repeat(400) + GOTOS)) {
      lx200.ask(text);
      nexStar.ask(text);
    }
    assertNothingReachedTheCore();
  }

  @Test
  void randomBytesMoveNothing() {
    Random random = new Random(5);
    byte[] chunk = new byte[EmulatorClient.CHUNK_BYTES];
    for (int i = 0; i < 500; i++) {
      random.nextBytes(chunk);
      lx200.ask(new String(chunk, StandardCharsets.ISO_8859_1));
      nexStar.ask(new String(chunk, StandardCharsets.ISO_8859_1));
    }
    assertNothingReachedTheCore();
  }

  @Test
  void readsWorkThroughNoiseAndEverythingDoesASecondLater() {
    lx200.expect("x".repeat(100), "", ":GR#", "05:30:00#", ":Sr05:40:00#", "0");
    nexStar.expect("?", "", "Kx", "x#", "T\0", "#", "t", "\2#");
    bench.pass(1.1);
    lx200.expect(":Sr05:40:00#", "1");
    nexStar.expect("T\0", "#", "t", "\0#");
  }

  @Test
  void aSplitCommandIsJoinedButHalfOfOneIsForgotten() {
    lx200.expect(
        ":", "", "G", "", "R", "", "#:Gc", "05:30:00#", "#", "24#", ":Sr05", "", "\6", "P");
    nexStar.expect("r3C00", "");
    bench.pass(4);
    nexStar.expect("Kx", "x#");
  }
}
