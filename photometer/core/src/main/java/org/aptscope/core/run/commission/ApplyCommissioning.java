package org.aptscope.core.run.commission;

import org.aptscope.core.Command;

/** Puts a report's proposals into use at once. Saving them is left to whoever has the file. */
public record ApplyCommissioning(CommissionReport report) implements Command {
  @Override
  public String describe() {
    return "apply the commissioning on " + report.star();
  }

  @Override
  public Effect effect() {
    return Effect.CONFIGURE;
  }
}
