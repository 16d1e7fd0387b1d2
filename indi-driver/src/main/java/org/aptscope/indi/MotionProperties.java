package org.aptscope.indi;

import static org.aptscope.indi.PropertyMember.member;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Sky;
import org.aptscope.core.Observatory;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.wire.jog.JogRenewer;

/** The mount's direction buttons. A jog lasts only while the client that began it is there. */
final class MotionProperties {
  static final String GROUP = "Motion Control";

  private static final Duration LEASE = Duration.ofSeconds(2);

  /** A multiple of the sidereal rate, but no more than a share of the mount's top rate. */
  private record Speed(String name, String label, double sidereal, double share) {
    Angle on(Capabilities can) {
      return Collections.min(
          List.of(Sky.SIDEREAL_RATE.times(sidereal), can.topRate().times(share)));
    }
  }

  // Stellarium takes it that there are four.
  private static final List<Speed> SPEEDS =
      List.of(
          new Speed("SLEW_GUIDE", "Guide", 1, 0.125),
          new Speed("SLEW_CENTERING", "Centre", 8, 0.25),
          new Speed("SLEW_FIND", "Find", 64, 0.5),
          new Speed("SLEW_MAX", "Max", Double.POSITIVE_INFINITY, 1));

  private static final Speed USUAL_SPEED = SPEEDS.get(1);

  private final JogRenewer<IndiSession> jogs;
  private final Duration longestJog;
  private Speed speed = USUAL_SPEED;

  MotionProperties(Observatory observatory) {
    jogs = new JogRenewer<>(observatory, LEASE, IndiSession::caller);
    longestJog = Duration.ofSeconds(observatory.context().settings().get(IndiServer.LONGEST_JOG));
  }

  List<IndiProperty> properties(Capabilities can) {
    if (!can.has(Feature.JOG)) {
      return List.of();
    }
    return List.of(
        motion("NS", "North, south", Direction.NORTH, Direction.SOUTH),
        motion("WE", "West, east", Direction.WEST, Direction.EAST),
        new IndiProperty(
                PropertyDefinition.Kind.ONE_OF_MANY,
                "TELESCOPE_SLEW_RATE",
                "Button speed",
                GROUP,
                SPEEDS.stream().map(each -> member(each.name, each.label)).toList())
            .shows(now -> PropertyValue.of(PropertyState.OK, speed.name))
            .takes(this::chooseSpeed));
  }

  /** A jog that is under way keeps its speed. */
  IndiOption speedOption() {
    return new IndiOption(
        "TELESCOPE_SLEW_RATE", USUAL_SPEED.name, () -> speed.name, this::setSpeed);
  }

  private CompletableFuture<WriteResult> chooseSpeed(PropertyWrite request) {
    setSpeed(request.chosen());
    return WriteResult.plain();
  }

  private void setSpeed(String name) {
    speed = SPEEDS.stream().filter(each -> each.name.equals(name)).findAny().orElse(speed);
  }

  private IndiProperty motion(String suffix, String label, Direction first, Direction second) {
    Axis axis = first.axis();
    return IndiProperty.buttons(
            "TELESCOPE_MOTION_" + suffix, label, GROUP, button(first), button(second))
        .shows(
            now -> {
              double rate = now.mount().jogRates().get(axis).radians();
              return rate == 0
                  ? PropertyValue.of(PropertyState.IDLE)
                  : PropertyValue.of(PropertyState.BUSY, "MOTION_" + Direction.of(axis, rate));
            })
        .takes(
            request ->
                request.chosen().isEmpty()
                    ? request.submit(new MountCommand.EndJog(axis))
                    : jog(request, request.chosen().endsWith(first.name()) ? first : second));
  }

  private static PropertyMember button(Direction direction) {
    String name = direction.name();
    return member("MOTION_" + name, name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT));
  }

  private CompletableFuture<WriteResult> jog(PropertyWrite request, Direction direction) {
    Angle rate = speed.on(request.now().mount().capabilities());
    return request
        .submit(jogs.command(direction, rate))
        .thenApplyAsync(
            answer -> {
              if (answer.state() != PropertyState.ALERT) {
                jogs.started(request.client(), direction);
              }
              return answer;
            },
            request.client().loop());
  }

  /** Keeps the jogs of the clients that are still there going; the rest run out by themselves. */
  void renew() {
    jogs.renew(jog -> jogs.isYoungerThan(jog, longestJog) && jog.client().isPresent());
  }
}
