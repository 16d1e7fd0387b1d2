package org.aptscope.drivers;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.drivers.remote.MountProtocol;
import org.aptscope.drivers.remote.RemoteDriver;
import org.aptscope.testbed.Rig;
import org.awaitility.Awaitility;

/** A simulated PD board on a mount that a test plays, at Crayford with RA 2 h near the meridian. */
public final class RemoteRigs {
  public static final Instant EVENING = Instant.parse("2026-12-20T20:00:00Z");

  private RemoteRigs() {}

  public static Context context(Path home, Settings settings) throws IOException {
    Home opened = Home.open(home);
    return new Context(
        opened,
        settings,
        ScopeTable.read(opened),
        Location.CRAYFORD,
        new SimulatedClock(EVENING),
        true);
  }

  public static Rig rig(Path home, Settings settings, Function<Context, MountProtocol> device)
      throws IOException {
    return Rig.in(home)
        .settings(settings)
        .speed(10)
        .otherMount(context -> RemoteDriver.open(context, "the bench", device.apply(context)))
        .open()
        .inBackground();
  }

  public static void eventually(BooleanSupplier condition) {
    Awaitility.await()
        .atMost(Duration.ofSeconds(60))
        .pollInterval(Duration.ofMillis(10))
        .until(condition::getAsBoolean);
  }

  public static String log(Rig rig) {
    return rig.context().events().recent().stream()
        .map(Event.Notice::text)
        .collect(Collectors.joining("\n"));
  }

  public static MountCommand goTo(double ra, double dec) {
    return new MountCommand.Goto(new MountTarget.OfDate(ApparentPosition.ofDegrees(ra, dec)));
  }
}
