package org.aptscope.core.handbox;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.aptscope.astro.Angle;
import org.aptscope.core.Snapshot;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.settings.Scope;
import org.jspecify.annotations.Nullable;

/** Moves the telescope while a direction key is held. CENTRE centres the star by its counts. */
final class JogScreen implements Screen {
  // Renewed on every turn, so it runs out only if the host itself stalls.
  private static final Duration LEASE = Duration.ofSeconds(1);

  private final ScreenStack screens;
  private final String title;
  private final @Nullable Double magnitude;
  private final Runnable selected;
  private final Map<Axis, Direction> jogs = new EnumMap<>(Axis.class);
  private long renewedAt;

  JogScreen(ScreenStack screens, String title, @Nullable Double magnitude, Runnable selected) {
    this.screens = screens;
    this.title = title;
    this.magnitude = magnitude;
    this.selected = selected;
  }

  @Override
  public Display display() {
    Snapshot now = screens.snapshot();
    boolean busy =
        (now.run().isActive() && now.run().prompt() == null)
            || now.mount().motion() == MountState.Motion.SLEWING;
    return new Display(
        title,
        busy ? "Moving..." : screens.speed().name().charAt(0) + " ←↑↓→ " + CountsScreen.rate(now));
  }

  @Override
  public void press(Key key) {
    key.direction().ifPresent(this::jog);
    switch (key) {
      case FAST, MEDIUM, SLOW -> List.copyOf(jogs.values()).forEach(this::jog);
      case CENTRE -> screens.submit(new Task.Centre(magnitude));
      case SELECT -> selected.run();
      default -> {}
    }
  }

  private void jog(Direction direction) {
    Scope scope = screens.context().scope();
    double steps =
        switch (screens.speed()) {
          case FAST -> scope.fastStepsPerSecond();
          case MEDIUM -> scope.mediumStepsPerSecond();
          default -> scope.slowStepsPerSecond();
        };
    Angle rate = (direction.axis() == Axis.PRIMARY ? scope.raStep() : scope.decStep()).times(steps);
    jogs.put(direction.axis(), direction);
    screens.submit(
        new MountCommand.Jog(
            direction,
            Collections.min(List.of(rate, screens.snapshot().mount().capabilities().topRate())),
            LEASE));
  }

  @Override
  public void release(Key key) {
    key.direction()
        .filter(direction -> jogs.remove(direction.axis(), direction))
        .ifPresent(direction -> screens.submit(new MountCommand.EndJog(direction.axis())));
  }

  @Override
  public void tick() {
    long now = screens.context().clock().nanos();
    if (!jogs.isEmpty() && Math.abs(now - renewedAt) > LEASE.toNanos() / 4) {
      renewedAt = now;
      screens.submit(new MountCommand.KeepJogging(LEASE));
    }
  }

  @Override
  public void hide() {
    jogs.keySet().forEach(axis -> screens.submit(new MountCommand.EndJog(axis)));
    jogs.clear();
  }
}
