package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.aptscope.core.Command;
import org.aptscope.core.Event;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.Strategy;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;

/** A rig, and all that it has told of. */
final class RecordedRig implements AutoCloseable {
  static final String STAR = "RZ Cas";

  final Rig rig;
  final List<RunState> states = new ArrayList<>();
  final List<Double> misses = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();

  RecordedRig(RigBuilder builder) throws IOException {
    rig = builder.open();
    rig.context().events().subscribe(this::follow);
  }

  private void follow(Event event) {
    if (event instanceof Event.Updated updated) {
      RunState state = updated.snapshot().run();
      if (states.isEmpty() || !states.get(states.size() - 1).equals(state)) {
        states.add(state);
      }
      return;
    }
    if (event instanceof RunEvent.Centred centred) {
      misses.add(rig.truth().pointing().separation(centred.position()).arcseconds());
    }
    events.add(event);
  }

  static RunCommand.Start rounds(int rounds) {
    return rounds(rounds, Strategy.ADAPTIVE);
  }

  static RunCommand.Start rounds(int rounds, Strategy strategy) {
    return new RunCommand.Start(
        List.of(new RunCommand.Entry(STAR, null, null, rounds)), null, strategy, null);
  }

  static RunCommand.Start queue(RunCommand.Entry... entries) {
    return new RunCommand.Start(List.of(entries), null, null, null);
  }

  /** Returns when the run has ended or paused. */
  void perform(Command command) {
    rig.perform(command);
  }

  /** Queues a command from inside a run. */
  void send(Command command) {
    rig.loop().submit(Rig.CALLER, command);
  }

  void awaitEnd() {
    assertThat(rig.until(() -> state().phase() == Phase.IDLE, Duration.ofHours(1)))
        .as(state().detail())
        .isTrue();
  }

  /** Acts once, part of the way through the first reading after so many are stored. */
  void whileCounting(int stored, Runnable action) {
    rig.when(
        () -> state().phase() == Phase.COUNTING && stored().size() >= stored,
        () -> rig.after(Duration.ofSeconds(15), action));
  }

  RunState state() {
    return rig.snapshot().run();
  }

  Instant now() {
    return rig.context().clock().now();
  }

  <T> List<T> all(Class<T> kind) {
    return events.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  List<RunEvent.Stored> stored() {
    return all(RunEvent.Stored.class);
  }

  String log() {
    return all(Event.Notice.class).stream()
        .map(Event.Notice::text)
        .collect(Collectors.joining("\n"));
  }

  List<String> details(Phase phase) {
    return states.stream().filter(state -> state.phase() == phase).map(RunState::detail).toList();
  }

  List<Row> measurements() {
    return Table.read(
        new DataFolder(rig.context().home().folder()).measurements(STAR),
        Columns.of("var_jd").optional("var_counts", "filter", "flags", "var_n").further());
  }

  List<String> flags() {
    return measurements().stream().map(row -> row.text("flags", "")).toList();
  }

  void assertEndedSafely(int rounds) {
    assertThat(state().phase()).as(log()).isEqualTo(Phase.IDLE);
    assertThat(state().rounds()).as(log()).isEqualTo(rounds);
    assertSafe();
  }

  void assertSafe() {
    assertThat(rig.truth().now().volts()).isZero();
    assertThat(rig.snapshot().mount().parked()).as(log()).isTrue();
  }

  @Override
  public void close() {
    rig.close();
  }
}
