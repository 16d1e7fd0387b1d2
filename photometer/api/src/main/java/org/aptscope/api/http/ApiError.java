package org.aptscope.api.http;

/**
 * The API's own error codes, with their HTTP statuses. The observatory's are those of {@code
 * Refusal}.
 */
public enum ApiError {
  TOKEN_NEEDED(401),
  WRONG_TOKEN(401),
  FOREIGN_ORIGIN(403),
  NOT_OVER_NETWORK(403),
  NO_ROUTE(404),
  NOT_FOUND(404),
  WRONG_METHOD(405),
  EXISTS(409),
  TOO_LARGE(413),
  BUSY(503),
  DISK(500),
  INTERNAL(500);

  final int status;

  ApiError(int status) {
    this.status = status;
  }
}
