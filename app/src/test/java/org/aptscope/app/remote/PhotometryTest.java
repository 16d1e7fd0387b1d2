package org.aptscope.app.remote;

import static org.aptscope.app.remote.Bridges.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.aptscope.app.remote.Bridges.BackEnd;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.TangentOffset;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.settings.Settings;
import org.aptscope.simulator.Truth;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Searches and runs through each protocol, on a mount with pointing errors and backlash. */
class PhotometryTest {
  private static final Settings WARM = Settings.DEFAULTS.with(PmtSettings.WARM_UP, 0);

  @TempDir Path folder;

  private static Map<String, Double> figures(Outcome outcome) {
    assertThat(outcome).isInstanceOf(Outcome.Done.class);
    return ((Outcome.Done) outcome).figures();
  }

  @ParameterizedTest
  @EnumSource(names = {"NEXSTAR", "ALPACA"})
  void aStarThatTheMountMissesIsFoundCentredAndMeasured(BackEnd backEnd) throws IOException {
    try (Bridges bridges = new Bridges(folder, backEnd, "clear", 50, Bridges.EVENING, WARM)) {
      Truth sky = bridges.near.truth();
      FieldObject listed = new Programmes(bridges.near.context().home()).get("RZ Cas").comparison();
      bridges.perform(new MountCommand.Goto(new MountTarget.Catalogue(listed.position())));
      // A careless sync at the mount itself, on top of its mechanics' own errors.
      IcrsPosition wrong =
          listed
              .position()
              .plus(new TangentOffset(Angle.ofArcseconds(70), Angle.ofArcseconds(-60)));
      bridges.far.perform(new MountCommand.Sync(new MountTarget.Catalogue(wrong), false));
      bridges.perform(new MountCommand.Goto(new MountTarget.Catalogue(listed.position())));
      bridges.perform(new PmtCommand.Power(true));
      assertThat(bridges.missArcseconds(listed.position()))
          .as("outside the pinhole")
          .isGreaterThan(40);

      figures(bridges.near.submit(new Task.Search(listed.magnitude())));
      assertThat(bridges.missArcseconds(listed.position())).isLessThan(10);

      Instant now = sky.now().time();
      double expected =
          sky.starRate(sky.star(listed.name()), 3, now) + sky.skyRate(listed.position(), 3, now);
      assertThat(
              figures(bridges.near.submit(new Task.Measure(Duration.ofSeconds(5), 2)))
                  .get("counts_per_s"))
          .isCloseTo(expected, within(0.05 * expected));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NEXSTAR", "ALPACA"})
  void aRunPausesWhileTheMountIsSilentAndFinishesItsRoundWhenItReturns(BackEnd backEnd)
      throws IOException {
    try (Bridges bridges = new Bridges(folder, backEnd, "ideal", 50, Bridges.EVENING, WARM)) {
      Rig near = bridges.near;
      List<RunEvent.Point> points = new CopyOnWriteArrayList<>();
      near.context()
          .events()
          .subscribe(
              event -> {
                if (event instanceof RunEvent.Point point) {
                  points.add(point);
                }
              });
      near.submit(RunCommand.Start.of("RZ Cas"));
      eventually(() -> near.snapshot().run().phase() == Phase.COUNTING);

      bridges.unplug();
      eventually(() -> near.snapshot().run().phase() == Phase.PAUSED);
      assertThat(near.snapshot().run().detail())
          .contains("the mount does not answer", "will go on by itself");
      assertThat(bridges.log()).contains(bridges.url() + " has stopped answering");

      points.clear();
      bridges.plugIn();
      eventually(() -> points.stream().anyMatch(point -> point.flags().isEmpty()));
      RunEvent.Point point = points.get(points.size() - 1);
      Truth sky = near.truth();
      assertThat(point.magnitude())
          .isCloseTo(
              sky.magnitude(sky.star("RZ Cas"), point.time())
                  - sky.magnitude(sky.star("HD 16393"), point.time()),
              within(0.05));
    }
  }
}
