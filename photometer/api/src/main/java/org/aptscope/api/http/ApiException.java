package org.aptscope.api.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.wire.http.UnreadableRequest;
import org.slf4j.LoggerFactory;

/** Why a request was not carried out: an HTTP status, a word for programs and a line for people. */
public final class ApiException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final String code;
  private final String allowedMethods;

  public ApiException(int status, String code, String message) {
    this(status, code, message, "");
  }

  private ApiException(int status, String code, String message, String allowedMethods) {
    super(message, null, false, false);
    this.allowedMethods = allowedMethods;
    this.status = status;
    this.code = code;
  }

  public static ApiException notFound(String message) {
    return new ApiException(404, "not_found", message);
  }

  static ApiException wrongMethod(String path, String allowed) {
    return new ApiException(405, "wrong_method", path + " takes " + allowed, allowed);
  }

  public static ApiException busy(String what) {
    return new ApiException(503, "busy", "too many " + what + "; try again in a moment");
  }

  public static ApiException refused(Refusal reason, String message) {
    return new ApiException(
        reason == Refusal.INVALID_VALUE ? 400 : 409, JsonObject.word(reason), message);
  }

  public static ApiException of(Throwable thrown) {
    if (thrown instanceof ApiException problem) {
      return problem;
    }
    if ((thrown instanceof CompletionException || thrown instanceof UncheckedIOException)
        && thrown.getCause() != null) {
      return of(thrown.getCause());
    }
    if (thrown instanceof UnreadableRequest request) {
      String why = String.valueOf(request.getMessage());
      return switch (request.reason()) {
        case NOT_HTTP -> refused(Refusal.INVALID_VALUE, why);
        case HEAD_TOO_LARGE -> new ApiException(431, "too_large", why);
        case BODY_TOO_LARGE -> new ApiException(413, "too_large", why);
      };
    }
    if (thrown instanceof Refused refused) {
      return refused(refused.reason(), refused.getMessage());
    }
    if (thrown instanceof BadInput) {
      return refused(Refusal.INVALID_VALUE, String.valueOf(thrown.getMessage()));
    }
    if (thrown instanceof NoSuchFileException missing) {
      return notFound(missing.getFile() + ": no such file");
    }
    if (thrown instanceof IOException) {
      return new ApiException(
          500, "disk", "a file could not be read or written: " + thrown.getMessage());
    }
    if (thrown instanceof RejectedExecutionException) {
      return busy("requests are waiting");
    }
    LoggerFactory.getLogger(ApiException.class).error("a request failed", thrown);
    return new ApiException(
        500, "internal", "internal fault (" + thrown + "); the log has the details");
  }

  /** For the Allow header; empty unless the method was wrong. */
  String allowedMethods() {
    return allowedMethods;
  }

  public ApiReply.Bytes reply() {
    return ApiReply.json(status, JsonObject.of("error", code).put("message", getMessage()));
  }
}
