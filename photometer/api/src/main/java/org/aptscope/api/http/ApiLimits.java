package org.aptscope.api.http;

import java.time.Duration;
import org.aptscope.wire.http.HttpLimits;

/** What one client may cost the rest. Together they fit a 64 MiB heap. */
public final class ApiLimits {
  public static final HttpLimits CONNECTION =
      new HttpLimits(
          /* lineBytes= */ 4096,
          /* headerBytes= */ 8192,
          /* pipelined= */ 0,
          /* requestTime= */ Duration.ofSeconds(30),
          /* replyTime= */ Duration.ofMinutes(2),
          /* keepsHttp10Alive= */ false);

  static final int BODY_BYTES = 32 * 1024;
  static final int UPLOAD_BYTES = 1024 * 1024;
  public static final int PROGRAMMES = 2000;
  public static final int UPLOADS_AT_ONCE = 2;
  static final int NESTING = 8;

  /** Values, names and brackets of a body. Parsed, the smallest cost 30 times their text. */
  static final int TOKENS = 2000;

  static final int TEXT_CHARACTERS = 500;
  static final int CLIENT_NAME_CHARACTERS = 60;
  static final int JOBS_WAITING = 32;
  public static final int STREAMS = 32;

  /** Replies above this size share {@link #UNSENT_BYTES}; smaller ones always go out. */
  static final int SMALL_REPLY_BYTES = 16 * 1024;

  static final int UNSENT_BYTES = 8 * 1024 * 1024;
  public static final int POINTS_KEPT = 3000;
  public static final int PROBES_KEPT = 1000;
  public static final int LOG_LINES_KEPT = 500;

  public static final Duration STALLED_STREAM = Duration.ofSeconds(30);
  public static final Duration LONGEST_LEASE = Duration.ofSeconds(5);

  private ApiLimits() {}
}
