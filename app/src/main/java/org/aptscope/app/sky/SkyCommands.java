package org.aptscope.app.sky;

import java.util.List;
import org.aptscope.app.cli.Subcommand;

/** The subcommands of this package. */
public final class SkyCommands {
  public static final List<Subcommand> ALL = List.of();

  private SkyCommands() {}
}
