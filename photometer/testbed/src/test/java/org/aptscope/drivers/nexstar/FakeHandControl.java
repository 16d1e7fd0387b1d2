package org.aptscope.drivers.nexstar;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Sky;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.settings.Location;
import org.aptscope.drivers.RemoteRigs;
import org.aptscope.drivers.remote.MountProtocol;
import org.aptscope.wire.nexstar.AnglePair;
import org.aptscope.wire.nexstar.HandSite;
import org.aptscope.wire.nexstar.HandTime;
import org.aptscope.wire.nexstar.MotorCommand;
import org.aptscope.wire.nexstar.NexStarBytes;
import org.aptscope.wire.nexstar.PassThrough;
import org.aptscope.wire.serial.ByteLink;

/** A hand control with faults to order. It arrives at once, and its clock is the test's. */
final class FakeHandControl implements ByteLink {
  final List<String> heard = new CopyOnWriteArrayList<>();
  final Map<Character, String> replies = new ConcurrentHashMap<>();
  volatile double ra = 30;
  volatile double dec = 40;
  volatile double gotoMissArcseconds;
  volatile int decSense = 1;
  volatile boolean deaf;
  volatile boolean ignoresGotos;
  volatile Consumer<String> beforeReplying = command -> {};

  volatile Duration replyTakes = Duration.ZERO;

  /** What each motor was last told, in arcseconds a second. */
  volatile PerAxis<Double> motorRates = new PerAxis<>(0.0, 0.0);

  private double decRate;
  private String waiting = "";

  FakeHandControl(String version, int model) {
    replies.putAll(
        Map.of(
            'V',
            ScriptedLine.bytes(version),
            'm',
            NexStarBytes.of(model),
            'K',
            "x",
            'J',
            "\1",
            'L',
            "0",
            't',
            "\2",
            'p',
            "W",
            'w',
            new HandSite(Location.CRAYFORD.latitude(), Location.CRAYFORD.longitude()).encode(),
            'h',
            new HandTime(RemoteRigs.EVENING, 0, false).encode()));
  }

  MountProtocol protocol(Context context) {
    return new NexStarMount(context, timeout -> this);
  }

  String letters() {
    return heard.stream().map(command -> command.substring(0, 1)).collect(Collectors.joining());
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    if (deaf) {
      throw new IOException("unplugged");
    }
    String command = new String(bytes, StandardCharsets.ISO_8859_1);
    heard.add(command);
    beforeReplying.accept(command);
    waiting = answer(command.charAt(0), command.substring(1)) + "#";
  }

  private String answer(char letter, String data) {
    switch (letter) {
      case 'e', 'E' -> {
        dec = dec + decRate / 10;
        return new AnglePair(Angle.ofDegrees(ra), Angle.ofDegrees(dec)).encode(letter == 'e');
      }
      case 'r', 'R' -> {
        if (!ignoresGotos) {
          ra = AnglePair.decode(data).longitude().degrees();
          dec = AnglePair.decode(data).latitude().degrees() + gotoMissArcseconds / 3600;
        }
      }
      case 'T' -> replies.put('t', data);
      case 'P' -> {
        return motor(PassThrough.decode(data));
      }
      default -> {}
    }
    return replies.getOrDefault(letter, "");
  }

  private String motor(PassThrough message) {
    MotorCommand verb = MotorCommand.of(message.id()).orElseThrow();
    double rate = decSense * (message.byteAt(0) * 256 + message.byteAt(1)) / 4.0 / 3600;
    Axis axis = message.device() == PassThrough.SECONDARY_MOTOR ? Axis.SECONDARY : Axis.PRIMARY;
    double told = (message.byteAt(0) * 256 + message.byteAt(1)) / 4.0;
    switch (verb) {
      case RATE_POSITIVE -> motorRates = motorRates.with(axis, told);
      case RATE_NEGATIVE -> motorRates = motorRates.with(axis, -told);
      case MOVE_POSITIVE -> motorRates = motorRates.with(axis, 0.0);
      default -> {}
    }
    if (axis == Axis.SECONDARY) {
      switch (verb) {
        case GUIDE ->
            dec =
                dec
                    + decSense
                        * (byte) message.byteAt(0)
                        * message.byteAt(1)
                        * Sky.SIDEREAL_RATE.degrees()
                        / 1e4;
        case RATE_POSITIVE -> decRate = rate;
        case RATE_NEGATIVE -> decRate = -rate;
        case MOVE_POSITIVE -> decRate = 0;
        default -> {}
      }
    }
    return verb == MotorCommand.FIRMWARE
        ? NexStarBytes.of(7, 11)
        : "\0".repeat(message.replyBytes());
  }

  @Override
  public int read(byte[] buffer, Duration timeout) throws IOException {
    if (!waiting.isEmpty() && timeout.compareTo(replyTakes) < 0) {
      throw new IOException("it was not waited for");
    }
    byte[] bytes = waiting.getBytes(StandardCharsets.ISO_8859_1);
    waiting = "";
    System.arraycopy(bytes, 0, buffer, 0, bytes.length);
    return bytes.length;
  }

  @Override
  public void close() {}
}
