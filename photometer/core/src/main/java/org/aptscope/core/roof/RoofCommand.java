package org.aptscope.core.roof;

import org.aptscope.core.Command;

/** Orders for the roof. Each is answered when it has begun; the snapshot shows how it goes. */
public sealed interface RoofCommand extends Command {
  /** With {@code force}, a person vouches that the roof will clear a mount that is not parked. */
  record Open(boolean force) implements RoofCommand {
    @Override
    public String describe() {
      return force ? "open the roof by force" : "open the roof";
    }
  }

  /** Switches the voltage off, parks and closes. With {@code force} it does not park. */
  record Close(boolean force) implements RoofCommand {
    @Override
    public String describe() {
      return force ? "close the roof by force" : "close the roof";
    }

    @Override
    public Effect effect() {
      return Effect.SECURE;
    }
  }
}
