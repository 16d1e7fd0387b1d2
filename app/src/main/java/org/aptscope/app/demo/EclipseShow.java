package org.aptscope.app.demo;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.aptscope.astro.Site;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.plan.Opportunity;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Settings;
import org.aptscope.drivers.OtherMount;
import org.aptscope.drivers.PhotometerKind;
import org.aptscope.drivers.RoofDrivers;
import org.aptscope.drivers.WeatherInput;

/**
 * {@code serve --simulate --eclipse}: a run through the next good eclipse, for the console to show.
 */
public final class EclipseShow {
  private static final Caller CALLER = new Caller(Caller.Protocol.NATIVE, "--eclipse");

  private final Opportunity eclipse;

  public EclipseShow(Home home, Settings settings, Site site, Instant from, PrintWriter err) {
    eclipse = new DemoEclipse(home, settings, site).after(from, err::println);
  }

  /** It starts a run unasked, so every device must be a simulated one that needs no observer. */
  public static Settings wholeSimulation(Settings settings) {
    PhotometerKind kind = PhotometerKind.chosen(settings);
    return settings
        .with(OtherMount.URL, "")
        .with(
            PhotometerKind.URL,
            (kind == PhotometerKind.NONE ? PhotometerKind.APT : kind)
                .name()
                .toLowerCase(Locale.ROOT))
        .with(RoofDrivers.URL, "")
        .with(WeatherInput.URL, "")
        .with(RunSettings.RESUME, false);
  }

  /** Where the simulated clock begins. */
  public Instant start() {
    return eclipse.window().start();
  }

  /** Asks for the run, and gives a line that says what there is to see. */
  @SuppressWarnings("FutureReturnValueIgnored") // The log tells of a refusal.
  public String begin(Observatory observatory) {
    Context context = observatory.context();

    RunCommand.Entry entry =
        new RunCommand.Entry(eclipse.programme(), null, eclipse.window().end(), null);
    observatory
        .submit(CALLER, new RunCommand.Start(List.of(entry), null, null, null))
        .thenAccept(
            outcome -> {
              if (outcome instanceof Outcome.Denied denied) {
                context.events().warn("the eclipse is not being observed: " + denied.message());
              } else {
                EarlierDemo.remove(context, eclipse.programme());
              }
            });
    return "Observing an eclipse of "
        + eclipse.programme()
        + ", with its minimum at "
        + context.siteTime().dateAndMinute(eclipse.minimum())
        + " by the simulated clock; watch it in the web console.";
  }
}
