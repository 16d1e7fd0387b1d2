package org.aptscope.indi;

/** One element of a property. Only a number has a format and a range. */
record PropertyMember(
    String name, String label, String format, double min, double max, double step) {
  static PropertyMember member(String name, String label) {
    return new PropertyMember(name, label, "", 0, 0, 0);
  }

  static PropertyMember number(String name, String label, String format, double min, double max) {
    return new PropertyMember(name, label, format, min, max, 0);
  }

  static PropertyMember whole(String name, String label, double min, double max) {
    return new PropertyMember(name, label, "%.0f", min, max, 1);
  }
}
