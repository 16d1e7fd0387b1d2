package org.aptscope.testbed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.files.TextFile;
import org.aptscope.simulator.MechanicalState;
import org.aptscope.simulator.Simulator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the simulated mount as it stands from one start to the next. The core never reads this
 * file, and to the simulator the end of the program is a power cut.
 */
final class MechanicsFile {
  private static final String NAME = "simulated-mechanics.state";
  private static final String HEADING = "# Written by the simulator: how its mount really stands.";

  private final Context context;
  private final Path file;
  private @Nullable MechanicalState saved;
  private boolean failed;

  MechanicsFile(Context context) {
    this.context = context;
    file = context.home().resolve(NAME);
  }

  /** False if no mount was left here, or another one was, of which the observer is told. */
  boolean restoreTo(Simulator simulator) {
    if (!Files.exists(file)) {
      return false;
    }
    boolean restored = read().filter(simulator::restore).isPresent();
    if (!restored) {
      context
          .events()
          .warn(
              NAME
                  + " is damaged, or is of another scenario, seed, site or geometry; the simulated mount starts afresh");
    }
    return restored;
  }

  private Optional<MechanicalState> read() {
    try {
      List<Long> numbers =
          TextFile.read(file)
              .lines()
              .filter(line -> !line.isBlank() && !line.strip().startsWith("#"))
              .map(line -> Long.valueOf(Integer.parseInt(line.strip())))
              .toList();
      return numbers.size() == MechanicalState.STEP_COUNTS + 1
          ? Optional.of(
              new MechanicalState(numbers.get(0).intValue(), numbers.subList(1, numbers.size())))
          : Optional.empty();
    } catch (NumberFormatException | BadInput | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  void delete() throws IOException {
    Files.deleteIfExists(file);
  }

  /** After the first time it is overwritten in place, at one length, so a kill cannot tear it. */
  void save(MechanicalState state) {
    if (state.equals(saved)) {
      return;
    }
    String text =
        Stream.concat(Stream.of((long) state.build()), state.steps().stream())
            .map(number -> String.format(Locale.ROOT, "%12d", number))
            .collect(Collectors.joining("\n", HEADING + "\n", "\n"));
    try {
      if (saved == null) {
        context.home().replace(NAME, text);
      } else {
        Files.writeString(file, text, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      }
      saved = state;
    } catch (IOException e) {
      if (!failed) {
        context.events().warn(NAME + " cannot be written (" + e.getMessage() + ")");
      }
      failed = true;
    }
  }
}
