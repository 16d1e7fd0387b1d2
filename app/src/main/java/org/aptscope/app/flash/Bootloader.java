package org.aptscope.app.flash;

/** The bootloaders of ATmega328P boards, in the order in which they are tried. */
enum Bootloader {
  /** An Uno's, and a recent Nano's. */
  OPTIBOOT(115_200),
  /** That of an older Nano and many clones. */
  OLD(57_600);

  private final int baud;

  Bootloader(int baud) {
    this.baud = baud;
  }

  int baud() {
    return baud;
  }
}
