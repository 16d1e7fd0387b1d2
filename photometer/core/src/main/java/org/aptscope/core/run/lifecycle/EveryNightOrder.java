package org.aptscope.core.run.lifecycle;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.round.PendingWrites;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Table;
import org.aptscope.files.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Whether a person has asked for a run every night. The file stays until the order is withdrawn.
 */
final class EveryNightOrder {
  private static final Columns COLUMNS = Columns.of("since_utc").optional("observer").further();

  private final Context context;
  private final PendingWrites pendingWrites;
  private final Path file;
  private boolean standing;
  private @Nullable String observer;

  EveryNightOrder(Context context, PendingWrites pendingWrites) {
    this.context = context;
    this.pendingWrites = pendingWrites;
    // A simulation on the real home must not set the real telescope going.
    file = context.home().resolve(Home.stateName("every-night.csv", context.simulated()));
    standing = Files.exists(file);
    observer = standing ? storedObserver() : null;
  }

  private @Nullable String storedObserver() {
    try {
      return Table.read(file, COLUMNS).stream()
          .filter(row -> row.has("observer"))
          .map(row -> row.text("observer"))
          .findFirst()
          .orElse(null);
    } catch (BadInput | UncheckedIOException e) {
      context
          .events()
          .warn(
              "every night is observed for "
                  + RunSettings.OBSERVER.key()
                  + ", as "
                  + e.getMessage());
      return null;
    }
  }

  boolean stands() {
    return standing;
  }

  /** Null for the one in the settings. */
  @Nullable String observer() {
    return observer;
  }

  void give(@Nullable String forObserver) {
    standing = true;
    observer = forObserver;
    List<String> row =
        List.of(
            context.clock().now().truncatedTo(ChronoUnit.SECONDS).toString(),
            Objects.requireNonNullElse(forObserver, ""));
    pendingWrites.write(
        () -> {
          if (standing) {
            Csv.replace(
                file,
                "While this file exists every night is observed; 'aptscope run stop' removes it.",
                COLUMNS.names(),
                List.of(row));
          }
        });
  }

  /** True if there was an order. */
  boolean withdraw() {
    if (!standing) {
      return false;
    }
    standing = false;
    try {
      // It works on a full disk, so it must not wait behind writes that do not.
      TextFile.delete(file);
    } catch (UncheckedIOException e) {
      context
          .events()
          .error(
              "a restart would observe every night again, as "
                  + file.getFileName()
                  + " cannot be removed yet");
      pendingWrites.write(() -> TextFile.delete(file));
    }
    return true;
  }
}
