package org.aptscope.wire.board;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A frame with a checksum. Its head is the command, which in a reply follows {@code OK:} or {@code
 * ERROR:}.
 */
public record BoardFrame(String head, int sequence, List<String> words) {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final int CHECKSUM_LENGTH = "*CCCC".length();
  private static final int[] CRC_TABLE =
      IntStream.range(0, 256).map(BoardFrame::crcOfByte).toArray();

  public BoardFrame {
    words = List.copyOf(words);
  }

  public static BoardFrame of(String head, int sequence, long... numbers) {
    String[] words = new String[numbers.length];
    Arrays.setAll(words, i -> Long.toString(numbers[i]));
    return new BoardFrame(head, sequence, List.of(words));
  }

  /** Reads the text between {@code ^} and {@code $}; empty if its form or its checksum is wrong. */
  public static Optional<BoardFrame> parse(String body) {
    int star = body.length() - CHECKSUM_LENGTH;
    if (star < 0 || body.charAt(star) != '*') {
      return Optional.empty();
    }
    String content = body.substring(0, star);
    List<String> words = Arrays.asList(content.split(" ", -1));
    if (!body.endsWith(checksum(content)) || words.size() < 2 || !isSequence(words.get(1))) {
      return Optional.empty();
    }
    return Optional.of(
        new BoardFrame(
            words.get(0), HexFormat.fromHexDigits(words.get(1)), words.subList(2, words.size())));
  }

  private static boolean isSequence(String word) {
    return word.length() == 2
        && HexFormat.isHexDigit(word.charAt(0))
        && HexFormat.isHexDigit(word.charAt(1));
  }

  /** The text between {@code ^} and {@code $}. */
  public String body() {
    StringBuilder content =
        new StringBuilder(head).append(' ').append(HEX.toHexDigits((byte) sequence));
    words.forEach(word -> content.append(' ').append(word));
    return content + "*" + checksum(content.toString());
  }

  /** The words as numbers; empty if one of them is not a 32-bit integer. */
  public Optional<int[]> numbers() {
    int[] numbers = new int[words.size()];
    try {
      Arrays.setAll(numbers, i -> Integer.parseInt(words.get(i)));
      return Optional.of(numbers);
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static String checksum(String content) {
    int crc = 0xFFFF;
    for (int i = 0; i < content.length(); i++) {
      crc = (crc << 8 ^ CRC_TABLE[(crc >> 8 ^ content.charAt(i)) & 0xFF]) & 0xFFFF;
    }
    return HEX.toHexDigits((short) crc);
  }

  private static int crcOfByte(int value) {
    int crc = value << 8;
    for (int bit = 0; bit < 8; bit++) {
      crc = (crc & 0x8000) == 0 ? crc << 1 : crc << 1 ^ 0x1021;
    }
    return crc & 0xFFFF;
  }
}
