package org.aptscope.core.mount.store;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.aptscope.core.Context;
import org.aptscope.core.settings.Home;
import org.aptscope.files.TextFile;

/** A file in the home of lines such as {@code park = 0.0 85.0}: names, each with its numbers. */
public final class StateFile {
  /** What a file holds. Asking for what is missing or garbled marks the file as damaged. */
  public static final class Values {
    private final Properties lines = new Properties();

    public boolean has(String name) {
      return lines.containsKey(name);
    }

    public double[] get(String name, int count) {
      double[] numbers =
          Arrays.stream(lines.getProperty(name, "").strip().split("\\s+"))
              .mapToDouble(Double::parseDouble)
              .filter(Double::isFinite)
              .toArray();
      if (numbers.length != count) {
        throw new IllegalArgumentException(name + " needs " + count + " numbers");
      }
      return numbers;
    }

    /** As {@link #get}, but a number further than {@code most} from zero is damage too. */
    public double[] within(String name, int count, double most) {
      double[] numbers = get(name, count);
      if (Arrays.stream(numbers).anyMatch(number -> Math.abs(number) > most)) {
        throw new IllegalArgumentException(name + " is out of range");
      }
      return numbers;
    }

    public boolean flag(String name) {
      return get(name, 1)[0] != 0;
    }
  }

  private final Context context;
  private final String name;
  private final String purpose;
  private boolean failing;

  /** {@code purpose} says what the file holds, such as "the park position". */
  public StateFile(Context context, String name, String purpose) {
    this.context = context;
    // A simulation on the real home must not disturb what the real mount remembers.
    this.name = Home.stateName(name, context.simulated());
    this.purpose = purpose;
  }

  public static double[] flag(boolean value) {
    return new double[] {value ? 1 : 0};
  }

  /** Empty if the file is missing, or damaged, of which the observer is told. */
  public <T> Optional<T> read(Function<Values, T> reader) {
    try {
      Values values = new Values();
      byte[] bytes = Files.readAllBytes(context.home().resolve(name));
      values.lines.load(new StringReader(TextFile.decode(name, bytes)));
      return Optional.of(reader.apply(values));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      context
          .events()
          .warn(name + " cannot be used (" + e.getMessage() + "); starting without " + purpose);
      return Optional.empty();
    }
  }

  /** False if it could not be written, of which the observer is told once. */
  public boolean write(Map<String, double[]> values) {
    return write(values, true);
  }

  /** Unless it is {@code synced} it is much quicker, but would not survive a power cut. */
  public boolean write(Map<String, double[]> values, boolean synced) {
    StringBuilder text = new StringBuilder("# Written by aptscope: " + purpose + ".\n");
    new TreeMap<>(values)
        .forEach(
            (key, numbers) ->
                text.append(key)
                    .append(
                        Arrays.stream(numbers)
                            .mapToObj(Double::toString)
                            .collect(Collectors.joining(" ", " = ", "\n"))));
    try {
      if (synced) {
        context.home().replace(name, text.toString());
      } else {
        Files.deleteIfExists(context.home().resolve(name));
        Files.writeString(context.home().resolve(name), text);
      }
      failing = false;
    } catch (IOException e) {
      complain("written", e);
    }
    return !failing;
  }

  /** Works on a full disk too. False if it is still there, of which the observer is told once. */
  public boolean delete() {
    try {
      TextFile.delete(context.home().resolve(name));
      return true;
    } catch (UncheckedIOException e) {
      complain("removed", Objects.requireNonNull(e.getCause()));
      return false;
    }
  }

  private void complain(String verb, IOException cause) {
    if (!failing) {
      context
          .events()
          .warn(
              "%s, which holds %s, cannot be %s (%s); check the disk before the next restart"
                  .formatted(name, purpose, verb, cause.getMessage()));
    }
    failing = true;
  }
}
