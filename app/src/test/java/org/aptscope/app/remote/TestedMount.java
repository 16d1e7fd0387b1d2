package org.aptscope.app.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Command;
import org.aptscope.core.Event;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.PierSide;
import org.aptscope.testbed.Rig;

/** A bridge, and an independent view of the mount that it drives. */
interface TestedMount extends AutoCloseable {
  /**
   * What the mount itself is doing.
   *
   * @param believed where it takes itself to point
   * @param sent whether it has had a goto
   */
  record Actual(
      IcrsPosition believed,
      PierSide side,
      boolean moving,
      boolean tracking,
      boolean parked,
      boolean sent) {}

  /** The bridge under test. */
  Rig near();

  Actual actual();

  /** Where the telescope really points. */
  IcrsPosition truth();

  /** How far it has turned from where it stood at first. */
  Angle fromStart();

  /** Does something once, as soon as the mount itself moves. */
  void whenMoving(Runnable action);

  default MountState mount() {
    return near().snapshot().mount();
  }

  /** Carries out a command, which must not end early. */
  default void perform(Command command) {
    near().perform(command);
    assertThat(mount().interrupted()).as(log()).isNull();
  }

  default double missArcseconds(IcrsPosition place) {
    return truth().separation(place).arcseconds();
  }

  default String log() {
    return near().context().events().recent().stream()
        .map(Event.Notice::text)
        .collect(Collectors.joining("\n"));
  }

  @Override
  void close();
}
