package org.aptscope.core;

import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Thrown inside the core by whatever refuses; front ends get it as an {@code Outcome}. */
public final class Refused extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private final Refusal reason;
  private final String explanation;

  /** The explanation is for the observer: the thing, the cause and the cure, in one line. */
  public Refused(Refusal reason, String explanation) {
    super(explanation, null, false, false);
    this.reason = reason;
    this.explanation = explanation;
  }

  public static Refused absent(String device) {
    return new Refused(
        Refusal.UNSUPPORTED,
        "this observatory has no " + device + "; photometer.url chooses the instrument");
  }

  public static Refused noRoof() {
    return new Refused(
        Refusal.UNSUPPORTED,
        "this observatory has no roof that aptscope can move; roof.url names one");
  }

  public static Refused manualMount() {
    return new Refused(
        Refusal.UNSUPPORTED,
        "the mount is manual, so aptscope can neither move it nor tell where it points; mount.url or --mount chooses another");
  }

  /** Gives what belongs to an optional device, or refuses if that is absent. */
  public static <T> T ifAbsent(@Nullable T value, String device) {
    if (value == null) {
      throw absent(device);
    }
    return value;
  }

  public Refusal reason() {
    return reason;
  }

  @Override
  public String getMessage() {
    return explanation;
  }

  /** What was thrown, without the wrapping that a future puts round it. */
  public static Throwable unwrap(Throwable thrown) {
    return thrown instanceof CompletionException
        ? Objects.requireNonNullElse(thrown.getCause(), thrown)
        : thrown;
  }
}
