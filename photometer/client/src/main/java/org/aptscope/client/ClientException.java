package org.aptscope.client;

/** Why a command ends without its result: one line for the user, and an exit status. */
final class ClientException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int exitStatus;
  private final String code;
  private final String explanation;

  ClientException(int exitStatus, String code, String explanation) {
    super(explanation, null, false, false);
    this.exitStatus = exitStatus;
    this.code = code;
    this.explanation = explanation;
  }

  static ClientException usage(String explanation) {
    return new ClientException(2, "invalid_value", explanation);
  }

  static ClientException failed(String explanation) {
    return new ClientException(1, "failed", explanation);
  }

  /** The server cannot be reached, has gone, or does not speak the API. */
  static ClientException noServer(String explanation) {
    return new ClientException(1, "no_server", explanation);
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
