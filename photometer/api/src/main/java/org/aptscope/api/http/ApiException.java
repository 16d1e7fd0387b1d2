package org.aptscope.api.http;

import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.anyOf;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.wire.http.UnreadableRequest;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Why a request was not carried out: an HTTP status, a word for programs and a line for people. */
public final class ApiException extends RuntimeException {
  public static final JsonType<ApiException> JSON =
      object(
          "Problem",
          keys -> {
            keys.add(
                "error",
                anyOf(
                    List.of(choice(Refusal.values()).named("Refusal"), choice(ApiError.values()))),
                problem -> problem.code);
            keys.add(
                "message",
                TEXT,
                problem -> String.valueOf(problem.getMessage()),
                "One line for the observer: the thing, the cause and the cure.");
            keys.nullable(
                "field",
                TEXT.examples("comparison.position"),
                problem -> problem.field == null ? null : problem.field.field(),
                "The request's field that is at fault, if it is one field.");
            keys.nullable(
                "field_message",
                TEXT,
                problem -> problem.field == null ? null : problem.field.problem(),
                "The message as a form would show it beside that field.");
          });

  private static final long serialVersionUID = 1L;

  private final int status;
  private final Enum<?> code;
  private final String allowedMethods;
  private @Nullable BadField field;

  public ApiException(ApiError code, String message) {
    this(code.status, code, message, "");
  }

  private ApiException(int status, Enum<?> code, String message, String allowedMethods) {
    super(message, null, false, false);
    this.allowedMethods = allowedMethods;
    this.status = status;
    this.code = code;
  }

  public static ApiException notFound(String message) {
    return new ApiException(ApiError.NOT_FOUND, message);
  }

  static ApiException wrongMethod(String path, String allowed) {
    return new ApiException(
        ApiError.WRONG_METHOD.status, ApiError.WRONG_METHOD, path + " takes " + allowed, allowed);
  }

  public static ApiException busy(String what) {
    return new ApiException(ApiError.BUSY, "too many " + what + "; try again in a moment");
  }

  public static ApiException refused(Refusal reason, String message) {
    return new ApiException(reason == Refusal.INVALID_VALUE ? 400 : 409, reason, message, "");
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
        case HEAD_TOO_LARGE -> new ApiException(431, ApiError.TOO_LARGE, why, "");
        case BODY_TOO_LARGE -> new ApiException(ApiError.TOO_LARGE, why);
      };
    }
    if (thrown instanceof Refused refused) {
      return refused(refused.reason(), refused.getMessage());
    }
    if (thrown instanceof BadInput) {
      ApiException problem = refused(Refusal.INVALID_VALUE, String.valueOf(thrown.getMessage()));
      problem.field = thrown instanceof BadField field ? field : null;
      return problem;
    }
    if (thrown instanceof NoSuchFileException missing) {
      return notFound(missing.getFile() + ": no such file");
    }
    if (thrown instanceof IOException) {
      return new ApiException(
          ApiError.DISK, "a file could not be read or written: " + thrown.getMessage());
    }
    if (thrown instanceof RejectedExecutionException) {
      return busy("requests are waiting");
    }
    LoggerFactory.getLogger(ApiException.class).error("a request failed", thrown);
    return new ApiException(
        ApiError.INTERNAL, "internal fault (" + thrown + "); the log has the details");
  }

  /** For the Allow header; empty unless the method was wrong. */
  String allowedMethods() {
    return allowedMethods;
  }

  public ApiReply.Bytes reply() {
    return ApiReply.json(status, JSON, this);
  }
}
