package org.aptscope.core.handbox;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Command;
import org.aptscope.core.Snapshot;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.core.wheel.WheelState;

/** The procedures that {@code menu.csv} may name. */
final class MenuActions {
  static final Map<String, Consumer<ScreenStack>> BY_NAME =
      Map.ofEntries(
          action("observer", MenuActions::chooseObserver),
          action(
              "programme",
              screens ->
                  screens.choose(
                      screens.setUp().programmes(),
                      "programmes",
                      Programme::name,
                      screens.setUp()::choose)),
          action("filter", MenuActions::chooseFilter),
          action("jog", MenuActions::jog),
          action(
              "goto",
              screens ->
                  chooseStar(
                      screens,
                      star ->
                          screens.submit(
                              new MountCommand.Goto(star),
                              () ->
                                  screens.open(
                                      new JogScreen(
                                          screens, "Centre the star", null, screens::back))))),
          action(
              "sync",
              screens ->
                  chooseStar(
                      screens,
                      star -> screens.report(new MountCommand.Sync(star, false), "Synced"))),
          action("variable", screens -> centre(screens, RunSetUp.VARIABLE)),
          action("comparison", screens -> centre(screens, 1)),
          action("check", screens -> centre(screens, 2)),
          action("sky", screens -> centre(screens, RunSetUp.SKY)),
          action("start", MenuActions::start),
          action("pause", screens -> screens.report(new RunCommand.Pause(), "Run paused")),
          action("resume", screens -> watch(screens, new RunCommand.Resume())),
          action("stop", screens -> watch(screens, new RunCommand.End())),
          action("counts", screens -> screens.open(new CountsScreen(screens))),
          action(
              "voltage",
              screens ->
                  watch(screens, new PmtCommand.Power(!screens.snapshot().requirePmt().on()))),
          action("reset_trip", screens -> screens.report(new PmtCommand.ResetTrip(), "Trip reset")),
          action("clock", screens -> screens.open(new ClockScreen(screens))),
          action("tracking", MenuActions::switchTracking),
          action("park", screens -> screens.report(new MountCommand.Park(), "Parking")),
          action("home", screens -> screens.report(new MountCommand.GoHome(), "Going home")),
          action("unpark", screens -> screens.report(new MountCommand.Unpark(), "Unparked")));

  private static final double ALIGNMENT_MAGNITUDE = 2.5;
  private static final double ALIGNMENT_ALTITUDE = 20;

  private MenuActions() {}

  /** False if the action needs a device that is not there. */
  static boolean isOffered(String action, Snapshot now) {
    return switch (action) {
      case "filter" -> now.wheel() != null;
      case "voltage", "reset_trip" -> now.pmt() != null;
      case "start", "pause", "resume", "stop", "counts" -> now.photometer() != null;
      case "jog",
          "goto",
          "sync",
          "variable",
          "comparison",
          "check",
          "sky",
          "tracking",
          "park",
          "home",
          "unpark" ->
          now.hasMount();
      default -> true;
    };
  }

  private static Map.Entry<String, Consumer<ScreenStack>> action(
      String name, Consumer<ScreenStack> procedure) {
    return Map.entry(name, procedure);
  }

  private static void jog(ScreenStack screens) {
    screens.snapshot().requireMount();
    screens.open(new JogScreen(screens, "Jog", null, screens::back));
  }

  private static void chooseObserver(ScreenStack screens) {
    screens.choose(
        new Observers(screens.context().home()).all(),
        "observers",
        Observer::name,
        observer -> screens.setUp().observer = observer.name());
  }

  private static void chooseFilter(ScreenStack screens) {
    WheelState wheel = screens.snapshot().requireWheel();
    screens.choose(
        wheel.names(),
        "filters",
        name -> name,
        name ->
            screens.submit(
                new WheelCommand.Select(wheel.slotOf(name)), () -> screens.setUp().filter = name));
  }

  /** Offers the programme's variable, then the bright stars that are well up. */
  private static void chooseStar(ScreenStack screens, Consumer<MountTarget> chosen) {
    SkyView sky = screens.context().skyNow();
    Map<String, IcrsPosition> stars = new LinkedHashMap<>();
    screens
        .setUp()
        .chosen()
        .ifPresent(programme -> stars.put(programme.name(), programme.variable().position()));
    new StarCatalogue()
        .brightestFirst(ALIGNMENT_MAGNITUDE)
        .filter(star -> sky.horizon(star).altitude().degrees() > ALIGNMENT_ALTITUDE)
        .forEach(star -> stars.putIfAbsent(star.name(), star.place(sky)));
    screens.choose(
        List.copyOf(stars.entrySet()),
        "bright stars up",
        Map.Entry::getKey,
        star -> chosen.accept(new MountTarget.Catalogue(star.getValue())));
  }

  /** Goes to one of the four objects if it can, lets the observer centre it, and stores it. */
  private static void centre(ScreenStack screens, int index) {
    FieldObject object = screens.setUp().programme().objects().get(index);
    MountTarget target = new MountTarget.Catalogue(object.position());
    Runnable store =
        () -> {
          screens.setUp().store(index, screens.snapshot().requireMount().pointing().icrs());
          screens.back();
          screens.say("Stored " + object.name());
        };
    Runnable selected =
        () -> {
          if (screens.snapshot().requireMount().isMoving() || screens.snapshot().run().isActive()) {
            throw new BadInput("Wait until it is at rest");
          }
          if (index == RunSetUp.VARIABLE
              && screens.snapshot().requireMount().capabilities().has(Feature.SYNC)) {
            screens.submit(new MountCommand.Sync(target, false), store);
          } else {
            store.run();
          }
        };
    Command approach =
        screens.snapshot().requireMount().trusted()
            ? new MountCommand.Goto(target)
            : new MountCommand.Track(true);
    screens.submit(
        approach,
        () -> screens.open(new JogScreen(screens, object.name(), object.magnitude(), selected)));
  }

  private static void start(ScreenStack screens) {
    RunSetUp setUp = screens.setUp();
    watch(
        screens,
        new RunCommand.Start(
            List.of(RunCommand.Entry.of(setUp.programme().name())),
            setUp.observer,
            null,
            setUp.filter));
  }

  private static void watch(ScreenStack screens, Command command) {
    screens.submit(command, () -> screens.open(new CountsScreen(screens)));
  }

  private static void switchTracking(ScreenStack screens) {
    boolean on = !screens.snapshot().requireMount().tracking();
    screens.report(new MountCommand.Track(on), on ? "Tracking on" : "Tracking off");
  }
}
