package org.aptscope.core.handbox;

import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Command;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.Target;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.station.StationCommand;
import org.aptscope.core.tube.TubeCommand;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.core.wheel.WheelState;

/** The procedures that {@code menu.csv} may name. */
final class Actions {
  static final Map<String, Consumer<Panel>> BY_NAME =
      Map.ofEntries(
          action("observer", Actions::chooseObserver),
          action(
              "programme",
              panel ->
                  panel.choose(
                      panel.setUp().programmes(),
                      "programmes",
                      Programme::name,
                      panel.setUp()::choose)),
          action("filter", Actions::chooseFilter),
          action("jog", panel -> panel.open(new JogScreen(panel, "Jog", null, panel::back))),
          action(
              "goto",
              panel ->
                  chooseStar(
                      panel,
                      star ->
                          panel.submit(
                              new MountCommand.Goto(star),
                              () ->
                                  panel.open(
                                      new JogScreen(
                                          panel, "Centre the star", null, panel::back))))),
          action(
              "sync",
              panel ->
                  chooseStar(
                      panel, star -> panel.report(new MountCommand.Sync(star, false), "Synced"))),
          action("variable", panel -> centre(panel, SetUp.VARIABLE)),
          action("comparison", panel -> centre(panel, 1)),
          action("check", panel -> centre(panel, 2)),
          action("sky", panel -> centre(panel, SetUp.SKY)),
          action("start", Actions::start),
          action("pause", panel -> panel.report(new RunCommand.Pause(), "Run paused")),
          action("resume", panel -> watch(panel, new RunCommand.Resume())),
          action("stop", panel -> watch(panel, new RunCommand.End())),
          action("counts", panel -> panel.open(new CountsScreen(panel))),
          action(
              "voltage",
              panel -> watch(panel, new TubeCommand.Power(!panel.snapshot().tube().on()))),
          action("reset_trip", panel -> panel.report(new TubeCommand.ResetTrip(), "Trip reset")),
          action("clock", Actions::confirmClock),
          action("tracking", Actions::switchTracking),
          action("park", panel -> panel.report(new MountCommand.Park(), "Parking")),
          action("unpark", panel -> panel.report(new MountCommand.Unpark(), "Unparked")));

  private static final double ALIGNMENT_MAGNITUDE = 2.5;
  private static final double ALIGNMENT_ALTITUDE = 20;

  private Actions() {}

  private static Map.Entry<String, Consumer<Panel>> action(String name, Consumer<Panel> procedure) {
    return Map.entry(name, procedure);
  }

  private static void chooseObserver(Panel panel) {
    panel.choose(
        new Observers(panel.context().home()).all(),
        "observers",
        Observer::name,
        observer -> panel.setUp().observer = observer.name());
  }

  private static void chooseFilter(Panel panel) {
    WheelState wheel = panel.snapshot().wheel();
    panel.choose(
        wheel.names(),
        "filters",
        name -> name,
        name ->
            panel.submit(
                new WheelCommand.Select(wheel.slotOf(name)), () -> panel.setUp().filter = name));
  }

  /** Offers the programme's variable, then the bright stars that are well up. */
  private static void chooseStar(Panel panel, Consumer<Target> chosen) {
    SkyView sky = panel.context().skyNow();
    Map<String, IcrsPosition> stars = new LinkedHashMap<>();
    panel
        .setUp()
        .chosen()
        .ifPresent(programme -> stars.put(programme.name(), programme.variable().position()));
    new StarCatalogue()
        .brightestFirst(ALIGNMENT_MAGNITUDE)
        .filter(star -> sky.horizon(star).altitude().degrees() > ALIGNMENT_ALTITUDE)
        .forEach(star -> stars.putIfAbsent(star.name(), star.place(sky)));
    panel.choose(
        List.copyOf(stars.entrySet()),
        "bright stars up",
        Map.Entry::getKey,
        star -> chosen.accept(new Target.Catalogue(star.getValue())));
  }

  /** Goes to one of the four objects if it can, lets the observer centre it, and stores it. */
  private static void centre(Panel panel, int index) {
    FieldObject object = panel.setUp().programme().objects().get(index);
    Target target = new Target.Catalogue(object.position());
    Runnable store =
        () -> {
          panel.setUp().store(index, panel.snapshot().mount().pointing().icrs());
          panel.back();
          panel.say("Stored " + object.name());
        };
    Runnable selected =
        () -> {
          if (panel.snapshot().mount().isMoving() || panel.snapshot().run().isActive()) {
            throw new BadInput("Wait until it is at rest");
          }
          if (index == SetUp.VARIABLE
              && panel.snapshot().mount().capabilities().has(Feature.SYNC)) {
            panel.submit(new MountCommand.Sync(target, false), store);
          } else {
            store.run();
          }
        };
    Command approach =
        panel.snapshot().mount().trusted()
            ? new MountCommand.Goto(target)
            : new MountCommand.Track(true);
    panel.submit(
        approach,
        () -> panel.open(new JogScreen(panel, object.name(), object.magnitude(), selected)));
  }

  private static void start(Panel panel) {
    SetUp setUp = panel.setUp();
    watch(
        panel,
        new RunCommand.Start(
            List.of(RunCommand.Entry.of(setUp.programme().name())),
            setUp.observer,
            null,
            setUp.filter));
  }

  private static void watch(Panel panel, Command command) {
    panel.submit(command, () -> panel.open(new CountsScreen(panel)));
  }

  /** Shows the host's date, for the observer to hold against a watch. */
  private static void confirmClock(Panel panel) {
    String minute = panel.snapshot().time().truncatedTo(ChronoUnit.MINUTES).toString();
    panel.choose(
        List.of(minute.replace('T', ' ').replace(":00Z", "")),
        "dates",
        date -> date,
        date -> panel.report(new StationCommand.ConfirmClock(), "Clock confirmed"));
  }

  private static void switchTracking(Panel panel) {
    boolean on = !panel.snapshot().mount().tracking();
    panel.report(new MountCommand.Track(on), on ? "Tracking on" : "Tracking off");
  }
}
