package org.aptscope.app.observatory;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.app.cli.HomeFiles;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.SimulationHome;
import org.aptscope.app.log.Log;
import org.aptscope.app.notify.Notifier;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.Context;
import org.aptscope.core.control.ControlLoop;
import org.aptscope.core.control.HomeWatcher;
import org.aptscope.core.programme.ProgrammeRename;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsCheck;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.drivers.OtherMount;
import org.aptscope.drivers.PhotometerKind;
import org.aptscope.drivers.RoofDrivers;
import org.aptscope.drivers.WeatherInput;
import org.aptscope.drivers.remote.RemoteRoof;
import org.aptscope.drivers.remote.RemoteWeather;
import org.aptscope.wire.net.Endpoint;
import org.aptscope.wire.net.Epoch;
import org.aptscope.wire.net.Network;
import org.aptscope.wire.net.NetworkSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code aptscope serve}: the bridge between the telescope and every kind of client. */
@CommandLine.Command(
    description =
        "Run the telescope, and serve it to INDI, Alpaca, LX200, NexStar, Stellarium and native clients.")
final class Serve implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private HomeOption homeOption = new HomeOption();
  @Mixin private SimulationOptions simulation = new SimulationOptions();

  @Option(names = "--simulate", description = "Use simulated boards, mechanics and sky.")
  private boolean simulate;

  @Option(
      names = "--site",
      paramLabel = "LAT,LON,HEIGHT",
      description = "The site, east positive, in place of location.csv.")
  private @Nullable String site;

  @Option(names = "--port-offset", paramLabel = "N", description = "Add N to every port.")
  private int portOffset;

  @Option(
      names = "--listen",
      paramLabel = "ADDRESS",
      description = "Listen on this address rather than loopback; 0.0.0.0 is every interface.")
  private @Nullable String listen;

  @Option(
      names = "--mount",
      paramLabel = "URL",
      description =
          "Use another make of mount: nexstar:/dev/ttyUSB0, nexstar://HOST:PORT, alpaca://HOST:PORT/0 or \"indi://HOST:PORT/DEVICE NAME\". It is real even with --simulate. Or manual, for a telescope that you move by hand.")
  private @Nullable String mount;

  @Option(
      names = "--photometer",
      paramLabel = "KIND[:ADDRESS]",
      description =
          "The photometer: apt (the default), ssp3:/dev/ttyUSB0, ssp3://HOST:PORT, the same with ssp5, or none to serve only the mount. With --simulate, ssp3 or ssp5 alone is a simulated one.")
  private @Nullable String photometer;

  @Option(
      names = "--roof",
      paramLabel = "URL",
      description =
          "The roof: \"indi://HOST:PORT/DEVICE NAME\", alpaca://HOST:PORT/0 or commands, which are real even with --simulate; or simulated, which brings a simulated weather station too.")
  private @Nullable String roof;

  @Override
  @SuppressWarnings("try") // The lock and the log do their work by being open.
  public Integer call() throws IOException {
    if (!simulate && simulation.anyGiven()) {
      throw new BadInput(
          "--scenario, --seed, --start, --tonight, --speed, --unaligned and --eclipse need --simulate");
    }
    if (simulation.showsEclipse() && (mount != null || roof != null)) {
      throw new BadInput("--eclipse simulates the whole telescope; leave out --mount and --roof");
    }
    Home home = Home.open(homeOption.path(simulate));
    try (Termination termination = new Termination();
        Closeable lock = home.lock()) {
      HomeFiles.complete(home);
      if (simulate) {
        SimulationHome.follow(homeOption, home, command.commandLine().getErr());
      }
      SettingsFile stored = AllSettings.in(home);
      Settings settings = withOptions(stored.read());
      if (!simulate && RoofDrivers.isSimulated(settings)) {
        throw new BadInput("a simulated roof needs --simulate; check --roof and roof.url");
      }
      List<String> warnings = SettingsCheck.require(stored.known(), settings);
      OtherMount other = OtherMount.chosen(settings).orElse(null);
      Site located = Location.read(home).site();
      Site place = site == null ? located : Sites.parse(site);
      try (Network network = new Network(settings, portOffset);
          RemoteWeather monitor = WeatherInput.open(settings).orElse(null);
          RemoteRoof enclosure = RoofDrivers.open(home, settings).orElse(null);
          WiredObservatory wired =
              simulate
                  ? WiredObservatory.simulated(
                      simulation.rig(home, place, settings, command.commandLine().getErr()),
                      other,
                      monitor,
                      enclosure)
                  : WiredObservatory.real(home, settings, place, other, monitor, enclosure)) {
        warnings.forEach(wired.loop().context().events()::warn);
        if (Location.isDefault(place, settings)) {
          wired.loop().context().events().warn(Location.DEFAULT_WARNING);
        }
        if (enclosure != null && monitor == null) {
          wired
              .loop()
              .context()
              .events()
              .warn("there is a roof but no weather.url, so rain will not close it");
        }
        if (enclosure != null && simulate && other == null) {
          wired
              .loop()
              .context()
              .events()
              .warn("the roof is real, and will move whenever the SIMULATED mount is parked");
        }
        serve(wired, other, network, termination);
      }
    }
    return 0;
  }

  private Settings withOptions(Settings stored) {
    Settings settings = listen == null ? stored : stored.with(NetworkSettings.LISTEN, listen);
    settings = mount == null ? settings : settings.with(OtherMount.URL, mount);
    settings = photometer == null ? settings : settings.with(PhotometerKind.URL, photometer);
    return simulation.applyTo(roof == null ? settings : settings.with(RoofDrivers.URL, roof));
  }

  @SuppressWarnings("try")
  private void serve(
      WiredObservatory wired, @Nullable OtherMount other, Network network, Termination termination)
      throws IOException {
    ControlLoop loop = wired.loop();
    termination.stops(
        loop::requestClose,
        loop.snapshot().roof() == null
            ? Duration.ZERO
            : RoofSettings.longestClosing(loop.context().settings()));
    finishRename(loop.context());
    Home home = loop.context().home();
    String name = Location.read(home).name();
    try (HomeWatcher files =
            new HomeWatcher(
                loop,
                AllSettings.in(home).known(),
                new HomeWatcher.Overrides(this::withOptions, site != null));
        Notifier notifier = new Notifier(loop.context(), () -> files.siteName().orElse(name))) {
      try {
        FrontEnds.start(loop, files, network, wired.handbox(), wired.simulator());
        if (other != null
            && network.endpoints().stream().anyMatch(own -> other.isLocal(own.port()))) {
          throw new BadInput(
              other
                  + " is this very bridge; start the mount's server first, and give this one --port-offset");
        }
        try (Log log = new Log(loop.context(), true)) {
          simulation.begin(loop).ifPresent(command.commandLine().getOut()::println);
          announce(loop.context(), other, network);
          files.start();
          loop.run();
        }
      } finally {
        // A start that fails still closes the roof, and the owner must hear if it cannot.
        loop.close();
      }
    }
  }

  private static void finishRename(Context context) {
    try {
      new ProgrammeRename(context.home()).finish();
    } catch (BadInput | IOException | UncheckedIOException e) {
      context
          .events()
          .warn("some data of a renamed programme is still under its old name: " + e.getMessage());
    }
  }

  private void announce(Context context, @Nullable OtherMount other, Network network) {
    PrintWriter out = command.commandLine().getOut();
    String simulated =
        other == null || other.isManual() ? "SIMULATED telescope" : "SIMULATED photometer";
    out.println(
        (context.simulated() ? simulated : "Telescope")
            + (other == null
                ? ""
                : other.isManual() ? ", moved by hand," : " on the mount " + other)
            + " at "
            + Sites.describe(context.sky().site())
            + ", home "
            + context.home().folder());
    for (Endpoint endpoint : network.endpoints()) {
      Epoch epoch = endpoint.epoch();
      out.println(
          String.format(
                  Locale.ROOT,
                  "  %-18s %-28s %s",
                  endpoint.name(),
                  endpoint.address(),
                  epoch == null ? "" : epoch.label())
              .stripTrailing());
    }
    out.println("aptscope ready");
    out.flush();
  }
}
