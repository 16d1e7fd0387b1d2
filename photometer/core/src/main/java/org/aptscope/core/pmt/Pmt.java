package org.aptscope.core.pmt;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.device.HighVoltage;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.ClockWatch;

/** The high voltage and its interlocks. For the owner thread; a refusal is thrown. */
public final class Pmt implements Polled {
  private static final int READ_BACK_TOLERANCE_VOLTS = 60;
  private static final long READ_BACK_GRACE_NANOS = Duration.ofSeconds(5).toNanos();

  private final Context context;
  private final Settings settings;
  private final HighVoltage supply;
  private final Photometer counter;
  private final ClockWatch clockWatch;
  private final Supplier<Optional<Refused>> lightHazard;

  private int setPoint;
  private boolean wanted;
  private boolean tripped;
  private long onSince;
  private long agreedAt;

  /** {@code lightHazard} says why the place that the telescope points at would harm the tube. */
  public Pmt(
      Context context,
      HighVoltage supply,
      Photometer counter,
      ClockWatch clockWatch,
      Supplier<Optional<Refused>> lightHazard) {
    this.context = context;
    this.settings = context.settings();
    this.supply = supply;
    this.counter = counter;
    this.clockWatch = clockWatch;
    this.lightHazard = lightHazard;
    setPoint = Math.min(settings.get(PmtSettings.VOLTS), settings.get(PmtSettings.CEILING));
  }

  public PmtState state() {
    HighVoltage.Status now = supply.status().orElse(null);
    boolean on = now == null ? wanted : now.on();
    Duration warmUp = Duration.ofSeconds(settings.get(PmtSettings.WARM_UP));
    Duration left = on ? warmUp.minusNanos(context.clock().nanos() - onSince) : warmUp;
    return new PmtState(
        on,
        setPoint,
        now == null ? 0 : now.measuredVolts(),
        settings.get(PmtSettings.CEILING),
        on && now != null && now.rampVolts() == setPoint,
        tripped,
        left.isNegative() ? Duration.ZERO : left,
        counter.countRate());
  }

  public void execute(Caller caller, PmtCommand command) {
    boolean raises =
        command instanceof PmtCommand.ResetTrip
            || (command instanceof PmtCommand.Power power && power.on() && !wanted)
            || (command instanceof PmtCommand.SetVolts set && set.volts() > setPoint);
    if (raises && !caller.isOwn() && !settings.get(PmtSettings.CLIENTS_MAY_RAISE)) {
      throw new Refused(
          Refusal.NOT_ALLOWED,
          "this client may lower the voltage but not raise it; use 'aptscope hv', or set "
              + PmtSettings.CLIENTS_MAY_RAISE.key());
    }
    if (command instanceof PmtCommand.SetVolts set) {
      setVolts(set.volts());
    } else if (command instanceof PmtCommand.ResetTrip) {
      supply.clearTrip();
      tripped = false;
    } else if (command.makesSafe()) {
      switchOff();
    } else {
      switchOn();
    }
  }

  public void switchOn() {
    if (tripped) {
      throw new Refused(
          Refusal.TRIPPED,
          "too much light cut the voltage; find out why, then 'aptscope hv reset'");
    }
    if (clockWatch.isDoubtful() && isDaylight()) {
      throw new Refused(Refusal.DAYLIGHT, "it may be daylight, since " + clockWatch.doubt());
    }
    if (isDaylight()) {
      throw new Refused(
          Refusal.DAYLIGHT,
          "the voltage stays off until the Sun is "
              + Math.round(-settings.get(PmtSettings.SUN))
              + " degrees below the horizon");
    }
    if (wanted) {
      return;
    }
    lightHazard
        .get()
        .ifPresent(
            hazard -> {
              throw hazard;
            });
    if (setPoint == 0) {
      throw new Refused(Refusal.WRONG_STATE, "the set-point is 0 V; set a voltage first");
    }

    supply.setVoltage(setPoint);
    wanted = true;
    onSince = context.clock().nanos();
    agreedAt = onSince;
  }

  /** Never refused: a board that cannot be told now cuts the voltage itself, or is told later. */
  public void switchOff() {
    boolean wasOn = state().on();
    wanted = false;
    try {
      supply.setVoltage(0);

    } catch (Refused e) {
      if (wasOn) {
        context
            .events()
            .warn(
                "the voltage could not be switched off now, so the board will cut it within 20 s: "
                    + e.getMessage());
      }
    }
  }

  public void setVolts(int volts) {
    int ceiling = settings.get(PmtSettings.CEILING);
    if (volts < 0 || volts > ceiling) {
      throw new Refused(
          Refusal.INVALID_VALUE,
          volts + " V is outside 0 to " + ceiling + " V (" + PmtSettings.CEILING.key() + ")");
    }
    if (volts == 0) {
      switchOff();
    } else if (settings.get(PmtSettings.BY_HAND) && volts != settings.get(PmtSettings.VOLTS)) {
      throw new Refused(
          Refusal.UNSUPPORTED,
          "this supply is set by hand; turn its dial, and put the voltage in "
              + PmtSettings.VOLTS.key());
    } else if (wanted) {
      supply.setVoltage(volts);
    }
    setPoint = volts;
  }

  /** Whether the Sun is too high for the voltage, by any date that might be the true one. */
  public boolean isDaylight() {
    return clockWatch.mayBe(this::isDaylight);
  }

  private boolean isDaylight(Instant time) {
    return context.sky().at(time).sunAltitude().degrees() > settings.get(PmtSettings.SUN);
  }

  /** Refuses an object that would harm the tube. */
  public void checkBrightness(String name, double magnitude) {
    if (magnitude < settings.get(PmtSettings.BRIGHTEST)) {
      throw new Refused(
          Refusal.TOO_BRIGHT,
          String.format(
              Locale.ROOT,
              "%s, at magnitude %.1f, is too bright for the tube (%s is %.1f)",
              name,
              magnitude,
              PmtSettings.BRIGHTEST.key(),
              settings.get(PmtSettings.BRIGHTEST)));
    }
  }

  @Override
  public void poll() {
    HighVoltage.Status now = supply.status().orElse(null);
    if (now == null) {
      return;
    }
    // The latch is kept here too, so that a reset of the board does not clear it.
    if (now.tripped() && !tripped) {
      tripped = true;
      wanted = false;
      context
          .events()
          .error(
              "too much light: the board cut the voltage; find out why, then 'aptscope hv reset'");
    }
    if (now.on() && !wanted) {
      switchOff();
    } else if (wanted && !now.on()) {
      wanted = false;
      context.events().warn("the voltage is off: " + supply.whyOff());
    } else if (wanted && isDaylight()) {
      cut(
          clockWatch.isDoubtful()
              ? "it may be daylight, since " + clockWatch.doubt()
              : "the Sun is too high");
    } else if (wanted) {
      checkReadBack(now);
    }
  }

  private void checkReadBack(HighVoltage.Status now) {
    if (settings.get(PmtSettings.BY_HAND)
        || Math.abs(now.measuredVolts() - now.rampVolts()) <= READ_BACK_TOLERANCE_VOLTS
        || now.rampVolts() != setPoint) {
      agreedAt = now.nanos();
    } else if (now.nanos() - agreedAt > READ_BACK_GRACE_NANOS) {
      cut(
          "the supply reads "
              + now.measuredVolts()
              + " V when set to "
              + setPoint
              + " V; check it, or set "
              + PmtSettings.BY_HAND.key());
    }
  }

  /** Switches off if on, and tells the observer why. */
  public void cut(String why) {
    if (wanted) {
      context.events().warn("voltage off: " + why);
      switchOff();
    }
  }

  @Override
  public void close() {
    if (wanted || supply.status().isPresent()) {
      switchOff();
    }
  }
}
