package org.aptscope.app.results;

import java.util.List;
import org.aptscope.app.cli.Subcommand;

/** The subcommands of this package. */
public final class ResultCommands {
  public static final List<Subcommand> ALL =
      List.of(
          new Subcommand("reduce", Reduce::new),
          new Subcommand("minimum", TimeMinimum::new),
          new Subcommand("minima", ListMinima::new),
          new Subcommand("report", Report::new),
          new Subcommand("calibrate", Calibrate::new),
          new Subcommand("rebuild", Rebuild::new),
          new Subcommand("export", ExportCounts::new));

  private ResultCommands() {}
}
