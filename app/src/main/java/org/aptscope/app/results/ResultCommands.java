package org.aptscope.app.results;

import java.util.List;
import org.aptscope.app.cli.Subcommand;

/** The subcommands of this package. */
public final class ResultCommands {
  public static final List<Subcommand> ALL = List.of();

  private ResultCommands() {}
}
