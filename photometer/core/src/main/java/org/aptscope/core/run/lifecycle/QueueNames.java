package org.aptscope.core.run.lifecycle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunCommand;

/** Front ends divide a typed queue at its commas, which also divides a name that holds one. */
final class QueueNames {
  private static final int MOST_PIECES = 6;

  private QueueNames() {}

  /**
   * Joins again the entries that are not all programmes, but together name one. The last has its
   * times.
   */
  static List<RunCommand.Entry> rejoined(List<RunCommand.Entry> queue, List<Programme> programmes) {
    List<RunCommand.Entry> joined = new ArrayList<>();
    for (int first = 0; first < queue.size(); ) {
      int end = Math.min(queue.size(), first + MOST_PIECES);
      while (end > first + 1 && !isDivided(queue.subList(first, end), programmes)) {
        end--;
      }
      RunCommand.Entry last = queue.get(end - 1);
      String name = named(queue.subList(first, end), programmes).orElse(last.programme());
      joined.add(new RunCommand.Entry(name, last.from(), last.until(), last.rounds()));
      first = end;
    }
    return joined;
  }

  private static boolean isDivided(List<RunCommand.Entry> pieces, List<Programme> programmes) {
    return named(pieces, programmes).isPresent()
        && !pieces.stream().allMatch(piece -> named(List.of(piece), programmes).isPresent());
  }

  private static Optional<String> named(List<RunCommand.Entry> pieces, List<Programme> programmes) {
    String typed =
        pieces.stream().map(RunCommand.Entry::programme).collect(Collectors.joining(","));
    return Names.matching(programmes, Programme::name, typed).stream()
        .findFirst()
        .map(Programme::name);
  }
}
