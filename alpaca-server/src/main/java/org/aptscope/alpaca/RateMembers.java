package org.aptscope.alpaca;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.aptscope.alpaca.AscomException.Code;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Sky;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.TrackingMode;

/** The Telescope's members that move the mount at a rate: tracking, MoveAxis and guiding. */
final class RateMembers {
  private static final Parameter<Integer> AXIS = Parameter.integer("Axis");
  private static final Parameter<Double> RATE = Parameter.number("Rate");
  private static final Parameter<Integer> DIRECTION = Parameter.integer("Direction");
  private static final Parameter<Integer> DURATION = Parameter.integer("Duration");
  private static final int TERTIARY = 2;

  // Each in the order of ASCOM's numbers.
  private static final List<TrackingMode> MODES =
      List.of(TrackingMode.SIDEREAL, TrackingMode.LUNAR, TrackingMode.SOLAR, TrackingMode.KING);
  private static final List<Direction> DIRECTIONS =
      List.of(Direction.NORTH, Direction.SOUTH, Direction.EAST, Direction.WEST);

  private RateMembers() {}

  static void addTo(AlpacaDevice device, TrackingRequest tracking) {
    device.bool("Tracking", call -> tracking.isOn(call.mount())).inState();
    device
        .write(Parameter.bool("Tracking"), (call, on) -> tracking.set(call, call.get(on)))
        .needing(Feature.SET_TRACKING);
    device.list("TrackingRates", RateMembers::trackingRates);
    device.integer("TrackingRate", call -> MODES.indexOf(call.mount().trackingMode()));
    device.write(Parameter.integer("TrackingRate"), RateMembers::setTrackingRate);
    // Seconds of right ascension a sidereal second come to a multiple of the sidereal rate.
    offset(device, "RightAscensionRate", Axis.PRIMARY, Sky.SIDEREAL_RATE);
    offset(device, "DeclinationRate", Axis.SECONDARY, Angle.ofArcseconds(1));

    device.bool("CanMoveAxis", RateMembers::canMove).taking(AXIS);
    device
        .list(
            "AxisRates",
            call ->
                canMove(call)
                    ? List.of(AlpacaJson.object("Minimum", 0.0, "Maximum", topRate(call)))
                    : List.of())
        .taking(AXIS);
    device
        .put("MoveAxis", call -> moveAxis(call, tracking))
        .taking(AXIS, RATE)
        .needing(Feature.JOG)
        .unparked();

    device
        .bool(
            "IsPulseGuiding",
            call -> call.mount().guiding().primary() || call.mount().guiding().secondary())
        .needing(Feature.GUIDE)
        .inState();
    device
        .put("PulseGuide", RateMembers::pulse)
        .taking(DIRECTION, DURATION)
        .needing(Feature.GUIDE)
        .unparked();
    guideRate(device, "GuideRateRightAscension", Axis.PRIMARY);
    guideRate(device, "GuideRateDeclination", Axis.SECONDARY);
  }

  private static List<Integer> trackingRates(AlpacaCall call) {
    return IntStream.range(0, MODES.size())
        .filter(rate -> rate == 0 || call.can().trackingModes().contains(MODES.get(rate)))
        .boxed()
        .toList();
  }

  private static CompletableFuture<?> setTrackingRate(
      AlpacaCall call, Parameter<Integer> parameter) {
    int rate = call.get(parameter);
    if (!trackingRates(call).contains(rate)) {
      throw Code.INVALID_VALUE.because(
          "TrackingRate " + rate + " is not one of " + trackingRates(call));
    }
    // N.I.N.A. writes the rate that is in force, which must not clear the rate offsets.
    return MODES.get(rate) == call.mount().trackingMode()
        ? AlpacaCall.done()
        : call.submit(new MountCommand.SetTrackingMode(MODES.get(rate)));
  }

  private static void offset(AlpacaDevice device, String name, Axis axis, Angle unit) {
    WrittenNumber<Angle> offset =
        new WrittenNumber<>(unit::times, angle -> angle.radians() / unit.radians());
    device.number(name, call -> offset.read(call.mount().rateOffsets().get(axis)));
    device
        .write(
            Parameter.number(name),
            (call, rate) -> {
              if (call.mount().trackingMode() != TrackingMode.SIDEREAL) {
                throw Code.INVALID_OPERATION.because(name + " needs the sidereal TrackingRate");
              }
              return offset.write(
                  call.get(rate),
                  angle -> call.submit(new MountCommand.SetRateOffset(axis, angle)));
            })
        .needing(Feature.RATE_OFFSETS);
  }

  private static boolean canMove(AlpacaCall call) {
    return call.get(AXIS, 0, TERTIARY) != TERTIARY && call.can().has(Feature.JOG);
  }

  private static double topRate(AlpacaCall call) {
    return WrittenNumber.rounded(call.can().topRate().degrees());
  }

  private static CompletableFuture<?> moveAxis(AlpacaCall call, TrackingRequest tracking) {
    if (!canMove(call)) {
      throw Code.NOT_IMPLEMENTED.because("the mount has no third axis");
    }
    Axis axis = call.get(AXIS) == 0 ? Axis.PRIMARY : Axis.SECONDARY;
    double rate = call.get(RATE, -topRate(call), topRate(call));
    if (rate == 0) {
      return call.submit(new MountCommand.EndJog(axis));
    }
    Angle size = Collections.min(List.of(Angle.ofDegrees(Math.abs(rate)), call.can().topRate()));
    return tracking.after(call, call.client().jog(call, Direction.of(axis, rate), size));
  }

  private static CompletableFuture<?> pulse(AlpacaCall call) {
    Direction direction = DIRECTIONS.get(call.get(DIRECTION, 0, DIRECTIONS.size() - 1));
    int millis = call.get(DURATION, 0, Integer.MAX_VALUE);
    return millis == 0
        ? AlpacaCall.done()
        : call.submit(new MountCommand.Guide(direction, Duration.ofMillis(millis), null));
  }

  private static void guideRate(AlpacaDevice device, String name, Axis axis) {
    double sidereal = Sky.SIDEREAL_RATE.degrees();
    WrittenNumber<Double> fraction =
        new WrittenNumber<>(degrees -> degrees / sidereal, times -> times * sidereal);
    device.number(name, call -> fraction.read(call.mount().guideRates().get(axis)));
    device
        .write(
            Parameter.number(name),
            (call, rate) ->
                fraction.write(
                    call.get(rate, 0, 1),
                    times -> call.submit(new MountCommand.SetGuideRate(axis, times))))
        .needing(Feature.SET_GUIDE_RATE);
  }
}
