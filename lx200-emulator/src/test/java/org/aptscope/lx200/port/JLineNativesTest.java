package org.aptscope.lx200.port;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jline.nativ.OSInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JLineNativesTest {
  private static final int ELF_32_BIT = 1;
  private static final int ELF_ARM = 40;
  private static final int ELF_HARD_FLOAT = 0x400;

  @TempDir Path folder;

  @Test
  void a32BitJavaOnArmGetsA32BitHardFloatLibraryWhateverTheKernel() throws IOException {
    try (InputStream library =
        JLineNatives.open(JLineNatives.folderFor("Linux", "arm").orElseThrow())) {
      ByteBuffer header = ByteBuffer.wrap(library.readNBytes(52)).order(ByteOrder.LITTLE_ENDIAN);
      assertThat((int) header.get(4)).isEqualTo(ELF_32_BIT);
      assertThat((int) header.getShort(18)).isEqualTo(ELF_ARM);
      assertThat(header.getInt(36) & ELF_HARD_FLOAT).isNotZero();
    }
    assertThat(JLineNatives.folderFor("Linux", "aarch64")).isEmpty();
    assertThat(JLineNatives.folderFor("Linux", "amd64")).isEmpty();
  }

  /** Told that it is on another processor, JLine picks a library that cannot load, as on the Pi. */
  @Test
  void theChosenLibraryIsUsedInPlaceOfJLinesOwnChoice() throws Exception {
    assertThat(inMisledJava("")).endsWith("no pty");
    assertThat(inMisledJava(OSInfo.getNativeLibFolderPathForCurrentOS())).endsWith("opened");
  }

  private String inMisledJava(String library) throws IOException {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dos.arch=ppc64",
                "-cp",
                System.getProperty("java.class.path"),
                PtyOpener.class.getName(),
                library,
                folder.resolve("link").toString())
            .redirectErrorStream(true)
            .start();
    return new String(java.getInputStream().readAllBytes(), UTF_8).strip();
  }

  /** Runs in a Java of its own, since a native library is loaded only once. */
  static final class PtyOpener {
    private PtyOpener() {}

    public static void main(String[] arguments) {
      if (!arguments[0].isEmpty()) {
        JLineNatives.load(arguments[0]);
      }
      try {
        Pty.open(Path.of(arguments[1])).release();
        System.out.println("opened");
      } catch (IOException e) {
        System.out.println("no pty");
      }
    }
  }
}
