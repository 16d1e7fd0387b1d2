package org.aptscope.core.mount.driver;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;

/**
 * Motion to come.
 *
 * @param topRate no less than both axes together turn in any second of it
 * @param poses the pose at each number of seconds from now, up to {@code seconds}
 * @param alternatives the same motion from other places where an uncertain mount may be
 */
public record MountPath(
    double seconds, Angle topRate, DoubleFunction<Pose> poses, List<MountPath> alternatives) {
  public MountPath(double seconds, Angle topRate, DoubleFunction<Pose> poses) {
    this(seconds, topRate, poses, List.of());
  }

  /** This path and its alternatives, all of which must keep to the limits. */
  public List<MountPath> withAlternatives() {
    return Stream.concat(Stream.of(this), alternatives.stream()).toList();
  }

  public Pose at(double secondsFromNow) {
    return poses.apply(secondsFromNow);
  }

  /** Poses at equal intervals, from the start to the end. */
  public Stream<Pose> samples(int intervals) {
    return IntStream.rangeClosed(0, intervals).mapToObj(i -> at(seconds * i / intervals));
  }

  public Pose end() {
    return at(seconds);
  }
}
