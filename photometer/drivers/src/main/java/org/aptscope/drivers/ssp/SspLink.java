package org.aptscope.drivers.ssp;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.aptscope.core.Events;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.device.FilterWheel;
import org.aptscope.core.time.Clock;
import org.aptscope.wire.serial.ByteLink;
import org.aptscope.wire.serial.Connector;
import org.jspecify.annotations.Nullable;

/**
 * The line to an SSP, which takes one command at a time and is deaf meanwhile. Nothing can be read
 * back from it, so all that it was told is told again after each connection. It never waits.
 */
final class SspLink {
  /** One count that is wanted. It has no result if it is given up, or the line is lost. */
  static final class Request {
    final Duration time;
    final int gain;
    @Nullable Result result;
    boolean ended;

    Request(Duration time, int gain) {
      this.time = time;
      this.gain = gain;
    }
  }

  /** What the counter held. */
  record Result(Instant start, int pulses) {}

  /** Where the flip mirror sends the light. */
  enum View {
    UNKNOWN,
    EYEPIECE,
    DETECTOR
  }

  private record Step(SspExchange exchange, Consumer<SspExchange> answered, Runnable unanswered) {}

  private static final Duration RECONNECT_AFTER = Duration.ofSeconds(1);
  private static final Duration FIRST_TIME = Duration.ofSeconds(1);
  private static final Duration LONGEST_LEAVING = Duration.ofSeconds(2);
  private static final String SILENT =
      "it does not answer; check its power and the null-modem cable, and set the integration time on its panel to PC";
  private static final String UNACKNOWLEDGED =
      "it does not acknowledge a setting; check the cable, and that it is not an SSP-4, which aptscope cannot drive";

  private final String name;
  private final Connector connector;
  private final Clock clock;
  private final Events events;
  private @Nullable ByteLink line;
  private @Nullable Step step;
  private @Nullable Request request;
  private @Nullable String problem = "connecting to it";
  private boolean toldOfProblem;
  private long connectAt;

  // What the instrument has acknowledged; zero where that is not known.
  private boolean entered;
  private int gain;
  private Duration time = Duration.ZERO;
  private int slot;
  private View view = View.UNKNOWN;

  private int wantedSlot;
  private boolean jammed;
  private View wantedView = View.UNKNOWN;

  SspLink(String name, Connector connector, Clock clock, Events events) {
    this.name = name;
    this.connector = connector;
    this.clock = clock;
    this.events = events;
    connectAt = clock.nanos();
  }

  Optional<String> problem() {
    return Optional.ofNullable(problem).map(why -> "the " + name + " is not connected: " + why);
  }

  /** Throws {@link Refused} while it is not connected. */
  void require() {
    problem()
        .ifPresent(
            why -> {
              throw new Refused(Refusal.NOT_CONNECTED, why);
            });
  }

  /** Takes the place of any request that has not ended. */
  Request request(Duration length, int atGain) {
    require();
    cancel();
    request = new Request(length, atGain);
    return request;
  }

  /** A count that has begun cannot be stopped, but its reply will be passed over. */
  void cancel() {
    if (request != null) {
      request.ended = true;
      request = null;
    }
  }

  void slideTo(int place) {
    require();
    wantedSlot = place;
    jammed = false;
  }

  FilterWheel.Status slider() {
    return new FilterWheel.Status(wantedSlot == 0 ? slot : 0, wantedSlot != 0, jammed);
  }

  void turnMirror(View to) {
    wantedView = to;
  }

  View view() {
    return view;
  }

  void poll() {
    try {
      if (line == null && clock.nanos() - connectAt >= 0) {
        line = connector.connect();
      }
      if (step != null) {
        follow(step);
      }
      if (step == null && line != null) {
        step = next(line);
      }
    } catch (IOException e) {
      disconnect(String.valueOf(e.getMessage()));
    }
  }

  private void follow(Step current) throws IOException {
    SspExchange.State state = current.exchange.poll();
    if (state != SspExchange.State.PENDING) {
      step = null;
      if (state == SspExchange.State.ANSWERED) {
        current.answered.accept(current.exchange);
      } else {
        current.unanswered.run();
      }
    }
  }

  /** The next command that brings the instrument nearer to what is wanted. */
  private @Nullable Step next(ByteLink open) throws IOException {
    if (!entered) {
      return new Step(
          new SspExchange(SspCommand.ENTER, open, clock),
          done -> entered = true,
          () -> disconnect(SILENT));
    }
    if (problem != null) {
      return new Step(
          new SspExchange(SspCommand.time(FIRST_TIME), open, clock),
          done -> connected(),
          () -> disconnect(UNACKNOWLEDGED));
    }
    if (wantedSlot != 0) {
      return slide(open, wantedSlot);
    }
    View to = wantedView;
    if (to != view && to != View.UNKNOWN) {
      view = View.UNKNOWN;
      return step(open, SspCommand.mirror(to == View.EYEPIECE), done -> view = to);
    }
    return request == null ? null : count(open, request);
  }

  /** The motor only counts its steps, so it is homed first whenever its place is in doubt. */
  private Step slide(ByteLink open, int place) throws IOException {
    boolean homing = slot == 0;
    slot = 0;
    return new Step(
        new SspExchange(homing ? SspCommand.HOME : SspCommand.filter(place), open, clock),
        done -> {
          slot = homing ? 1 : place;
          wantedSlot = wantedSlot == slot ? 0 : wantedSlot;
        },
        () -> {
          wantedSlot = 0;
          jammed = true;
        });
  }

  private Step count(ByteLink open, Request wanted) throws IOException {
    if (gain != wanted.gain) {
      return step(open, SspCommand.gain(wanted.gain), done -> gain = wanted.gain);
    }
    if (!time.equals(wanted.time)) {
      return step(open, SspCommand.time(wanted.time), done -> time = wanted.time);
    }
    return step(
        open,
        SspCommand.count(wanted.time),
        done -> {
          if (!wanted.ended) {
            wanted.result = new Result(done.sent(), done.number());
            cancel();
          }
        });
  }

  private Step step(ByteLink open, SspCommand command, Consumer<SspExchange> answered)
      throws IOException {
    return new Step(new SspExchange(command, open, clock), answered, () -> disconnect(SILENT));
  }

  private void connected() {
    time = FIRST_TIME;
    problem = null;
    toldOfProblem = false;
    events.info("the " + name + " is connected");
  }

  private void disconnect(String why) {
    boolean lost = problem == null;
    problem = why;
    if (!toldOfProblem && (lost || line != null)) {
      toldOfProblem = true;
      events.warn(problem().orElseThrow());
    }
    hangUp();
  }

  private void hangUp() {
    if (line != null) {
      line.close();
    }
    cancel();
    line = null;
    step = null;
    entered = false;
    gain = 0;
    slot = 0;
    jammed = false;
    view = View.UNKNOWN;
    connectAt = clock.nanos() + RECONNECT_AFTER.toNanos();
  }

  Duration maxPollInterval() {
    if (step != null) {
      return step.exchange.maxPollInterval();
    }
    return line == null
        ? RECONNECT_AFTER
        : request != null || wantedSlot != 0 ? Duration.ZERO : Polled.IDLE_INTERVAL;
  }

  /** Gives the instrument back to its own buttons. This alone waits, for a moment. */
  void close() {
    try {
      if (line != null && entered) {
        if (step != null) {
          await(step.exchange);
        }
        await(new SspExchange(SspCommand.LEAVE, line, clock));
      }
    } catch (IOException e) {
      // It stays in serial mode until it is switched off, which does no harm.
    }
    hangUp();
  }

  private void await(SspExchange exchange) throws IOException {
    long deadline = clock.nanos() + LONGEST_LEAVING.toNanos();
    while (exchange.poll() == SspExchange.State.PENDING && deadline - clock.nanos() > 0) {
      clock.sleep(exchange.maxPollInterval());
    }
  }
}
