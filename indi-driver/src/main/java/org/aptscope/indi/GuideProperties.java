package org.aptscope.indi;

import static org.aptscope.indi.PropertyMember.number;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;

/** The mount's guider properties. */
final class GuideProperties {
  private static final String GROUP = "Guide";

  private GuideProperties() {}

  static List<IndiProperty> properties(Capabilities can) {
    if (!can.has(Feature.GUIDE)) {
      return List.of();
    }
    return List.of(
        pulses("NS", "Guide north, south", Direction.NORTH, Direction.SOUTH),
        pulses("WE", "Guide west, east", Direction.WEST, Direction.EAST),
        rate(can));
  }

  private static IndiProperty pulses(
      String suffix, String label, Direction first, Direction second) {
    return IndiProperty.numbers(
            "TELESCOPE_TIMED_GUIDE_" + suffix, label, GROUP, length(first), length(second))
        // Always zero, because KStars sends its copy of the opposite length with each pulse.
        .shows(
            now ->
                PropertyValue.of(
                    PropertyState.busyIf(now.mount().guiding().get(first.axis())), 0, 0))
        .takes(request -> pulse(request, first, second));
  }

  private static PropertyMember length(Direction direction) {
    String name = direction.name();
    return number(
        "TIMED_GUIDE_" + name.charAt(0),
        name.toLowerCase(Locale.ROOT) + " (ms)",
        "%.0f",
        0,
        60_000);
  }

  private static CompletableFuture<WriteResult> pulse(
      PropertyWrite request, Direction first, Direction second) {
    long one = Math.round(request.number(0));
    long other = Math.round(request.number(1));
    if (one > 0 && other > 0) {
      throw request.invalid("a pulse goes one way, so the other length must be 0");
    }
    return one + other == 0
        ? WriteResult.plain()
        : request.submit(
            PropertyState.BUSY,
            new MountCommand.Guide(one > 0 ? first : second, Duration.ofMillis(one + other), null));
  }

  private static IndiProperty rate(Capabilities can) {
    IndiProperty rate =
        IndiProperty.numbers(
                "GUIDE_RATE",
                "Guide rate",
                GROUP,
                number("GUIDE_RATE_WE", "West, east (x sidereal)", "%g", 0, 1),
                number("GUIDE_RATE_NS", "North, south (x sidereal)", "%g", 0, 1))
            .shows(
                now ->
                    PropertyValue.of(
                        PropertyState.OK,
                        now.mount().guideRates().primary(),
                        now.mount().guideRates().secondary()));
    return can.has(Feature.SET_GUIDE_RATE)
        ? rate.takes(
            request ->
                request.submit(
                    new MountCommand.SetGuideRate(Axis.PRIMARY, request.number(0)),
                    new MountCommand.SetGuideRate(Axis.SECONDARY, request.number(1))))
        : rate;
  }
}
