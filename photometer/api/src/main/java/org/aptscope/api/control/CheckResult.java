package org.aptscope.api.control;

/**
 * The result of one of the doctor's checks.
 *
 * @param cure empty if all is well, or if the text is a message that gives its own
 */
public record CheckResult(Status status, String check, String text, String cure) {
  /** From the best to the worst. */
  public enum Status {
    OK,
    SKIPPED,
    WARNING,
    FAULT
  }

  public static CheckResult ok(String check, String text) {
    return new CheckResult(Status.OK, check, text, "");
  }

  public static CheckResult skipped(String check, String why) {
    return new CheckResult(Status.SKIPPED, check, why, "");
  }

  public static CheckResult warning(String check, String message) {
    return warning(check, message, "");
  }

  public static CheckResult warning(String check, String cause, String cure) {
    return new CheckResult(Status.WARNING, check, cause, cure);
  }

  public static CheckResult fault(String check, String message) {
    return fault(check, message, "");
  }

  public static CheckResult fault(String check, String cause, String cure) {
    return new CheckResult(Status.FAULT, check, cause, cure);
  }

  /** The text, and then the cure. */
  public String detail() {
    return cure.isEmpty() ? text : text + "; " + cure;
  }
}
