package org.aptscope.lx200.nexstar;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Sky;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.lx200.port.CommandProtocol;
import org.aptscope.lx200.port.EmulatorClient;
import org.aptscope.lx200.port.EmulatorPort;
import org.aptscope.wire.nexstar.MotorCommand;
import org.aptscope.wire.nexstar.NexStarBytes;
import org.aptscope.wire.nexstar.PassThrough;

/** The devices behind a NexStar's pass-through: two motors, and a clock that cannot be set. */
final class NexStarMotors {
  private static final List<Angle> FIXED_RATES =
      List.of(
          Angle.ZERO,
          Sky.SIDEREAL_RATE.times(0.5),
          Sky.SIDEREAL_RATE,
          Sky.SIDEREAL_RATE.times(4),
          Sky.SIDEREAL_RATE.times(8),
          Sky.SIDEREAL_RATE.times(16),
          Sky.SIDEREAL_RATE.times(64),
          Angle.ofDegrees(0.5),
          Angle.ofDegrees(2),
          Angle.ofDegrees(4));
  private static final Map<Integer, TrackingMode> NAMED_RATES =
      Map.of(0xFFFF, TrackingMode.SIDEREAL, 0xFFFE, TrackingMode.SOLAR, 0xFFFD, TrackingMode.LUNAR);
  private static final int MOST_BACKLASH = 99;
  private static final int MOST_BINS = 0x100 - MotorCommand.PEC_FIRST_BIN_ADDRESS;

  private final EmulatorPort port;

  NexStarMotors(EmulatorPort port) {
    this.port = port;
  }

  /**
   * The reply's data: as many bytes as were asked for, or one more if nothing takes the message.
   */
  CompletableFuture<String> answer(EmulatorClient client, PassThrough message) {
    int length = message.replyBytes();
    if (message.device() == PassThrough.CLOCK && length == 0) {
      return CommandProtocol.NO_REPLY;
    }
    Axis axis = message.device() == PassThrough.PRIMARY_MOTOR ? Axis.PRIMARY : Axis.SECONDARY;
    boolean motor = axis == Axis.PRIMARY || message.device() == PassThrough.SECONDARY_MOTOR;
    Optional<MotorCommand> known =
        MotorCommand.of(message.id()).filter(verb -> motor && has(axis, verb));
    if (known.isEmpty()) {
      return completedFuture("\0".repeat(length + 1));
    }
    return carryOut(client, axis, known.get(), message)
        .thenApply(data -> (data + "\0".repeat(length)).substring(0, length));
  }

  private boolean has(Axis axis, MotorCommand verb) {
    return switch (verb) {
      case SET_BACKLASH_POSITIVE,
          SET_BACKLASH_NEGATIVE,
          GET_BACKLASH_POSITIVE,
          GET_BACKLASH_NEGATIVE ->
          port.has(Feature.BACKLASH);
      case PEC_SEEK_INDEX,
          PEC_IS_INDEXED,
          PEC_START_RECORDING,
          PEC_STOP_RECORDING,
          PEC_IS_RECORDED,
          PEC_PLAY,
          PEC_GET_BIN,
          PEC_READ,
          PEC_WRITE ->
          axis == Axis.PRIMARY && port.has(Feature.PERIODIC_ERROR);
      default -> true;
    };
  }

  private CompletableFuture<String> carryOut(
      EmulatorClient client, Axis axis, MotorCommand verb, PassThrough message) {
    int first = message.byteAt(0);
    int second = message.byteAt(1);
    Direction positive = direction(axis, 1);
    Direction negative = direction(axis, -1);
    PeriodicError table = port.mount().periodicError();
    return switch (verb) {
      // INDI sends guide pulses only to motors of 6.12 or later.
      case FIRMWARE -> completedFuture(NexStarBytes.of(port.has(Feature.GUIDE) ? 7 : 5, 11));
      case MOVE_POSITIVE -> moveFixed(client, positive, first);
      case MOVE_NEGATIVE -> moveFixed(client, negative, first);
      case RATE_POSITIVE -> moveVariable(client, positive, first << 8 | second);
      case RATE_NEGATIVE -> moveVariable(client, negative, first << 8 | second);
      case GUIDE -> guide(client, axis, (byte) first, second);
      case IS_GUIDING -> value(port.mount().guiding().get(axis) ? 1 : 0);
      case SET_GUIDE_RATE -> client.submit(new MountCommand.SetGuideRate(axis, first / 256.0), "");
      case GET_GUIDE_RATE ->
          value((int) Math.min(255, Math.round(port.mount().guideRates().get(axis) * 256)));
      case SET_BACKLASH_POSITIVE -> setBacklash(client, positive, first);
      case SET_BACKLASH_NEGATIVE -> setBacklash(client, negative, first);
      case GET_BACKLASH_POSITIVE -> backlash(positive);
      case GET_BACKLASH_NEGATIVE -> backlash(negative);
      // The worm's angle is always known from the step count, so there is no index to seek.
      case PEC_SEEK_INDEX -> CommandProtocol.NO_REPLY;
      case PEC_IS_INDEXED -> value(0xFF);
      case PEC_START_RECORDING -> correct(client, PeriodicError.Mode.RECORDING);
      case PEC_STOP_RECORDING -> end(client, PeriodicError.Mode.RECORDING);
      case PEC_IS_RECORDED -> value(table.mode() == PeriodicError.Mode.RECORDING ? 0 : 0xFF);
      case PEC_PLAY ->
          first == 0
              ? end(client, PeriodicError.Mode.PLAYING)
              : correct(client, PeriodicError.Mode.PLAYING);
      case PEC_GET_BIN -> value(table.bin());
      case PEC_READ -> value(read(table.arcseconds(), first));
      case PEC_WRITE ->
          client.submit(
              new MountCommand.LoadPeriodicError(
                  first - MotorCommand.PEC_FIRST_BIN_ADDRESS,
                  List.of((byte) second * MotorCommand.PEC_UNIT_ARCSECONDS)),
              "");
    };
  }

  private static CompletableFuture<String> value(int value) {
    return completedFuture(NexStarBytes.of(value));
  }

  private Direction direction(Axis axis, int sign) {
    boolean hourAngle =
        axis == Axis.PRIMARY && port.mount().capabilities().geometry() != Geometry.ALT_AZIMUTH;
    return Direction.of(axis, hourAngle ? -sign : sign);
  }

  private CompletableFuture<String> moveFixed(
      EmulatorClient client, Direction direction, int rate) {
    if (rate >= FIXED_RATES.size()) {
      client.warn("jog refused: its rate is " + rate + ", and rates go from 0 to 9");
      return CommandProtocol.NO_REPLY;
    }
    return move(client, direction, FIXED_RATES.get(rate));
  }

  private CompletableFuture<String> moveVariable(
      EmulatorClient client, Direction direction, int quarters) {
    TrackingMode mode = NAMED_RATES.get(quarters);
    if (mode == null) {
      return move(client, direction, Angle.ofArcseconds(quarters / 4.0));
    }
    return direction.axis() == Axis.PRIMARY
        ? client.submit(new MountCommand.SetTrackingMode(mode), "")
        : CommandProtocol.NO_REPLY;
  }

  private CompletableFuture<String> move(EmulatorClient client, Direction direction, Angle rate) {
    return rate.radians() == 0
        ? port.jogs().end(client, direction.axis()).thenApply(ended -> "")
        : port.jogs().start(client, direction, rate).thenApply(started -> "");
  }

  private CompletableFuture<String> guide(
      EmulatorClient client, Axis axis, int percent, int centiseconds) {
    if (percent == 0) {
      return CommandProtocol.NO_REPLY;
    }
    return client.submit(
        new MountCommand.Guide(
            direction(axis, percent),
            Duration.ofMillis(10L * centiseconds),
            Math.abs(percent) / 100.0),
        "");
  }

  private CompletableFuture<String> backlash(Direction direction) {
    return value(Math.min(MOST_BACKLASH, port.mount().backlash().getOrDefault(direction, 0)));
  }

  private static CompletableFuture<String> setBacklash(
      EmulatorClient client, Direction direction, int steps) {
    if (steps > MOST_BACKLASH) {
      client.warn("backlash refused: it is " + steps + ", and it goes from 0 to " + MOST_BACKLASH);
      return CommandProtocol.NO_REPLY;
    }
    return client.submit(new MountCommand.SetBacklash(direction, steps), "");
  }

  private static CompletableFuture<String> correct(EmulatorClient client, PeriodicError.Mode mode) {
    return client.submit(new MountCommand.SetPeriodicErrorMode(mode), "");
  }

  // Clients stop the recording after loading a table, which must not stop the playback.
  private CompletableFuture<String> end(EmulatorClient client, PeriodicError.Mode mode) {
    return port.mount().periodicError().mode() == mode
        ? correct(client, PeriodicError.Mode.OFF)
        : CommandProtocol.NO_REPLY;
  }

  private static int read(List<Double> bins, int address) {
    if (address == MotorCommand.PEC_COUNT_ADDRESS) {
      return Math.min(bins.size(), MOST_BINS);
    }
    int bin = address - MotorCommand.PEC_FIRST_BIN_ADDRESS;
    if (bin < 0 || bin >= bins.size()) {
      return 0;
    }
    long units = Math.round(bins.get(bin) / MotorCommand.PEC_UNIT_ARCSECONDS);
    return (int) Math.max(Byte.MIN_VALUE, Math.min(Byte.MAX_VALUE, units));
  }
}
