package org.aptscope.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.wire.board.BoardFrame;

/** The handbox's board: its keys and its display. */
final class HbCommands extends SimulatedBoard {
  private static final int WIDTH = 16;
  private static final String SYMBOLS = "↑→↓←°█";

  private final String[] lines = {"", ""};
  private String translated = "";
  private int held;
  private int events;

  HbCommands() {
    super("HB");
  }

  @Override
  void reset() {
    Arrays.fill(lines, "");
    translated = "";
    super.reset();
  }

  List<String> display() {
    return Stream.of(lines).map(String::stripTrailing).toList();
  }

  void key(int key, boolean down) {
    held = down ? held | 1 << key : held & ~(1 << key);
    events = (events + 1) & 0xFF;
    send(BoardFrame.of("KEYEV", events, key, down ? 1 : 0).body());
  }

  @Override
  long[] command(String command, int[] arguments) {
    if (command.equals("LIGHT")) {
      expect(arguments, 0, 255);
      return NOTHING;
    }
    require(command.equals("KEYST"), "UNKNOWN");
    expect(arguments);
    return new long[] {token, held};
  }

  @Override
  Optional<String> published(String body) {
    String command = body.substring(0, Math.min(5, body.length()));
    String text = body.substring(command.length());
    return Optional.ofNullable(
        switch (command) {
          case "LCDCL" -> done(command, text, 0, 0, "LCDCL", () -> Arrays.fill(lines, ""));
          case "LCDWT", "LCDL0" ->
              done(command, text, 1, WIDTH, "LCDWT", () -> lines[0] = shown(text));
          case "LCDWB", "LCDL1" ->
              done(command, text, 1, WIDTH, "LCDWB", () -> lines[1] = shown(text));
          case "TRANS" ->
              done(command, text, 1, SYMBOLS.length(), "LCDWB", () -> translated = text);
          case "TROFF" -> done(command, text, 0, 0, "TROFF", () -> translated = "");
          default -> null;
        });
  }

  private static String done(
      String command, String text, int shortest, int longest, String reply, Runnable action) {
    if (text.length() < shortest || text.length() > longest) {
      return "ERROR:" + command + " bad length";
    }
    action.run();
    return "OK:" + reply;
  }

  private String shown(String text) {
    StringBuilder shown = new StringBuilder();
    text.chars()
        .forEach(
            c ->
                shown.append(
                    translated.indexOf(c) < 0 ? (char) c : SYMBOLS.charAt(translated.indexOf(c))));
    return shown.toString();
  }
}
