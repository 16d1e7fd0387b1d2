package org.aptscope.core.programme;

import java.util.Locale;
import org.aptscope.astro.BadInput;

/** Someone who observes, with the codes that the AAVSO and the BAA gave them, or empty ones. */
public record Observer(String name, String aavsoCode, String baaCode) {
  public Observer {
    name = Names.checked(name);
    aavsoCode = code(aavsoCode);
    baaCode = code(baaCode);
  }

  private static String code(String typed) {
    if (!typed.strip().matches("[A-Za-z0-9]{0,8}")) {
      throw new BadInput(
          "\"" + typed + "\" is not an observer code, which is a few letters and digits");
    }
    return typed.strip().toUpperCase(Locale.ROOT);
  }
}
