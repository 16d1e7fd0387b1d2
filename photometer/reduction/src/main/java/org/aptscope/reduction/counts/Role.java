package org.aptscope.reduction.counts;

import java.util.Locale;
import org.aptscope.astro.BadInput;

/** What an object is observed for. */
public enum Role {
  VARIABLE("var"),
  COMPARISON("comp"),
  CHECK("check"),
  SKY("sky");

  final String prefix;

  Role(String prefix) {
    this.prefix = prefix;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Role parse(String text) {
    for (Role role : values()) {
      if (text.equalsIgnoreCase(role.name()) || text.equalsIgnoreCase(role.prefix)) {
        return role;
      }
    }
    throw new BadInput("\"" + text + "\" is not variable, comparison, check or sky");
  }
}
