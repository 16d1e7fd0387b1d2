package org.aptscope.core.pmt;

import org.aptscope.core.Command;

/** What may be asked of the high voltage. */
public sealed interface PmtCommand extends Command {
  /** Switches on, ramping to the set-point, or off at once. */
  record Power(boolean on) implements PmtCommand {
    @Override
    public String describe() {
      return on ? "voltage on" : "voltage off";
    }

    @Override
    public Effect effect() {
      return on ? Effect.OPERATE : Effect.STOP;
    }
  }

  /** Changes the set-point until the next restart. It never switches on; 0 switches off. */
  record SetVolts(int volts) implements PmtCommand {
    @Override
    public String describe() {
      return "set-point " + volts + " V";
    }

    @Override
    public Effect effect() {
      return volts == 0 ? Effect.STOP : Effect.CONFIGURE;
    }
  }

  /** Clears the latch after a trip. The voltage stays off. */
  record ResetTrip() implements PmtCommand {
    @Override
    public String describe() {
      return "reset the trip";
    }

    @Override
    public Effect effect() {
      return Effect.ADMINISTER;
    }
  }
}
