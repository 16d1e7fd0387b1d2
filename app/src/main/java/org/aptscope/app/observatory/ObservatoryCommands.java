package org.aptscope.app.observatory;

import java.util.List;
import org.aptscope.app.cli.Subcommand;

/** The subcommands of this package. */
public final class ObservatoryCommands {
  public static final List<Subcommand> ALL = List.of();

  private ObservatoryCommands() {}
}
