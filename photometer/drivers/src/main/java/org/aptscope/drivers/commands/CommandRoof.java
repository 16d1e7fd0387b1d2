package org.aptscope.drivers.commands;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.OwnerCommand;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.drivers.remote.RoofProtocol;
import org.jspecify.annotations.Nullable;

/**
 * A roof that the owner's own commands move. One that opens or closes may return at once or at the
 * end of the travel; only the status command says where the roof is.
 */
public final class CommandRoof implements RoofProtocol {
  public static final Setting<String> OPEN = command("open", "opens the roof.");
  public static final Setting<String> CLOSE = command("close", "closes the roof.");
  public static final Setting<String> STATUS =
      command(
          "status", "prints open, closed, opening, closing or between, from the roof's switches.");
  public static final Setting<String> STOP =
      command("stop", "stops the roof; empty if nothing can.");

  private static final Duration SHORT_LIMIT = Duration.ofSeconds(10);
  private static final int MOST_QUOTED = 200;
  private static final Map<String, RoofPosition> WORDS =
      Map.of(
          "open",
          RoofPosition.OPEN,
          "closed",
          RoofPosition.CLOSED,
          "opening",
          RoofPosition.OPENING,
          "closing",
          RoofPosition.CLOSING,
          "between",
          RoofPosition.PART_OPEN);

  private record Move(RoofPosition way, Future<?> command) {}

  private final Home home;
  private final Settings settings;
  // One at a time, so that two commands never drive the motor against each other.
  private final ExecutorService mover =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "roof command");
            thread.setDaemon(true);
            return thread;
          });
  private final AtomicInteger latestOrder = new AtomicInteger();
  private final List<Move> moves = new ArrayList<>();
  // The way that it was last sent, until its status shows that end. A command may return at once.
  private @Nullable RoofPosition travelling;
  private volatile @Nullable String failure;

  public CommandRoof(Home home, Settings settings) {
    this.home = home;
    this.settings = settings;
  }

  private static Setting<String> command(String verb, String does) {
    return Setting.text(
            "roof." + verb + "_command",
            "",
            "With roof.url = \"commands\": the command that " + does)
        .namingProgram();
  }

  @Override
  public Status read() throws IOException {
    // Asked first, or a command could end between the reading and the question.
    moves.removeIf(move -> move.command.isDone());
    String printed = run(STATUS, SHORT_LIMIT);
    RoofPosition position = WORDS.get(printed.toLowerCase(Locale.ROOT));
    if (position == null) {
      throw new IOException(
          STATUS.key()
              + " printed \""
              + brief(printed)
              + "\", not open, closed, opening, closing or between");
    }
    if (moves.isEmpty()
        && position
            == (travelling == RoofPosition.OPENING ? RoofPosition.OPEN : RoofPosition.CLOSED)) {
      travelling = null;
    }
    return new Status(moves.isEmpty() ? position : moves.get(moves.size() - 1).way, failure);
  }

  @Override
  public void beginOpening() {
    begin(OPEN, RoofPosition.OPENING);
  }

  @Override
  public void beginClosing() {
    begin(CLOSE, RoofPosition.CLOSING);
  }

  private void begin(Setting<String> command, RoofPosition way) {
    if (canStop() && travelling != null && travelling != way) {
      try {
        halt();
      } catch (IOException e) {
        // A failed stop is no reason to leave the roof open.
        failure = e.getMessage();
      }
    }
    travelling = way;
    int order = latestOrder.incrementAndGet();
    moves.add(new Move(way, mover.submit(() -> moveUnlessOvertaken(command, order))));
  }

  private void moveUnlessOvertaken(Setting<String> command, int order) {
    try {
      if (order == latestOrder.get()) {
        failure = null;
        run(command, Duration.ofSeconds(settings.get(RoofSettings.TRAVEL)));
      }
    } catch (IOException e) {
      failure = order == latestOrder.get() ? e.getMessage() : null;
    }
  }

  /**
   * Without a stop command the one under way is left to finish: killed, it might leave the motor
   * on.
   */
  @Override
  public void halt() throws IOException {
    latestOrder.incrementAndGet();
    if (!canStop()) {
      throw new Refused(
          Refusal.UNSUPPORTED, "it cannot be stopped, since " + STOP.key() + " is empty");
    }
    moves.forEach(move -> move.command.cancel(true));
    run(STOP, SHORT_LIMIT);
  }

  private boolean canStop() {
    return !settings.get(STOP).isBlank();
  }

  private String run(Setting<String> command, Duration limit) throws IOException {
    OwnerCommand.Result result;
    try {
      result = new OwnerCommand(home, settings.get(command)).run(Map.of(), "", limit);
    } catch (TimeoutException e) {
      throw new IOException(command.key() + " was ended, as " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(command.key() + " was stopped", e);
    }
    if (result.status() != 0) {
      throw new IOException(
          command.key()
              + " failed with status "
              + result.status()
              + (result.errors().isEmpty() ? "" : ": " + brief(result.errors())));
    }
    return result.output();
  }

  private static String brief(String text) {
    return text.substring(0, Math.min(text.length(), MOST_QUOTED)).replaceAll("\\p{Cc}+", " ");
  }

  /** Each reading starts a process. */
  @Override
  public Duration pollInterval() {
    return Duration.ofSeconds(1);
  }

  @Override
  public void close() {
    mover.shutdown();
  }
}
