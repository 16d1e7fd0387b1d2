package org.aptscope.core.control;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.aptscope.core.Context;
import org.aptscope.core.mount.store.StateFile;
import org.aptscope.core.time.Clock;

/** Who last moved the roof. It is kept on disk, since a restart is no person's order. */
final class RoofMemory {
  /** Whose the roof's present position is. */
  enum Claim {
    NONE,
    /** It stays closed until a person says otherwise. */
    CLOSED_BY_OBSERVER,
    /** It closes when the run no longer needs it. */
    OPENED_FOR_RUN;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final long RETRY_NANOS = Duration.ofMinutes(1).toNanos();

  private final Clock clock;
  private final StateFile file;
  private Claim claim;
  private boolean saved = true;
  private long nextSave;

  RoofMemory(Context context) {
    clock = context.clock();
    file = new StateFile(context, "roof.state", "whether the observer closed the roof");
    claim =
        file.read(
                values ->
                    Stream.of(Claim.values())
                        .filter(each -> values.has(each.key()) && values.flag(each.key()))
                        .findFirst()
                        .orElse(Claim.NONE))
            .orElse(Claim.NONE);
  }

  boolean is(Claim which) {
    return claim == which;
  }

  void set(Claim next) {
    if (claim != next) {
      claim = next;
      save();
    }
  }

  void release(Claim which) {
    if (claim == which) {
      set(Claim.NONE);
    }
  }

  /** Writes what a full disk refused earlier. */
  void catchUp() {
    if (!saved && clock.nanos() - nextSave >= 0) {
      save();
    }
  }

  private void save() {
    saved =
        claim == Claim.NONE ? file.delete() : file.write(Map.of(claim.key(), StateFile.flag(true)));
    nextSave = clock.nanos() + RETRY_NANOS;
  }
}
