package org.aptscope.drivers.nexstar;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.PierSide;
import org.aptscope.drivers.remote.MountLinkException;
import org.aptscope.wire.nexstar.AnglePair;
import org.aptscope.wire.nexstar.HandSite;
import org.aptscope.wire.nexstar.HandTime;
import org.aptscope.wire.nexstar.NexStarBytes;
import org.aptscope.wire.nexstar.NexStarCommand;
import org.aptscope.wire.nexstar.NexStarRequest;
import org.aptscope.wire.nexstar.PassThrough;
import org.aptscope.wire.serial.ByteLink;

/**
 * The calls of a NexStar hand control. Each waits for its reply. An {@link IOException} means that
 * the line can no longer be trusted; {@code Refused}, that a value is out of range or that this
 * hand control lacks the call, and then nothing was sent.
 */
public final class HandControl implements AutoCloseable {
  /** In the order of the protocol's numbers. */
  public enum Tracking {
    OFF,
    ALT_AZIMUTH,
    EQUATORIAL_NORTH,
    EQUATORIAL_SOUTH
  }

  private static final int LONGEST_REPLY = 300;
  private static final int MOST_STALE_READS = 16;
  private static final int CLOCK_YEAR = 0x84;
  private static final int CLOCK_DATE = 0x83;
  private static final int CLOCK_TIME = 0xB3;

  private final ByteLink line;

  private final byte[] buffer = new byte[64];
  private final HandControlVersion version;
  private Duration timeout;

  /**
   * Asks for the version, which decides what else may be asked. The time-out is for a Celestron. A
   * SynScan may take 5 s where that takes 3.5, so it gets half as long again, as does the first
   * question, before the make is known.
   */
  public HandControl(ByteLink line, Duration timeout) throws IOException {
    this.line = line;
    this.timeout = timeout.multipliedBy(3).dividedBy(2);
    version =
        decoded(exchange(NexStarRequest.of(NexStarCommand.VERSION)), HandControlVersion::decode);
    if (!version.skyWatcher()) {
      this.timeout = timeout;
    }
  }

  public HandControlVersion version() {
    return version;
  }

  public MotorPassThrough motors() {
    return new MotorPassThrough(this);
  }

  public char echo(char letter) throws IOException {
    return ask(new NexStarRequest(NexStarCommand.ECHO, NexStarBytes.of(letter))).charAt(0);
  }

  public boolean isAligned() throws IOException {
    return byteOf(NexStarCommand.IS_ALIGNED) != 0;
  }

  public NexStarModel model() throws IOException {
    return new NexStarModel(byteOf(NexStarCommand.MODEL), version.skyWatcher());
  }

  public AnglePair raDec(boolean precise) throws IOException {
    return decoded(
        ask(
            NexStarRequest.of(
                precise ? NexStarCommand.GET_RA_DEC_PRECISE : NexStarCommand.GET_RA_DEC)),
        AnglePair::decode);
  }

  public AnglePair azAlt(boolean precise) throws IOException {
    return decoded(
        ask(
            NexStarRequest.of(
                precise ? NexStarCommand.GET_AZ_ALT_PRECISE : NexStarCommand.GET_AZ_ALT)),
        AnglePair::decode);
  }

  public void goToRaDec(AnglePair place, boolean precise) throws IOException {
    send(precise ? NexStarCommand.GOTO_RA_DEC_PRECISE : NexStarCommand.GOTO_RA_DEC, place, precise);
  }

  public void goToAzAlt(AnglePair place, boolean precise) throws IOException {
    send(precise ? NexStarCommand.GOTO_AZ_ALT_PRECISE : NexStarCommand.GOTO_AZ_ALT, place, precise);
  }

  public void sync(AnglePair place, boolean precise) throws IOException {
    send(precise ? NexStarCommand.SYNC_PRECISE : NexStarCommand.SYNC, place, precise);
  }

  private void send(NexStarCommand verb, AnglePair place, boolean precise) throws IOException {
    within("the first angle", place.longitude().degrees(), 0, 360);
    within("the second angle", place.latitude().degrees(), -90, 90);
    ask(new NexStarRequest(verb, place.encode(precise)));
  }

  public boolean isSlewing() throws IOException {
    int digit = byteOf(NexStarCommand.IS_SLEWING);
    if (digit != '0' && digit != '1') {
      throw unexpectedReply(NexStarBytes.of(digit));
    }
    return digit == '1';
  }

  public void cancelGoto() throws IOException {
    ask(NexStarRequest.of(NexStarCommand.CANCEL_GOTO));
  }

  public Tracking tracking() throws IOException {
    int mode = byteOf(NexStarCommand.GET_TRACKING);
    // Later firmware has further equatorial modes, and Sky-Watcher's 3 is periodic-error playback.
    return mode >= Tracking.values().length || (version.skyWatcher() && mode == 3)
        ? Tracking.EQUATORIAL_NORTH
        : Tracking.values()[mode];
  }

  public void setTracking(Tracking mode) throws IOException {
    int code =
        switch (mode) {
          case OFF -> 0;
          case ALT_AZIMUTH -> 1;
          case EQUATORIAL_NORTH -> 2;
          case EQUATORIAL_SOUTH -> version.skyWatcher() ? 2 : 3;
        };
    ask(new NexStarRequest(NexStarCommand.SET_TRACKING, NexStarBytes.of(code)));
  }

  /**
   * The hand control's letter is the opposite of ASCOM's side in the northern hemisphere, and the
   * same in the southern.
   */
  public PierSide pierSide(boolean southern) throws IOException {
    int letter = byteOf(NexStarCommand.GET_PIER_SIDE);
    if (letter != 'E' && letter != 'W') {
      return PierSide.UNKNOWN;
    }
    return (letter == 'W') == southern ? PierSide.WEST : PierSide.EAST;
  }

  public HandSite site() throws IOException {
    return decoded(ask(NexStarRequest.of(NexStarCommand.GET_SITE)), HandSite::decode);
  }

  public void setSite(HandSite site) throws IOException {
    within("the latitude", site.latitude().degrees(), -90, 90);
    within("the longitude", site.longitude().degrees(), -180, 180);
    ask(new NexStarRequest(NexStarCommand.SET_SITE, site.encode()));
  }

  public HandTime time() throws IOException {
    return decoded(ask(NexStarRequest.of(NexStarCommand.GET_TIME)), HandTime::decode);
  }

  /** Sets the mount's battery-backed clock too, if its model has one. */
  public void setTime(HandTime time) throws IOException {
    within("the time zone", time.zoneHours(), -12, 14);
    LocalDateTime utc = LocalDateTime.ofInstant(time.time(), ZoneOffset.UTC);
    within("the year", utc.getYear(), 2000, 2254);
    ask(new NexStarRequest(NexStarCommand.SET_TIME, time.encode()));
    if (model().hasClock()) {
      setClock(CLOCK_YEAR, utc.getYear() >> 8, utc.getYear());
      setClock(CLOCK_DATE, utc.getMonthValue(), utc.getDayOfMonth());
      setClock(CLOCK_TIME, utc.getHour(), utc.getMinute(), utc.getSecond());
    }
  }

  private void setClock(int id, int... data) throws IOException {
    passThrough(new PassThrough(PassThrough.CLOCK, id, NexStarBytes.of(data), 0));
  }

  /** The device's reply; {@code Refused} if nothing took the message. */
  public String passThrough(PassThrough message) throws IOException {
    String reply = ask(message.request());
    if (reply.length() > message.replyBytes()) {
      throw new Refused(
          Refusal.UNSUPPORTED,
          String.format(
              Locale.ROOT,
              "device %02X is absent or lacks command %02X",
              message.device(),
              message.id()));
    }
    return reply;
  }

  static void within(String name, double value, int min, int max) {
    if (!(value >= min && value <= max)) {
      throw new Refused(
          Refusal.INVALID_VALUE,
          String.format(Locale.ROOT, "%s, %.1f, is outside %d to %d", name, value, min, max));
    }
  }

  private int byteOf(NexStarCommand verb) throws IOException {
    return ask(NexStarRequest.of(verb)).charAt(0);
  }

  private String ask(NexStarRequest request) throws IOException {
    if (!version.has(request.verb())) {
      throw new Refused(
          Refusal.UNSUPPORTED,
          "a hand control of version "
              + version
              + " lacks command "
              + request.verb().letter()
              + "; update its firmware");
    }
    String reply = exchange(request);
    int surplus = reply.length() - request.replyBytes();
    if (surplus > (request.verb() == NexStarCommand.PASS_THROUGH ? 1 : 0)) {
      throw unexpectedReply(reply);
    }
    return reply;
  }

  private String exchange(NexStarRequest request) throws IOException {
    // A reply does not say which command it answers, so a stray byte would shift every later reply.
    for (int i = 0; i < MOST_STALE_READS; i++) {
      if (line.read(buffer, Duration.ZERO) == 0) {
        break;
      }
    }
    line.write(request.encode().getBytes(StandardCharsets.ISO_8859_1));
    long deadline = System.nanoTime() + timeout.toNanos();
    StringBuilder received = new StringBuilder();
    while (received.length() < LONGEST_REPLY) {
      Optional<String> reply = request.replyIn(received.toString());
      if (reply.isPresent()) {
        return reply.get();
      }
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        break;
      }
      received.append(
          new String(
              buffer, 0, line.read(buffer, Duration.ofNanos(left)), StandardCharsets.ISO_8859_1));
    }
    if (received.isEmpty()) {
      throw new MountLinkException(
          MountLinkException.Kind.NO_REPLY,
          "no reply to command "
              + request.verb().letter()
              + "; check the mount's power, and the cable to the hand control");
    }
    throw unexpectedReply(received.toString());
  }

  private static <T> T decoded(String data, Function<String, T> decoder) throws IOException {
    try {
      return decoder.apply(data);
    } catch (BadInput e) {
      throw new MountLinkException(
          MountLinkException.Kind.BAD_REPLY,
          e.getMessage() + "; check the cable, and that this is a NexStar hand control",
          e);
    }
  }

  private static IOException unexpectedReply(String reply) {
    return new MountLinkException(
        MountLinkException.Kind.BAD_REPLY,
        "the reply "
            + NexStarBytes.show(reply.substring(0, Math.min(reply.length(), 24)))
            + " makes no sense; check the cable, and that this is a NexStar hand control");
  }

  @Override
  public void close() {
    line.close();
  }
}
