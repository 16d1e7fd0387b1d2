package org.aptscope.drivers.ssp;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.aptscope.core.Events;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.Waiter;
import org.aptscope.core.device.Amplifier;
import org.aptscope.core.device.Count;
import org.aptscope.core.device.FilterWheel;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.Clock;
import org.aptscope.wire.serial.Connector;
import org.jspecify.annotations.Nullable;

/**
 * An Optec SSP-3 or SSP-5. A long count is the sum of counts of about a second: those cannot wrap
 * the 16-bit counter, do not leave the instrument deaf for long, and show its noise.
 */
public final class SspPhotometer implements Photometer, Amplifier {
  private static final List<Integer> GAINS = List.of(1, 10, 100);
  private static final Duration LONGEST = Duration.ofMinutes(10);
  private static final long TICK_MILLIS = 10;
  private static final long TICKS_IN_A_PART = 100;

  // In pulses a second. The converter misses pulses above 25,000, and gives no sign of it.
  private static final double SATURATED = 24_000;
  private static final double HIGHEST_CHOSEN = 16_000;
  // A count then fits the five digits of the maker's files, even if the star brightens.
  private static final double MOST_PULSES_CHOSEN = 60_000;
  // Fewer than this are counted again, if a higher gain will take them.
  private static final int COARSE_PULSES = 200;
  // In seconds times gain. A proper offset gives several pulses in this.
  private static final double NEVER_EMPTY = 2;

  private static final Duration IDLE_COUNT = Duration.ofMillis(500);
  private static final Duration IDLE_AFTER = Duration.ofSeconds(3);
  private static final Duration IDLE_PAUSE = Duration.ofSeconds(1);
  // The link gives up long before this, even with the slider to home first.
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);

  private final SspModel model;
  private final SspLink link;
  private final SspNoise noise;
  private final Clock clock;
  private final boolean motorSlider;
  private final boolean motorMirror;
  private int freeGain = 100;
  private int lastGain = 100;
  private boolean counting;
  private SspLink.@Nullable Request idle;
  private long idleAt;
  private double rate;

  public SspPhotometer(
      SspModel model, Connector line, Settings settings, Clock clock, Events events) {
    this.model = model;
    this.clock = clock;
    link = new SspLink(model.label(), line, clock, events);
    noise = new SspNoise(model);
    motorSlider = settings.get(SspSettings.MOTOR_SLIDER);
    motorMirror = settings.get(SspSettings.MOTOR_MIRROR);
    idleAt = clock.nanos();
  }

  /** Empty unless the slider has a motor. */
  public Optional<FilterWheel> slider() {
    return motorSlider ? Optional.of(new SspSlider(link)) : Optional.empty();
  }

  @Override
  public Optional<String> problem() {
    return link.problem();
  }

  @Override
  public Duration shortestCount() {
    return model.shortestCount;
  }

  @Override
  public Duration longestCount() {
    return LONGEST;
  }

  @Override
  public Optional<Amplifier> amplifier() {
    return Optional.of(this);
  }

  @Override
  public List<Integer> gains() {
    return GAINS;
  }

  @Override
  public int gainFor(double expected, Duration time) {
    double highest = Math.min(HIGHEST_CHOSEN, MOST_PULSES_CHOSEN * 1e3 / (double) time.toMillis());
    return GAINS.stream()
        .filter(gain -> gain * expected <= highest)
        .max(Integer::compare)
        .orElse(1);
  }

  /** At the gain of the latest count. */
  @Override
  public double variance(double countRate, double seconds) {
    return noise.variance(countRate, seconds, lastGain);
  }

  @Override
  public double countRate() {
    return rate;
  }

  @Override
  public boolean hasFilterSlider() {
    return true;
  }

  @Override
  public FlipMirror flipMirror() {
    return motorMirror ? FlipMirror.MOTOR : FlipMirror.BY_HAND;
  }

  @Override
  public void viewThroughEyepiece(Waiter waiter) {
    if (motorMirror) {
      link.require();
      link.turnMirror(SspLink.View.EYEPIECE);
      waiter.until(
          () -> link.view() == SspLink.View.EYEPIECE || problem().isPresent(), LONGEST_WAIT);
      link.require();
    }
  }

  /** At the highest gain that the light allows. */
  @Override
  public Count count(Duration time, Waiter waiter) {
    Count count = count(time, freeGain, waiter);
    if (!count.overflow() && count.pulses() < COARSE_PULSES && freeGain > count.gain()) {
      count = count(time, freeGain, waiter);
    }
    while (count.overflow() && count.gain() > 1) {
      count = count(time, count.gain() / 10, waiter);
    }
    return count;
  }

  /** Throws {@link Refused} if the line is lost, or if the instrument counts nothing. */
  @Override
  public Count count(Duration time, int gain, Waiter waiter) {
    long ticks = Math.round(time.toNanos() / 1e6 / TICK_MILLIS);
    // The last part takes what is left over, so it lasts up to 1.5 s.
    long parts = Math.max(1, Math.round((double) ticks / TICKS_IN_A_PART));
    List<Count> counted = new ArrayList<>();
    counting = true;
    idle = null;
    if (motorMirror) {
      link.turnMirror(SspLink.View.DETECTOR);
    }
    try {
      for (long part = 1; part <= parts; part++) {
        long length = part < parts ? TICKS_IN_A_PART : ticks - (parts - 1) * TICKS_IN_A_PART;
        Count count = countOnce(Duration.ofMillis(length * TICK_MILLIS), gain, waiter);
        counted.add(count);
        requireSignal(count);
        if (count.overflow()) {
          break;
        }
        if (part > 1 && length == TICKS_IN_A_PART) {
          noise.add(counted.get(counted.size() - 2), count);
        }
      }
    } finally {
      link.cancel();
      counting = false;
      idleAt = clock.nanos() + IDLE_AFTER.toNanos();
    }
    lastGain = gain;
    Count sum = sum(counted);
    requireSignal(sum);
    return sum;
  }

  private Count countOnce(Duration time, int gain, Waiter waiter) {
    SspLink.Request request = link.request(time, gain);
    waiter.until(() -> request.ended, LONGEST_WAIT);
    link.require();
    return take(request)
        .orElseThrow(
            () -> new Refused(Refusal.NOT_CONNECTED, "the " + model.label() + " lost a count"));
  }

  /** The result, which also shows on the screens and suggests the next gain. */
  private Optional<Count> take(SspLink.Request request) {
    SspLink.Result result = request.result;
    if (result == null) {
      return Optional.empty();
    }
    boolean saturated = result.pulses() > SATURATED * (double) request.time.toMillis() / 1e3;
    Count count = new Count(result.start(), request.time, result.pulses(), saturated, request.gain);
    rate = count.rate();
    freeGain = gainFor(rate, IDLE_COUNT);
    return Optional.of(count);
  }

  /** Below its zero the converter stands still, and would hide how far below that is. */
  private void requireSignal(Count count) {
    if (count.pulses() == 0 && count.seconds() * count.gain() >= NEVER_EMPTY) {
      throw new Refused(
          Refusal.FAILED,
          "the "
              + model.label()
              + " counts nothing, so its zero has drifted too low; with no light on it, turn its offset until it gives about 5 counts a second at gain 1");
    }
  }

  /** Its middle is the mean time of counting, whatever gaps there were between the parts. */
  private static Count sum(List<Count> parts) {
    Count first = parts.get(0);
    Duration time = Duration.ZERO;
    double moment = 0;
    for (Count part : parts) {
      time = time.plus(part.time());
      moment +=
          part.seconds()
              * (double)
                  Duration.between(first.start(), part.start())
                      .plus(part.time().dividedBy(2))
                      .toNanos();
    }
    return new Count(
        first
            .start()
            .plusNanos(Math.round(moment * 1e9 / (double) time.toNanos()))
            .minus(time.dividedBy(2)),
        time,
        parts.stream().mapToInt(Count::pulses).sum(),
        parts.stream().anyMatch(Count::overflow),
        first.gain());
  }

  /** Between a procedure's counts it counts for the screens, which also shows a lost line. */
  @Override
  public void poll() {
    link.poll();
    if (problem().isPresent()) {
      rate = 0;
    } else if (idle != null && idle.ended) {
      take(idle);
      idle = null;
      idleAt = clock.nanos() + IDLE_PAUSE.toNanos();
    } else if (idle == null && !counting && clock.nanos() - idleAt >= 0) {
      idle = link.request(IDLE_COUNT, freeGain);
    }
  }

  @Override
  public Duration maxPollInterval() {
    return Collections.min(List.of(link.maxPollInterval(), IDLE_PAUSE));
  }

  @Override
  public void close() {
    link.close();
  }
}
