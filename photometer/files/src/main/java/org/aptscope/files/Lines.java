package org.aptscope.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.BadInput;
import org.jspecify.annotations.Nullable;

/** A stream's decoded lines. */
final class Lines implements AutoCloseable {
  static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final int LONGEST = 64 * 1024;
  private static final int HEAD = 512;
  private static final Pattern HIGH_BYTES = Pattern.compile("[\\x80-\\xFF]+");

  record Line(int number, String text, boolean ended) {}

  final String name;
  private final Reader in;
  private final Charset wide;
  private final char[] buffer = new char[8192];
  private int at;
  private int filled;
  private int number;
  private boolean windows;
  private boolean unicode;
  private String lineEnd = "\n";

  static Lines open(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInput(file + " is a folder; name a file in it");
    }
    try {
      return new Lines(String.valueOf(file.getFileName()), Files.newInputStream(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Lines(String name, InputStream bytes) {
    this.name = name;
    try {
      PushbackInputStream source = new PushbackInputStream(bytes, HEAD);
      byte[] head = source.readNBytes(HEAD);
      String start = new String(head, ISO_8859_1);
      if (start.startsWith("PK\3\4") || start.startsWith("\320\317\21\340")) {
        bytes.close();
        throw new BadInput(name + " is a workbook or an archive, not text; save it as CSV");
      }
      if (start.startsWith("\37\213")) {
        bytes.close();
        throw new BadInput(name + " is compressed; unpack it with gunzip");
      }
      source.unread(head);
      wide = width(start);
      in = new InputStreamReader(source, wide);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Eight-bit text is read byte for byte and decoded piece by piece, so it may be mixed. */
  private static Charset width(String head) {
    if (head.startsWith("\377\376\0\0")) return Charset.forName("UTF-32LE");
    if (head.startsWith("\0\0\376\377")) return Charset.forName("UTF-32BE");
    if (head.startsWith("\377\376")) return UTF_16LE;
    if (head.startsWith("\376\377")) return UTF_16BE;
    int[] lone = new int[2];
    for (int i = 0; i + 1 < head.length(); i += 2) {
      if ((head.charAt(i) == 0) != (head.charAt(i + 1) == 0)) {
        lone[head.charAt(i) == 0 ? 0 : 1]++;
      }
    }
    int many = head.length() / 4;
    return lone[1] > many ? UTF_16LE : lone[0] > many ? UTF_16BE : ISO_8859_1;
  }

  /** The encoding of the lines read so far. */
  Charset charset() {
    return !wide.equals(ISO_8859_1) ? wide : windows && !unicode ? WINDOWS : UTF_8;
  }

  /** False while the lines have been plain ASCII, which any encoding could follow. */
  boolean knowsCharset() {
    return windows || unicode || !wide.equals(ISO_8859_1);
  }

  String lineEnd() {
    return lineEnd;
  }

  @Nullable Line next() {
    StringBuilder text = new StringBuilder(128);
    boolean plain = true;
    while (fill()) {
      int from = at;
      char c = 0;
      while (at < filled && (c = buffer[at]) != '\n' && c != '\r') {
        plain &= c < 127 && (c >= ' ' || c == '\t');
        at++;
      }
      text.append(buffer, from, at - from);
      if (text.length() > LONGEST) {
        throw new BadInput(name + " line " + (number + 1) + " has no end; is this a text file?");
      }
      if (at < filled) {
        at++;
        boolean pair = c == '\r' && fill() && buffer[at] == '\n';
        at += pair ? 1 : 0;
        if (number == 0) {
          lineEnd = pair ? "\r\n" : String.valueOf(c);
        }
        return line(text.toString(), plain, true);
      }
    }
    return text.isEmpty() ? null : line(text.toString(), plain, false);
  }

  private Line line(String text, boolean plain, boolean ended) {
    number++;
    if (plain) {
      return new Line(number, text, ended);
    }
    // A power cut can leave zeros, DOS ends a file with Ctrl-Z, and joined files repeat their byte-
    // order mark.
    String clean =
        (wide.equals(ISO_8859_1) ? narrow(text, ended) : text)
            .replaceAll("[\\x00\\x1A\\uFEFF\\u200B\\u200E\\u200F]|\\uFFFD$", "")
            .replaceAll("[\\u00A0\\u2007\\u2009\\u202F]", " ");
    return new Line(number, Normalizer.normalize(clean, Normalizer.Form.NFC), ended);
  }

  private String narrow(String text, boolean ended) {
    return HIGH_BYTES
        .matcher(text)
        .replaceAll(
            run ->
                Matcher.quoteReplacement(
                    run(run.group(), !ended && run.end() == text.length(), text)));
  }

  /** UTF-8 where the bytes are that, and otherwise the Western European code page. */
  private String run(String run, boolean cutOff, String line) {
    ByteBuffer bytes = ByteBuffer.wrap(run.getBytes(ISO_8859_1));
    CharBuffer decoded = CharBuffer.allocate(run.length());
    int strays = 0;
    while (UTF_8.newDecoder().decode(bytes, decoded, !cutOff).isError()) {
      decoded.put(new String(new byte[] {bytes.get()}, WINDOWS));
      strays++;
    }
    // Western words have an accent here and there; other scripts have them in unbroken runs.
    if (strays > 1 && run.length() > 3 && !Layout.isComment(line)) {
      throw new BadInput(
          name
              + " line "
              + number
              + " is in an unknown encoding, or is not text; save it as UTF-8");
    }
    windows |= strays > 0;
    unicode |= strays == 0 && !bytes.hasRemaining();
    // A last line that stops inside a UTF-8 character says nothing about the file's encoding.
    return decoded.flip() + WINDOWS.decode(bytes).toString();
  }

  private boolean fill() {
    if (at == filled) {
      try {
        at = 0;
        filled = Math.max(0, in.read(buffer));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return at < filled;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
