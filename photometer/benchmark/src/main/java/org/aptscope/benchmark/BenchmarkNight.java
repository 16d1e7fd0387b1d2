package org.aptscope.benchmark;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Reducer;
import org.aptscope.reduction.minimum.Minimum;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.ScratchFolder;
import org.aptscope.testbed.night.EclipseNight;
import org.aptscope.testbed.night.Residuals;
import org.aptscope.testbed.night.SimulatedRun;

/** What is kept of one simulated night, judged by the simulator's truth. */
record BenchmarkNight(SimulatedRun run, LightCurve curve, Residuals residuals, double trueMinimum) {
  /** Opens the rig from a builder that starts it so that an eclipse falls in the middle. */
  interface RigOpener {
    Rig open(RigBuilder builder, Home home, Programme programme) throws IOException;
  }

  /**
   * Observes a programme in a home of its own. Empty if nothing was measured.
   *
   * @param reduction changes the reducer from that of the home
   */
  static Optional<BenchmarkNight> observe(
      BenchmarkOptions options,
      Function<Programmes, Programme> choice,
      Duration length,
      Strategy strategy,
      RigOpener opener,
      UnaryOperator<Reducer> reduction)
      throws IOException {
    try (ScratchFolder scratch = options.scratchFolder()) {
      Home home = Home.open(scratch.folder());
      Programmes programmes = new Programmes(home);
      Programme programme = choice.apply(programmes);
      programmes.save(programme);
      RigBuilder builder =
          Rig.in(home.folder())
              .start(EclipseNight.start(programme, Location.read(home).site(), length));
      try (Rig rig = opener.open(builder, home, programme)) {
        SimulatedRun run = SimulatedRun.observe(rig, programme, length, strategy);
        if (run.rounds() == 0) {
          return Optional.empty();
        }
        LightCurve curve =
            reduction
                .apply(rig.context().reducer())
                .read(new DataFolder(home.folder()).measurements(programme.name()))
                .get(0);
        // The simulator reads its stars from the scratch folder, so the truth is taken before that
        // is deleted.
        return Optional.of(
            new BenchmarkNight(
                run, curve, run.residuals(curve), run.trueMinimum(curve.points().get(0).hjd())));
      }
    }
  }

  /** Each seed takes the next of the built-in programmes. */
  static Function<Programmes, Programme> inTurn(int seed) {
    return programmes -> programmes.all().get(seed % programmes.all().size());
  }

  /** How many stated errors the measured minimum is from the true one; empty if there is none. */
  OptionalDouble minimumSigmas() {
    return Minimum.find(curve).stream()
        .mapToDouble(minimum -> Math.abs(minimum.hjd() - trueMinimum) / minimum.error())
        .findFirst();
  }

  String describe() {
    return String.format(
        Locale.ROOT,
        "%s, %d of %d rounds good, acquisition %.1f s, miss %.1f, scatter %.4f of %.4f stated, bias %+.4f, minimum %.1f errors out",
        curve.variable().name(),
        curve.good().size(),
        curve.points().size(),
        run.acquisitionSeconds().mean(),
        run.missArcseconds().quantile(0.95),
        residuals.errors().rootMeanSquare(),
        residuals.stated().rootMeanSquare(),
        residuals.bias(),
        minimumSigmas().orElse(Double.NaN));
  }
}
