package org.aptscope.app.doctor;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The result of one check. Unless all is well, the detail ends with the cure. */
record CheckResult(Status status, String check, String detail) {
  enum Status {
    OK,
    SKIPPED,
    WARNING,
    FAULT
  }

  static CheckResult ok(String check, String detail) {
    return new CheckResult(Status.OK, check, detail);
  }

  static CheckResult skipped(String check, String why) {
    return new CheckResult(Status.SKIPPED, check, why);
  }

  static CheckResult warning(String check, String causeAndCure) {
    return new CheckResult(Status.WARNING, check, causeAndCure);
  }

  static CheckResult fault(String check, String causeAndCure) {
    return new CheckResult(Status.FAULT, check, causeAndCure);
  }

  Map<String, String> fields() {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("check", check);
    fields.put("status", word());
    fields.put("detail", detail);
    return fields;
  }

  String line() {
    return String.format(
        Locale.ROOT, "%-8s %-15s %s", status == Status.FAULT ? "FAULT" : word(), check, detail);
  }

  private String word() {
    return status.name().toLowerCase(Locale.ROOT);
  }
}
