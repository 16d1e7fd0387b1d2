package org.aptscope.core.handbox;

import java.text.Normalizer;
import org.aptscope.core.link.BoardFramer;

/** The two lines, cut to what the display can show: ASCII and the six symbols of {@code TRANS}. */
public record Display(String top, String bottom) {
  static final int WIDTH = 16;

  /** The characters that stand for the symbols on the wire. */
  static final String STAND_INS = "`}|{~\\";

  private static final String SYMBOLS = "↑→↓←°█";

  public Display {
    top = showable(top);
    bottom = showable(bottom);
  }

  private static String showable(String text) {
    StringBuilder shown = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFD)
        .codePoints()
        .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
        .limit(WIDTH)
        .forEach(
            c ->
                shown.append(
                    SYMBOLS.indexOf(c) >= 0 || (BoardFramer.fits(c) && STAND_INS.indexOf(c) < 0)
                        ? (char) c
                        : '?'));
    return shown.toString().stripTrailing();
  }

  /** A line as the board takes it, which is never empty. */
  static String onTheWire(String line) {
    String text = line.isEmpty() ? " " : line;
    for (int i = 0; i < SYMBOLS.length(); i++) {
      text = text.replace(SYMBOLS.charAt(i), STAND_INS.charAt(i));
    }
    return text;
  }
}
