package org.aptscope.drivers.apt.stepper;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.PositionUncertainty;
import org.aptscope.core.mount.store.StateFile;
import org.jspecify.annotations.Nullable;

/**
 * What the mount was doing at some moment, written down before the board was told to do it. It
 * bounds where the axes can be after a crash, whether the board lost its power or went on alone.
 *
 * @param margin in radians, for small moves that are made without a new checkpoint
 * @param earlier how uncertain the counts were already
 * @param time null if the host's clock was in doubt
 */
record Checkpoint(
    List<AxisMotion> axes, double margin, PositionUncertainty earlier, @Nullable Instant time) {
  /** While the mount tracks, a checkpoint is replaced at this age. */
  static final double LIFE_SECONDS = 30;

  /** The same, for a move that it does not cover to the end. */
  static final double LIFE_IN_A_SLEW_SECONDS = 1;

  // The soft limits end tracking within an hour of the host's last word.
  private static final double LONGEST_TRACKING_SECONDS = 3600 + LIFE_SECONDS;
  // For the board's clock, and for changes of rate that are made without a new checkpoint.
  private static final double RATE_MARGIN = 0.02;
  // The port is opened, which resets the board, some seconds before the first frame.
  private static final double OPENING_SECONDS = 8;
  private static final int MOVE_POINTS = 40;
  private static final int MOST_TRAILS = 24;

  Axes counts() {
    return each(AxisMotion::count);
  }

  private Axes each(ToDoubleFunction<AxisMotion> value) {
    return new Axes(value.applyAsDouble(axes.get(0)), value.applyAsDouble(axes.get(1)));
  }

  /** Whether the mount was at rest, at a position that was trusted. */
  boolean isExact() {
    return margin == 0 && earlier.equals(PositionUncertainty.NONE);
  }

  boolean isTracking() {
    return each(AxisMotion::rate).largest() > 0;
  }

  boolean coversItsMoves() {
    return axes.stream().allMatch(AxisMotion::canArrive);
  }

  private boolean hasLongMove() {
    return each(AxisMotion::left).largest() > margin;
  }

  private double slack(double seconds) {
    return margin + RATE_MARGIN * each(AxisMotion::rate).largest() * seconds;
  }

  private Axes low(double seconds) {
    return earlier
        .low()
        .plus(each(axis -> axis.back() + Math.min(0, axis.rate() * seconds) - slack(seconds)));
  }

  private Axes high(double seconds) {
    return earlier
        .high()
        .plus(each(axis -> axis.ahead() + Math.max(0, axis.rate() * seconds) + slack(seconds)));
  }

  /** Whether it still describes a motion, which has no margin of its own, so much later. */
  boolean covers(Checkpoint now, double seconds) {
    Axes rates = each(AxisMotion::rate);
    Axes moved = now.counts().minus(counts());
    Axes below = moved.plus(now.low(0)).minus(low(seconds));
    Axes above = high(seconds).minus(moved.plus(now.high(0)));
    Axes strayed =
        moved
            .plus(now.each(AxisMotion::left))
            .plus(now.earlier.low().minus(earlier.low()))
            .minus(each(AxisMotion::left).plus(rates.times(seconds)));
    return Math.min(below.primary(), below.secondary()) >= 0
        && Math.min(above.primary(), above.secondary()) >= 0
        && now.each(AxisMotion::rate).minus(rates).largest() <= RATE_MARGIN / 2 * rates.largest()
        && (hasLongMove() ? now.each(AxisMotion::left).largest() > 0 : strayed.largest() <= margin);
  }

  /** Where the axes may be, if the board was stopped so long after; infinite if that is unknown. */
  PositionUncertainty after(double elapsedSeconds) {
    double seconds = Math.min(elapsedSeconds + OPENING_SECONDS, LONGEST_TRACKING_SECONDS);
    List<List<Axes>> trails = new ArrayList<>();
    boolean arrives = coversItsMoves();
    if (arrives) {
      // The board went on until its port was opened again; or it stopped with the host.
      trails.add(tracking(Math.min(elapsedSeconds, seconds), seconds - 2 * OPENING_SECONDS));
      trails.add(tracking(0, Math.min(seconds, LIFE_SECONDS)));
    }
    if (hasLongMove()) {
      double lasts = arrives ? each(AxisMotion::secondsLeft).largest() : LIFE_IN_A_SLEW_SECONDS;
      trails.add(moving(lasts, (axis, at) -> axis.brakedBy(at + AxisMotion.SILENCE_SECONDS)));
      trails.add(moving(lasts, AxisMotion::cutAfter));
    }
    if (arrives || !hasLongMove()) {
      // It stopped at some time between, at a soft limit or when the power was switched off.
      trails.add(tracking(seconds, 0));
    }
    return new PositionUncertainty(low(seconds), high(seconds), withEarlier(trails));
  }

  private List<Axes> tracking(double from, double to) {
    return DoubleStream.of(from, Math.max(0, to))
        .mapToObj(seconds -> each(axis -> axis.tracked(seconds)))
        .toList();
  }

  private List<Axes> moving(double lasts, ToDoubleBiFunction<AxisMotion, Double> place) {

    return IntStream.rangeClosed(0, MOVE_POINTS)
        .mapToObj(i -> each(axis -> place.applyAsDouble(axis, lasts * i / MOVE_POINTS)))
        .toList();
  }

  /** After a second crash: the older trails from the start of each new one, and the reverse. */
  private List<List<Axes>> withEarlier(List<List<Axes>> own) {
    Stream<List<Axes>> older =
        own.stream()
            .limit(2)
            .flatMap(trail -> earlier.trails().stream().map(old -> moved(old, trail.get(0))));
    Stream<List<Axes>> newer =
        earlier.trails().stream()
            .limit(2)
            .flatMap(old -> own.stream().map(trail -> moved(trail, old.get(0))));
    return Stream.concat(newer, older).distinct().limit(MOST_TRAILS).toList();
  }

  private static List<Axes> moved(List<Axes> trail, Axes by) {
    return trail.stream().map(by::plus).distinct().toList();
  }

  Map<String, double[]> stored() {
    Map<String, double[]> values = new HashMap<>();
    values.put("axis.0", axes.get(0).toArray());
    values.put("axis.1", axes.get(1).toArray());
    values.put("margin", new double[] {margin});
    values.put("box", numbers(List.of(earlier.low(), earlier.high())));
    for (int i = 0; i < earlier.trails().size(); i++) {
      List<Axes> trail = earlier.trails().get(i);
      values.put("points." + i, new double[] {trail.size()});
      values.put("trail." + i, numbers(trail));
    }
    if (time != null) {
      values.put("time", new double[] {(double) time.toEpochMilli()});
    }
    return values;
  }

  private static double[] numbers(List<Axes> points) {
    return points.stream()
        .flatMapToDouble(point -> DoubleStream.of(point.primary(), point.secondary()))
        .toArray();
  }

  static Checkpoint read(StateFile.Values values) {
    List<Axes> box = points(values, "box", 2);
    List<List<Axes>> trails = new ArrayList<>();
    for (int i = 0; i == 0 || (i < MOST_TRAILS && values.has("trail." + i)); i++) {
      double count = values.within("points." + i, 1, MOVE_POINTS + 1)[0];
      trails.add(points(values, "trail." + i, (int) Math.max(1, count)));
    }
    double margin = values.within("margin", 1, 1)[0];
    Axes sides = box.get(1).minus(box.get(0));
    if (margin < 0 || sides.primary() < 0 || sides.secondary() < 0) {
      throw new IllegalArgumentException("its margin or its box is out of range");
    }
    return new Checkpoint(
        List.of(AxisMotion.read(values, "axis.0"), AxisMotion.read(values, "axis.1")),
        margin,
        new PositionUncertainty(box.get(0), box.get(1), trails),
        values.has("time") ? Instant.ofEpochMilli((long) values.get("time", 1)[0]) : null);
  }

  private static List<Axes> points(StateFile.Values values, String name, int count) {
    double[] numbers = values.within(name, 2 * count, 1);
    return IntStream.range(0, count)
        .mapToObj(i -> new Axes(numbers[2 * i], numbers[2 * i + 1]))
        .toList();
  }
}
