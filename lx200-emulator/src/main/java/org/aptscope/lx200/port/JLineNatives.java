package org.aptscope.lx200.port;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jline.nativ.JLineNativeLoader;
import org.slf4j.LoggerFactory;

/**
 * Chooses JLine's native library where JLine would choose wrongly. On ARM it goes by the kernel's
 * architecture, not Java's. Under the 64-bit kernel that 32-bit Raspberry Pi OS runs on a Pi 4 or
 * 5, it ends up with a soft-float library, which does not load.
 */
final class JLineNatives {
  private static final String PATH_PROPERTY = "library.jline.path";
  private static final String FILE = "libjlinenative.so";

  private JLineNatives() {}

  /** Call it before anything else of JLine's, which tries only once. */
  static void prepare() {
    if (System.getProperty(PATH_PROPERTY) == null) {
      folderFor(System.getProperty("os.name", ""), System.getProperty("os.arch", ""))
          .ifPresent(JLineNatives::load);
    }
  }

  /** The hard-float ARMv6 library suits 32-bit Java on every Pi. */
  static Optional<String> folderFor(String system, String javaArchitecture) {
    return system.equals("Linux") && javaArchitecture.equals("arm")
        ? Optional.of("Linux/armv6")
        : Optional.empty();
  }

  /** If this library does not load, JLine goes on to its own choice. */
  static void load(String folder) {
    try (InputStream library = open(folder)) {
      Path copies = Files.createTempDirectory("aptscope");
      try {
        Files.copy(library, copies.resolve(FILE));
        System.setProperty(PATH_PROPERTY, copies.toString());
        JLineNativeLoader.initialize();
      } finally {
        System.clearProperty(PATH_PROPERTY);
        Files.deleteIfExists(copies.resolve(FILE));
        Files.delete(copies);
      }
    } catch (IOException | RuntimeException e) {
      // Making a pseudo-terminal then fails, and says so.
      LoggerFactory.getLogger(JLineNatives.class).debug("{} did not load", folder, e);
    }
  }

  static InputStream open(String folder) throws IOException {
    InputStream library = JLineNativeLoader.class.getResourceAsStream(folder + "/" + FILE);
    if (library == null) {
      throw new IOException("JLine has no library in " + folder);
    }
    return library;
  }
}
