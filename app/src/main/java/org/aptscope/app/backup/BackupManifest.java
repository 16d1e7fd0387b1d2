package org.aptscope.app.backup;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The list of an archive's files, by which damage is found.
 *
 * @param format raised by a release whose archives an earlier one would open wrongly
 * @param aptscope the release that wrote it
 */
record BackupManifest(int format, String aptscope, String written, List<Item> files) {
  /** One file. {@code modified} is in milliseconds since 1970. */
  record Item(String name, long bytes, String sha256, long modified, boolean executable) {
    Item {
      Stream.of(name, sha256).forEach(Objects::requireNonNull);
    }
  }

  static final String NAME = "aptscope-backup.json";
  static final int FORMAT = 1;
  static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  BackupManifest {
    Objects.requireNonNull(written);
    files = List.copyOf(files);
  }

  long bytes() {
    return files.stream().mapToLong(Item::bytes).sum();
  }

  /** Copies so many bytes, or all if there are fewer, and gives their SHA-256. */
  static String copy(InputStream in, OutputStream out, long most) throws IOException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
    byte[] piece = new byte[32_768];
    for (long left = most; left > 0; ) {
      int n = in.read(piece, 0, (int) Math.min(piece.length, left));
      if (n < 0) {
        break;
      }
      digest.update(piece, 0, n);
      out.write(piece, 0, n);
      left -= n;
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
