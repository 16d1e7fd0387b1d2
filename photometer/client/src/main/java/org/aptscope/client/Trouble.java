package org.aptscope.client;

/** Why a command ends without its result: one line for the user, and an exit status. */
final class Trouble extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int exitStatus;
  private final String code;
  private final String explanation;

  Trouble(int exitStatus, String code, String explanation) {
    super(explanation, null, false, false);
    this.exitStatus = exitStatus;
    this.code = code;
    this.explanation = explanation;
  }

  static Trouble usage(String explanation) {
    return new Trouble(2, "invalid_value", explanation);
  }

  static Trouble failed(String explanation) {
    return new Trouble(1, "failed", explanation);
  }

  /** The server cannot be reached, has gone, or does not speak the API. */
  static Trouble noServer(String explanation) {
    return new Trouble(1, "no_server", explanation);
  }

  int exitStatus() {
    return exitStatus;
  }

  String code() {
    return code;
  }

  @Override
  public String getMessage() {
    return explanation;
  }
}
