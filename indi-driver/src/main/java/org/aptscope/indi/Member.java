package org.aptscope.indi;

/** One element of a property. Only a number has a format and a range. */
record Member(String name, String label, String format, double min, double max, double step) {
  static Member member(String name, String label) {
    return new Member(name, label, "", 0, 0, 0);
  }

  static Member number(String name, String label, String format, double min, double max) {
    return new Member(name, label, format, min, max, 0);
  }

  static Member whole(String name, String label, double min, double max) {
    return new Member(name, label, "%.0f", min, max, 1);
  }
}
