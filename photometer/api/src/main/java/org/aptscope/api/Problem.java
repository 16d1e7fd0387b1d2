package org.aptscope.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.slf4j.LoggerFactory;

/** Why a request was not carried out: an HTTP status, a word for programs and a line for people. */
final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final String code;

  Problem(int status, String code, String message) {
    super(message, null, false, false);
    this.status = status;
    this.code = code;
  }

  static Problem notFound(String message) {
    return new Problem(404, "not_found", message);
  }

  static Problem busy(String what) {
    return new Problem(503, "busy", "too many " + what + "; try again in a moment");
  }

  static Problem refused(Refusal reason, String message) {
    return new Problem(reason == Refusal.INVALID_VALUE ? 400 : 409, Json.word(reason), message);
  }

  static Problem of(Throwable thrown) {
    if (thrown instanceof Problem problem) {
      return problem;
    }
    if ((thrown instanceof CompletionException || thrown instanceof UncheckedIOException)
        && thrown.getCause() != null) {
      return of(thrown.getCause());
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
      return new Problem(
          500, "disk", "a file could not be read or written: " + thrown.getMessage());
    }
    if (thrown instanceof RejectedExecutionException) {
      return busy("requests are waiting");
    }
    LoggerFactory.getLogger(Problem.class).error("a request failed", thrown);
    return new Problem(500, "internal", "internal fault (" + thrown + "); the log has the details");
  }

  Reply.Bytes reply() {
    return Reply.json(status, Json.of("error", code).put("message", getMessage()));
  }
}
