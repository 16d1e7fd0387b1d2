package org.aptscope.app.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Function;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.almanac.Almanac;
import org.aptscope.astro.almanac.Span;
import org.aptscope.astro.almanac.Twilight;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.run.commission.CommissionReport;
import org.aptscope.core.run.commission.SettingChange;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.ScratchFolder;
import org.aptscope.testbed.night.CommissionedTelescope;

/**
 * {@code demo --commission}. It is done as if on an earlier evening, in a home that is thrown away,
 * so that simulated results never reach a settings file and the night itself starts as always.
 */
final class DemoCommissioning {
  private static final int EVENINGS = 8;
  private static final long SEEDS_APART = 1000;

  private final Function<Path, RigBuilder> rigs;
  private final PrintWriter err;

  /** {@code rigs} gives the night's choices to a rig in another home. */
  DemoCommissioning(Function<Path, RigBuilder> rigs, PrintWriter err) {
    this.rigs = rigs;
    this.err = err;
  }

  /** If cloud spoils it, it is tried again under another seed's weather. */
  CommissionedTelescope perform(Home home, Site site, Instant from, long seed) throws IOException {
    Span night =
        new Almanac(new Sky(site, Atmosphere.STANDARD))
            .night(Twilight.NAUTICAL, from)
            .orElseThrow(
                () -> new BadInput("it does not get dark enough to commission that night"));
    Instant midnight = night.start().plus(night.length().dividedBy(2));
    for (int evening = 0; ; evening++) {
      try {
        CommissionedTelescope telescope = attempt(home, midnight, seed + evening * SEEDS_APART);
        show(telescope.report());
        // Another seed has another phase of the worm.
        return evening == 0
            ? telescope
            : new CommissionedTelescope(
                telescope.report(), telescope.periodicError().withMode(PeriodicError.Mode.OFF));
      } catch (Refused e) {
        if (e.reason() != Refusal.FAILED || evening == EVENINGS - 1) {
          throw e;
        }
        err.println("Trying again on another evening.");
      }
    }
  }

  private CommissionedTelescope attempt(Home home, Instant start, long seed) throws IOException {
    try (ScratchFolder scratch = new ScratchFolder(Files.createTempDirectory("aptscope-demo"))) {
      Files.copy(home.resolve(ScopeTable.FILE), scratch.folder().resolve(ScopeTable.FILE));
      try (Rig rig = rigs.apply(scratch.folder()).seed(seed).start(start).open()) {
        rig.context().events().subscribe(new DemoProgress(err, rig.context().siteTime()));
        return CommissionedTelescope.of(rig);
      }
    }
  }

  private void show(CommissionReport report) {
    report.picture().lines().forEach(line -> err.println(line.stripTrailing()));
    for (SettingChange<?> change : report.changes()) {
      err.println("For this night, " + change.setting().key() + " = " + change.toLiteral());
    }
    err.flush();
  }
}
