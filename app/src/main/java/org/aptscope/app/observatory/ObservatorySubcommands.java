package org.aptscope.app.observatory;

import java.util.List;
import org.aptscope.app.backup.BackupCommand;
import org.aptscope.app.backup.RestoreCommand;
import org.aptscope.app.cli.Subcommand;
import org.aptscope.app.demo.Demo;
import org.aptscope.app.doctor.Doctor;
import org.aptscope.app.flash.Flash;
import org.aptscope.app.indi.IndiDriver;
import org.aptscope.app.notify.NotifyCommand;

/** The subcommands that wire up an observatory. */
public final class ObservatorySubcommands {
  public static final List<Subcommand> ALL =
      List.of(
          new Subcommand("demo", Demo::new),
          new Subcommand("serve", Serve::new),
          new Subcommand("indi-driver", IndiDriver::new),
          new Subcommand("plan", PlanSubcommand::new),
          new Subcommand("doctor", Doctor::new),
          new Subcommand("notify", NotifyCommand::new),
          new Subcommand("backup", BackupCommand::new),
          new Subcommand("restore", RestoreCommand::new),
          new Subcommand("flash", Flash::new),
          new Subcommand("benchmark", BenchmarkedApplication::command));

  private ObservatorySubcommands() {}
}
