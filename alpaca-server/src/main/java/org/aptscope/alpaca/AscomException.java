package org.aptscope.alpaca;

import org.aptscope.core.Refusal;

/** A request that was understood and refused: HTTP 200 with an ASCOM error number. */
final class AscomException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** ASCOM's error numbers. */
  enum Code {
    NOT_IMPLEMENTED(0x400),
    INVALID_VALUE(0x401),
    VALUE_NOT_SET(0x402),
    NOT_CONNECTED(0x407),
    PARKED(0x408),
    INVALID_OPERATION(0x40B),
    NO_SUCH_ACTION(0x40C),
    CANCELLED(0x40E),
    FAILED(0x500);

    final int number;

    Code(int number) {
      this.number = number;
    }

    AscomException because(String why) {
      return new AscomException(this, why);
    }
  }

  final Code code;

  private AscomException(Code code, String why) {
    super(why, null, false, false);
    this.code = code;
  }

  static AscomException of(Refusal reason, String why) {
    Code code =
        switch (reason) {
          case INVALID_VALUE -> Code.INVALID_VALUE;
          case UNSUPPORTED -> Code.NOT_IMPLEMENTED;
          case NOT_CONNECTED -> Code.NOT_CONNECTED;
          case PARKED -> Code.PARKED;
          case FAILED -> Code.FAILED;
          default -> Code.INVALID_OPERATION;
        };
    return code.because(why);
  }
}
