package org.aptscope.reduction.report;

import java.util.Locale;
import java.util.regex.Pattern;
import org.aptscope.astro.BadInput;

/**
 * What a report says of its origin.
 *
 * @param observer the code that the receiving body issued; "" if there is none
 * @param chart where the comparison magnitudes come from
 * @param software its name and version
 */
public record Submitter(String observer, String chart, String telescope, String software) {
  private static final Pattern CODE = Pattern.compile("[A-Z][A-Z0-9]{1,4}");
  private static final Pattern PLACEHOLDER = Pattern.compile("X+|NA|NONE|NULL|TBD|TBA|TO.O|CODE");

  /** With the usual chart and telescope. */
  public Submitter(String observer, String software) {
    this(observer, "PEP", "Automatic Photometric Telescope", software);
  }

  /** Whether the observer's code can be one that was issued. */
  public boolean hasCode() {
    String code = observer.strip().toUpperCase(Locale.ROOT);
    return CODE.matcher(code).matches() && !PLACEHOLDER.matcher(code).matches();
  }

  String code(String issuer) {
    String code = observer.strip().toUpperCase(Locale.ROOT);
    if (!hasCode()) {
      String wrong =
          code.isEmpty()
              ? "the report needs an observer code"
              : "\"" + observer + "\" is not an observer code";
      throw new BadInput(
          wrong + "; give the 2 to 5 characters that the " + issuer + " issued, with --observer");
    }
    return code;
  }
}
