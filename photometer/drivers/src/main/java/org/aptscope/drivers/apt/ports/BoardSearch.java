package org.aptscope.drivers.apt.ports;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.aptscope.wire.serial.PortName;
import org.aptscope.wire.serial.SavedPortSettings;
import org.aptscope.wire.serial.SerialLine;
import org.aptscope.wire.serial.SerialPorts;
import org.jspecify.annotations.Nullable;

/**
 * Looks for boards, first where they should be or last were, and only then on the ports that are
 * new. For the searching thread.
 */
final class BoardSearch {
  /** What became of one port: a board's line, or a problem and its cure. */
  sealed interface Result {}

  record Found(String board, SerialLine line) implements Result {}

  /** {@code silent} is whether the port was opened, and nothing there knew the protocol. */
  record Failed(String problem, boolean silent) implements Result {
    Failed(String problem) {
      this(problem, false);
    }
  }

  private record Candidate(String name, BoardPort settings) {
    PortName port() {
      return new PortName(name, "the board's USB cable", "serial.csv");
    }
  }

  private record Rest(Failed why, long until, long nanos) {}

  private static final long FIRST_REST = Duration.ofSeconds(3).toNanos();
  private static final long BUSY_REST = Duration.ofSeconds(10).toNanos();
  private static final long LONGEST_REST = Duration.ofHours(12).toNanos();

  private final List<BoardPort> boards;
  private final Supplier<List<String>> autoPorts;
  private final PortMemory memory;
  private final Map<String, SerialLine> held = new HashMap<>();
  private final Map<String, Rest> resting = new HashMap<>();

  BoardSearch(List<BoardPort> boards, Supplier<List<String>> autoPorts, PortMemory memory) {
    this.boards = boards;
    this.autoPorts = autoPorts;
    this.memory = memory;
  }

  /** One round. It has a result for each missing board, by name. */
  Map<String, Result> find(List<BoardPort> missing) {
    held.values().removeIf(line -> !line.isOpen() && line.awaitRelease());
    Map<String, Failed> problems = new LinkedHashMap<>();
    Map<String, Candidate> candidates = candidates(missing, problems);
    resting.keySet().retainAll(candidates.keySet());

    Map<String, Candidate> likely = new LinkedHashMap<>();
    Map<String, Candidate> unknown = new LinkedHashMap<>();
    candidates.forEach(
        (port, candidate) -> {
          Rest rest = resting.get(port);
          if (rest != null && rest.until - System.nanoTime() > 0) {
            problems.put(candidate.name, rest.why);
          } else if (!candidate.settings.isNamed() && memory.hasAnotherDevice(candidate.name)) {
            problems.put(candidate.name, silent(candidate));
          } else if (!held.containsKey(port)) {
            (isLikely(candidate) ? likely : unknown).put(port, candidate);
          }
        });

    Map<String, Result> results = new HashMap<>();
    ask(likely, missing, results, problems);
    if (missing.stream()
        .anyMatch(board -> !board.isNamed() && !results.containsKey(board.board()))) {
      ask(unknown, missing, results, problems);
    }
    missing.forEach(board -> results.putIfAbsent(board.board(), explain(board, problems)));
    return results;
  }

  private boolean isLikely(Candidate candidate) {
    return candidate.settings.isNamed() || memory.hadABoard(candidate.name);
  }

  /** Asks these ports all at once. */
  private void ask(
      Map<String, Candidate> candidates,
      List<BoardPort> missing,
      Map<String, Result> results,
      Map<String, Failed> problems) {
    Map<String, CompletableFuture<Result>> probes = new LinkedHashMap<>();
    candidates.forEach(
        (port, candidate) -> {
          boolean likely = isLikely(candidate);
          probes.put(
              port,
              CompletableFuture.supplyAsync(
                  () -> probe(port, candidate, likely), work -> daemon("ask " + port, work)));
        });
    probes.forEach(
        (port, probe) -> {
          Candidate candidate = Objects.requireNonNull(candidates.get(port));
          Result result = probe.join();
          Failed failed = take(port, result, missing, results);
          if (failed != null) {
            problems.put(candidate.name, failed);
            if (failed.silent && !candidate.settings.isNamed()) {
              memory.silent(candidate.name);
            }
            rest(port, candidate, failed, failed.silent || result instanceof Found);
          }
        });
  }

  /** By each port's one true name. Both boards' named ports count, as cables get swapped. */
  private Map<String, Candidate> candidates(List<BoardPort> missing, Map<String, Failed> problems) {
    List<Candidate> named = new ArrayList<>();
    boards.stream()
        .filter(BoardPort::isNamed)
        .forEach(board -> named.add(new Candidate(board.port(), board)));
    missing.stream()
        .filter(board -> !board.isNamed())
        .findFirst()
        .ifPresent(
            board -> {
              List<String> ports = autoPorts.get();
              memory.notePresent(ports);
              ports.forEach(port -> named.add(new Candidate(port, board)));
            });
    Map<String, Candidate> located = new LinkedHashMap<>();
    for (Candidate candidate : named) {
      try {
        located.putIfAbsent(SerialPorts.locate(candidate.port()), candidate);
      } catch (IOException e) {
        problems.put(candidate.name, new Failed(String.valueOf(e.getMessage())));
      }
    }
    return located;
  }

  private static Result probe(String port, Candidate candidate, boolean likely) {
    try {
      if (!candidate.settings.isNamed()) {
        SerialPorts.requireFree(candidate.port());
      }
      Optional<SavedPortSettings> before = likely ? Optional.empty() : SavedPortSettings.of(port);
      SerialLine line = SerialPorts.open(candidate.port(), candidate.settings.line());
      Optional<String> board = Optional.empty();
      try {
        board = BoardProbe.identify(line);
      } finally {
        if (board.isEmpty()) {
          line.close();
          before.ifPresent(SavedPortSettings::restore);
        }
      }
      return board.<Result>map(name -> new Found(name, line)).orElse(silent(candidate));
    } catch (IOException e) {
      return new Failed(String.valueOf(e.getMessage()));
    }
  }

  private static Failed silent(Candidate candidate) {
    String cure =
        candidate.settings.isStandard()
            ? "; if that is the board, flash it with aptscope's firmware (docs/hardware.md)"
            : "; the firmware talks at 115200,8,none,1, so put that in serial.csv";
    return new Failed(
        "nothing answers on "
            + candidate.name
            + cure
            + (candidate.settings.isNamed()
                ? ""
                : ", then plug it in again or run 'aptscope doctor'"),
        true);
  }

  /** Keeps a missing board; otherwise gives what is wrong with the port. */
  private @Nullable Failed take(
      String port, Result result, List<BoardPort> missing, Map<String, Result> results) {
    if (!(result instanceof Found found)) {
      return (Failed) result;
    }
    held.put(port, found.line);
    boolean onNamedPort = boards.stream().anyMatch(board -> board.port().equals(found.line.name()));
    boolean wanted =
        missing.stream()
            .anyMatch(
                board -> board.board().equals(found.board) && (onNamedPort || !board.isNamed()));
    if (wanted && results.putIfAbsent(found.board, found) == null) {
      resting.remove(port);
      memory.found(found.line.name(), found.board);
      return null;
    }
    found.line.close();
    return new Failed(
        found.line.name()
            + " has a "
            + found.board
            + " board that serial.csv does not expect there; correct the ports, or flash it with the other firmware");
  }

  /**
   * Opening a port resets what is on it, so one that was opened in vain is tried ever more rarely.
   */
  private void rest(String port, Candidate candidate, Failed why, boolean opened) {
    Rest last = resting.get(port);
    long nanos = FIRST_REST;
    if (last != null && !candidate.settings.isNamed()) {
      nanos = opened ? Math.min(4 * last.nanos, LONGEST_REST) : BUSY_REST;
    }
    resting.put(port, new Rest(why, System.nanoTime() + nanos, nanos));
  }

  private Failed explain(BoardPort board, Map<String, Failed> problems) {
    if (board.isNamed()) {
      // With swapped cables this board's port is in use, and the fault is at the other's.
      return Optional.ofNullable(problems.get(board.port()))
          .or(() -> problems.values().stream().findFirst())
          .orElse(new Failed("it is not on " + board.port() + "; correct the port in serial.csv"));
    }
    return problems.entrySet().stream()
        .filter(entry -> boards.stream().noneMatch(other -> other.port().equals(entry.getKey())))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(
            new Failed(
                "it is on no USB port; plug it in with a cable that carries data, or name its port in serial.csv"));
  }

  static void daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }
}
