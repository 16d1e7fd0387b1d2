package org.aptscope.alpaca;

/** A request that was not understood: HTTP 400 with plain text. */
final class BadRequestException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BadRequestException(String why) {
    super(why, null, false, false);
  }

  /** A client's text, cut to a length that suits a message. */
  static String quote(String text) {
    return "\"" + text.substring(0, Math.min(text.length(), 60)) + "\"";
  }
}
