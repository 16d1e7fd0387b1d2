package org.aptscope.core.wheel;

import org.aptscope.core.Command;

/** What may be asked of the filter wheel. */
public sealed interface WheelCommand extends Command {
  /** Turns to a slot, counted from 1. */
  record Select(int slot) implements WheelCommand {
    @Override
    public String describe() {
      return "filter slot " + slot;
    }
  }

  /**
   * A procedure puts back the slot that it found. It moves only the wheel, so neither a stop, the
   * weather nor a lock holds it up.
   */
  record Restore(int slot) implements WheelCommand {
    @Override
    public String describe() {
      return "filter slot " + slot + " again";
    }

    @Override
    public Effect effect() {
      return Effect.CONFIGURE;
    }
  }

  /** A slider may have been moved since it was last confirmed, so it must be confirmed again. */
  record Doubt() implements WheelCommand {
    @Override
    public String describe() {
      return "have the filter confirmed again";
    }

    @Override
    public Effect effect() {
      return Effect.CONFIGURE;
    }
  }

  /** The observer has turned a wheel without a motor to the slot that was asked for. */
  record Confirm() implements WheelCommand {
    @Override
    public String describe() {
      return "confirm the filter";
    }

    @Override
    public Effect effect() {
      return Effect.FINISH;
    }
  }
}
