package org.aptscope.drivers.apt.ports;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.aptscope.wire.serial.PortName;
import org.aptscope.wire.serial.SerialLine;
import org.aptscope.wire.serial.SerialPorts;
import org.jspecify.annotations.Nullable;

/** Looks for boards on the ports that no board holds, all at once. For the searching thread. */
final class BoardSearch {
  /** What became of one port: a board's line, or a problem and its cure. */
  sealed interface Result {}

  record Found(String board, SerialLine line) implements Result {}

  record Failed(String problem) implements Result {}

  private record Candidate(String name, BoardPort settings) {
    PortName port() {
      return new PortName(name, "the board's USB cable", "serial.csv");
    }
  }

  private record Rest(Failed why, long until, long nanos) {}

  private static final long FIRST_REST = Duration.ofSeconds(3).toNanos();
  private static final long LONGEST_REST = Duration.ofHours(12).toNanos();

  private final List<BoardPort> boards;
  private final Supplier<List<String>> autoPorts;
  private final Map<String, SerialLine> held = new HashMap<>();
  private final Map<String, Rest> resting = new HashMap<>();

  BoardSearch(List<BoardPort> boards, Supplier<List<String>> autoPorts) {
    this.boards = boards;
    this.autoPorts = autoPorts;
  }

  /** One round. It has a result for each missing board, by name. */
  Map<String, Result> find(List<BoardPort> missing) {
    held.values().removeIf(line -> !line.isOpen() && line.awaitRelease());
    Map<String, Failed> problems = new LinkedHashMap<>();
    Map<String, Candidate> candidates = candidates(missing, problems);
    resting.keySet().retainAll(candidates.keySet());

    Map<String, CompletableFuture<Result>> probes = new LinkedHashMap<>();
    candidates.forEach(
        (port, candidate) -> {
          Rest rest = resting.get(port);
          if (rest != null && rest.until - System.nanoTime() > 0) {
            problems.put(candidate.name, rest.why);
          } else if (!held.containsKey(port)) {
            probes.put(
                port,
                CompletableFuture.supplyAsync(
                    () -> probe(candidate), work -> daemon("ask " + port, work)));
          }
        });

    Map<String, Result> results = new HashMap<>();
    candidates.forEach(
        (port, candidate) -> {
          CompletableFuture<Result> probe = probes.get(port);
          Failed failed = probe == null ? null : take(port, probe.join(), missing, results);
          if (failed != null) {
            problems.put(candidate.name, failed);
            rest(port, candidate, failed);
          }
        });
    missing.forEach(board -> results.putIfAbsent(board.board(), explain(board, problems)));
    return results;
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
        .ifPresent(board -> autoPorts.get().forEach(port -> named.add(new Candidate(port, board))));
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

  private static Result probe(Candidate candidate) {
    try {
      SerialLine line = SerialPorts.open(candidate.port(), candidate.settings.line());
      Optional<String> board = Optional.empty();
      try {
        board = BoardProbe.identify(line);
      } finally {
        if (board.isEmpty()) {
          line.close();
        }
      }
      return board.<Result>map(name -> new Found(name, line)).orElse(silent(candidate));
    } catch (IOException e) {
      return new Failed(String.valueOf(e.getMessage()));
    }
  }

  private static Failed silent(Candidate candidate) {
    return new Failed(
        "nothing answers on "
            + candidate.name
            + (candidate.settings.isStandard()
                ? "; flash the board with aptscope's firmware (docs/hardware.md)"
                : "; the firmware talks at 115200,8,none,1, so put that in serial.csv"));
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
      return null;
    }
    found.line.close();
    return new Failed(
        found.line.name()
            + " has a "
            + found.board
            + " board that serial.csv does not expect there; correct the ports, or flash it with the other firmware");
  }

  /** Each probe resets what is on the port, so somebody else's device is asked ever more rarely. */
  private void rest(String port, Candidate candidate, Failed why) {
    Rest last = resting.get(port);
    long nanos =
        last == null || candidate.settings.isNamed()
            ? FIRST_REST
            : Math.min(4 * last.nanos, LONGEST_REST);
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
