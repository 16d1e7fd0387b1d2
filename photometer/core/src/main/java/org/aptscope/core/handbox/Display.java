package org.aptscope.core.handbox;

import java.text.Normalizer;

/** The two lines, cut to what the display can show: ASCII and six symbols. */
public record Display(String top, String bottom) {
  static final int WIDTH = 16;

  public static final String SYMBOLS = "↑→↓←°█";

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
            c -> shown.append(SYMBOLS.indexOf(c) >= 0 || (c >= ' ' && c <= '~') ? (char) c : '?'));
    return shown.toString().stripTrailing();
  }
}
