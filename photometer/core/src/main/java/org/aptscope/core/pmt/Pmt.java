package org.aptscope.core.pmt;

import java.time.Duration;
import org.aptscope.core.Command;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Context;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.device.HighVoltage;
import org.aptscope.core.device.TripCause;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The high voltage: its set-point, its warming up, and the checks of what the supply reports. When
 * it may be on is for {@code PmtInterlock} to say. For the owner thread; a refusal is thrown.
 */
public final class Pmt implements Polled {
  private static final int READ_BACK_TOLERANCE_VOLTS = 60;
  private static final long READ_BACK_GRACE_NANOS = Duration.ofSeconds(5).toNanos();

  private final Context context;
  private final Settings settings;
  private final HighVoltage supply;

  private int setPoint;
  private boolean wanted;
  private @Nullable TripCause trip;
  private long onSince;
  private long agreedAt;

  public Pmt(Context context, HighVoltage supply) {
    this.context = context;
    this.settings = context.settings();
    this.supply = supply;

    setPoint = Math.min(settings.get(PmtSettings.VOLTS), settings.get(ceiling()));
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
        settings.get(ceiling()),
        on && now != null && now.rampVolts() == setPoint,
        trip,
        left.isNegative() ? Duration.ZERO : left);
  }

  /** The lower of the observer's limit and the supply's own. */
  private Setting<Integer> ceiling() {
    return settings.get(PmtSettings.FULL_SCALE) < settings.get(PmtSettings.CEILING)
        ? PmtSettings.FULL_SCALE
        : PmtSettings.CEILING;
  }

  /** Whether it has been switched on, even if the supply has yet to show it. */
  public boolean isSwitchedOn() {
    return wanted;
  }

  /** Whether a command would switch on, raise the voltage or allow that again. */
  public boolean isRaisedBy(Command command) {
    return command instanceof PmtCommand.ResetTrip
        || (command instanceof PmtCommand.Power power && power.on() && !wanted)
        || (command instanceof PmtCommand.SetVolts set && set.volts() > setPoint);
  }

  public void addHandlers(CommandTable table) {
    table.on(
        PmtCommand.Power.class,
        (caller, power) -> {
          if (power.on()) {
            switchOn();
          } else {
            switchOff();
          }
        });
    table.on(PmtCommand.SetVolts.class, (caller, set) -> setVolts(set.volts()));
    table.on(PmtCommand.ResetTrip.class, (caller, reset) -> resetTrip());
  }

  private void resetTrip() {
    supply.clearTrip();
    trip = null;
  }

  private void switchOn() {
    if (trip != null) {
      throw new Refused(Refusal.TRIPPED, trip.advice());
    }
    if (wanted) {
      return;
    }
    if (setPoint == 0) {
      throw new Refused(Refusal.WRONG_STATE, "the set-point is 0 V; set a voltage first");
    }
    requireWithinCeiling(setPoint);
    supply.setVoltage(setPoint);
    wanted = true;
    onSince = context.clock().nanos();
    agreedAt = onSince;
  }

  /** Never refused: a supply that cannot be told now cuts the voltage itself, or is told later. */
  private void switchOff() {
    boolean wasWanted = wanted;
    wanted = false;
    try {
      supply.setVoltage(0);

    } catch (Refused e) {
      if (wasWanted || state().on()) {
        context
            .events()
            .warn(
                "the voltage could not be switched off now, so the supply must cut it by itself:  "
                    + e.getMessage());
      }
    }
  }

  private void requireWithinCeiling(int volts) {
    int ceiling = settings.get(ceiling());
    if (volts < 0 || volts > ceiling) {
      throw new Refused(
          Refusal.INVALID_VALUE,
          volts + " V is outside 0 to " + ceiling + " V (" + ceiling().key() + ")");
    }
  }

  private void setVolts(int volts) {
    requireWithinCeiling(volts);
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

  @Override
  public void poll() {
    HighVoltage.Status now = supply.status().orElse(null);
    if (now == null) {
      return;
    }
    // The latch is kept here too, so that a reset of the supply does not clear it.
    // A live supply is the graver news, and the light that it lets in must not hide it.
    TripCause cause = now.trip();
    if (cause != null && cause != trip && trip != TripCause.UNASKED_VOLTAGE) {
      trip = cause;
      wanted = false;
      context.events().error(cause.advice());
    }
    if (now.on() && !wanted) {
      switchOff();
    } else if (wanted && !now.on()) {
      wanted = false;
      context.events().warn("the voltage is off: " + supply.whyOff());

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
              + " V; check it, calibrate "
              + PmtSettings.FULL_SCALE.key()
              + " and "
              + PmtSettings.MONITOR_FULL_SCALE.key()
              + " (docs/hardware.md), or set "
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
