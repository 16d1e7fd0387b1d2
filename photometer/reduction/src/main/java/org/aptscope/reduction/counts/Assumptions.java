package org.aptscope.reduction.counts;

import org.aptscope.astro.BadInput;

/**
 * What to take where a file does not say, as the APT's plain eight columns do not.
 *
 * @param variable its name; "" to take it from the file's name
 * @param filter "" if it is not known
 * @param seconds the length of one integration
 * @param integrations how many were averaged in a reading
 */
public record Assumptions(String variable, String filter, double seconds, int integrations) {
  public static final Assumptions USUAL = new Assumptions("", "", 10, 3);

  public Assumptions {
    if (!(seconds > 0 && seconds <= 86400) || integrations < 1) {
      throw new BadInput("a reading needs at least one integration, of more than 0 seconds");
    }
    filter = CommonCells.filter(filter);
  }
}
