package org.aptscope.app.notify;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.core.Events;
import org.aptscope.core.settings.Home;
import org.aptscope.disk.Disk;
import org.aptscope.files.TextFile;

/** Keeps an {@link Outbox} on the disk. A failing disk is reported once, and stops no message. */
final class OutboxFile {
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private final Path file;
  private final Events events;
  private Outbox.Stored onDisk = Outbox.Stored.EMPTY;
  private boolean failing;

  OutboxFile(Context context, NotificationChannel channel) {
    file = context.home().resolve(Home.stateName(channel.key() + ".outbox", context.simulated()));
    events = context.events();
  }

  Outbox.Stored read() {
    if (Files.exists(file)) {
      try {
        onDisk = JSON.readValue(TextFile.read(file), Outbox.Stored.class);
        onDisk = onDisk == null ? Outbox.Stored.EMPTY : onDisk;
      } catch (IOException | UncheckedIOException | BadInput e) {
        events.warn(
            file.getFileName()
                + " cannot be read, so the notifications that waited in it are not sent");
      }
    }
    return onDisk;
  }

  void write(Outbox.Stored stored) {
    if (stored.equals(onDisk)) {
      return;
    }
    try {
      if (stored.waiting().isEmpty() && stored.alarm() == null) {
        Disk.delete(file);
      } else {
        Disk.replace(file, out -> out.write(JSON.writeValueAsBytes(stored)));
      }
      onDisk = stored;
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        events.warn("waiting notifications would not outlast a restart: " + e.getMessage());
      }
      failing = true;
    }
  }
}
