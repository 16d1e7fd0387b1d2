package org.aptscope.core.pmt;

import java.time.Duration;
import org.aptscope.core.Command;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Context;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.device.HighVoltage;
import org.aptscope.core.settings.Settings;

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
  private boolean tripped;
  private long onSince;
  private long agreedAt;

  public Pmt(Context context, HighVoltage supply) {
    this.context = context;
    this.settings = context.settings();
    this.supply = supply;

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
        left.isNegative() ? Duration.ZERO : left);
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
    tripped = false;
  }

  private void switchOn() {
    if (tripped) {
      throw new Refused(Refusal.TRIPPED, PmtState.TRIPPED);
    }
    if (wanted) {
      return;
    }
    if (setPoint == 0) {
      throw new Refused(Refusal.WRONG_STATE, "the set-point is 0 V; set a voltage first");
    }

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

  private void setVolts(int volts) {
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

  @Override
  public void poll() {
    HighVoltage.Status now = supply.status().orElse(null);
    if (now == null) {
      return;
    }
    // The latch is kept here too, so that a reset of the supply does not clear it.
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
