package org.aptscope.app.flash;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aptscope.app.cli.CommandException;
import org.aptscope.astro.BadInput;

/** Finds the images that came with aptscope, and checks an image before a board is touched. */
final class FirmwareImages {
  // Several times the text of a full ATmega328P.
  private static final long MOST_BYTES = 1_000_000;
  private static final String LAST_RECORD = ":00000001FF";

  private FirmwareImages() {}

  /** Beside the jar in a package or an archive, and where make leaves it in a checkout. */
  static Path shipped(String board) throws IOException {
    Path jar;
    try {
      jar =
          Path.of(FirmwareImages.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("aptscope cannot find its own folder; give --image", e);
    }
    String name = board + ".hex";
    return Stream.of("firmware/", "../../firmware/build/")
        .map(folder -> jar.resolveSibling(folder + name).normalize())
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () ->
                new CommandException(
                    name + " is missing; in a checkout run 'make -C firmware', or give --image"));
  }

  /** avrdude would write a file that was cut short, and leave half a program on the board. */
  static void check(Path image) throws IOException {
    List<String> records =
        Files.size(image) > MOST_BYTES || !Files.isRegularFile(image)
            ? List.of()
            : Files.readString(image, StandardCharsets.ISO_8859_1)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
    if (records.size() < 2
        || !records.get(records.size() - 1).equalsIgnoreCase(LAST_RECORD)
        || !records.stream().allMatch(FirmwareImages::isSound)) {
      throw new BadInput(image + " is not a whole Intel HEX file; build or copy it again");
    }
  }

  /** A record's bytes add up to zero. */
  private static boolean isSound(String record) {
    if (!record.matches(":\\p{XDigit}{10,520}") || record.length() % 2 == 0) {
      return false;
    }
    byte[] bytes = HexFormat.of().parseHex(record.substring(1));
    return IntStream.range(0, bytes.length).map(i -> bytes[i]).sum() % 256 == 0;
  }
}
