package org.aptscope.drivers.remote;

import java.io.IOException;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Refused;
import org.jspecify.annotations.Nullable;

/** A mount cannot be used for now. Its kind says whether two of them are the same problem. */
public final class MountLinkException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Each calls for a different cure. */
  public enum Kind {
    NO_CONNECTION,
    NO_REPLY,
    BAD_REPLY,
    ERROR_REPLY,
    INTERNAL_FAULT;

    static Kind of(Exception failure) {
      if (failure instanceof MountLinkException known) {
        return known.kind;
      }
      if (failure instanceof Refused) {
        return ERROR_REPLY;
      }
      if (failure instanceof BadInput) {
        return BAD_REPLY;
      }
      return failure instanceof IOException ? NO_CONNECTION : INTERNAL_FAULT;
    }
  }

  private final Kind kind;

  public MountLinkException(Kind kind, String message) {
    this(kind, message, null);
  }

  public MountLinkException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }
}
