package org.aptscope.app.flash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.aptscope.app.Cli;
import org.aptscope.core.settings.Home;
import org.aptscope.wire.serial.LineSettings;
import org.aptscope.wire.serial.PortName;
import org.aptscope.wire.serial.SerialLine;
import org.aptscope.wire.serial.SerialPorts;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real avrdude, on a mock bootloader. */
@SuppressWarnings("try")
class FlashTest {
  private static final String IMAGE = ":0400000001020304F2\n:00000001FF\n";
  private static final byte[] PROGRAM = {1, 2, 3, 4};
  private static final byte[] BLANK = new byte[4];

  @TempDir Path home;
  private Path port;
  private Path image;

  @BeforeEach
  void nameThemAwkwardly() throws IOException {
    port = home.resolve("a port; $x");
    image = Files.writeString(home.resolve("my 'own':w:$(image).hex"), IMAGE);
  }

  private Cli flash(String... options) {
    return Cli.run(
        Stream.concat(
                Stream.of("flash", "pd", port, "--home", home, "--image", image, "--json"),
                Stream.of(options))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({"115200, optiboot", "57600, old"})
  void itFindsEitherBootloader(int baud, String name) throws IOException {
    try (MockBootloader board = new MockBootloader(port, baud)) {
      Cli result = flash();
      assertThat(result.status()).as(result.err()).isZero();
      assertThat(result.json().get("bootloader").asText()).isEqualTo(name);
      assertThat(board.flash(4)).isEqualTo(PROGRAM);
    }
  }

  @Test
  void aBoardThatDoesNotAnswerIsAFailure() throws IOException {
    try (MockBootloader board = new MockBootloader(port, 115_200)) {
      Cli result = flash("--bootloader", "old");
      assertThat(result.status()).isEqualTo(1);
      assertThat(result.err()).contains("avrdude");
      assertThat(result.out()).isEmpty();
      assertThat(board.flash(4)).isEqualTo(BLANK);
    }
  }

  @Test
  void itRefusesWhileAServerHasTheHomeOrThePort() throws IOException {
    try (MockBootloader board = new MockBootloader(port, 115_200)) {
      try (Closeable server = new Home(home).lock()) {
        assertThat(flash().status()).isEqualTo(1);
      }
      try (SerialLine held =
          SerialPorts.open(
              new PortName(port.toString(), "", ""), LineSettings.of(115_200, Duration.ZERO))) {
        assertThat(flash().status()).isEqualTo(1);
      }
      assertThat(board.flash(4)).isEqualTo(BLANK);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "\177ELF",
        ":00000001FF\n",
        ":0400000001020304F2\n:0400040001020304EE\n",
        ":0400000001020305F2\n:00000001FF\n"
      })
  void aDamagedImageNeverReachesTheBoard(String text) throws IOException {
    Files.writeString(image, text);
    Cli result = flash();
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(image.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"no-such-port", "/etc"})
  void aNameThatIsNoDeviceNeverReachesAvrdude(String name) {
    port = Path.of(name);
    Cli result = flash();
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).hasLineCount(1).contains(name);
  }
}
