package org.aptscope.app.sky;

import java.util.List;
import org.aptscope.app.cli.Subcommand;

/** The subcommands of this package. */
public final class SkyCommands {
  public static final List<Subcommand> ALL =
      List.of(
          new Subcommand("coords", Coords::new),
          new Subcommand("ephemeris", EphemerisSubcommand::new),
          new Subcommand("time", TimeSubcommand::new));

  private SkyCommands() {}
}
