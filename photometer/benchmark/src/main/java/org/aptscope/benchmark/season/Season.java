package org.aptscope.benchmark.season;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.aptscope.benchmark.Figures;
import org.aptscope.core.Event;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.Clock;
import org.aptscope.drivers.RoofDrivers;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.disk.FaultyFileSystem;
import org.aptscope.testbed.night.CommissionedTelescope;

/**
 * Commissions a telescope in {@code rough}, orders every night, and starts the host again after
 * each power cut.
 */
final class Season {
  private static final String SCENARIO = "rough";
  private static final Instant COMMISSIONING = Instant.parse("2026-12-09T22:00:00Z");
  private static final int COMMISSIONING_TRIES = 3;

  /** Before any dusk, since the simulator's dew dries at this time of each day. */
  private static final LocalTime START = LocalTime.of(16, 0);

  /** How long after its listed elements each eclipse comes. */
  private static final Duration LATE = Duration.ofMinutes(15);

  /** As its owner would set it: this slow drive may need over ten minutes to park. */
  private static final int PARK_SECONDS = 720;

  private static final Duration STEP = Duration.ofSeconds(1);

  private final List<LocalDate> evenings;
  private final long seed;
  private final Consumer<Event> listener;
  private final FaultyFileSystem disk = new FaultyFileSystem();
  private final Map<Event.Alert.Kind, Integer> alerts = new EnumMap<>(Event.Alert.Kind.class);
  private int internalFaults;
  private int powerCuts;

  Season(LocalDate first, int nights, long seed, Consumer<Event> listener) {
    evenings = first.datesUntil(first.plusDays(nights)).toList();
    this.seed = seed;
    this.listener = listener;
  }

  /** Gives a line for each eclipse that had a clear sky and was not timed. */
  List<String> observe(Path folder, Figures figures) throws IOException {
    Instant start = evenings.get(0).atTime(START).toInstant(ZoneOffset.UTC);
    RigBuilder builder =
        Rig.in(disk.wrap(folder.resolve("home")))
            .scenario(SCENARIO)
            .seed(seed)
            .start(start)
            .late(LATE);
    Rig rig =
        commission(folder)
            .open(
                builder,
                Settings.DEFAULTS
                    .with(RoofDrivers.URL, RoofDrivers.SIMULATED)
                    .with(RoofSettings.PARK_LIMIT, PARK_SECONDS));
    Clock clock = rig.context().clock();
    SeasonFaults faults = new SeasonFaults(rig.simulator(), evenings, new SplittableRandom(seed));
    RainWatch rain = new RainWatch(rig.simulator());
    Instant end = start.plus(Duration.ofDays(evenings.size())).minus(Duration.ofHours(5));
    try {
      watch(rig, faults, rain);
      rig.perform(new RunCommand.Auto(null, true));
      while (clock.now().isBefore(end)) {
        if (rig.hasCrashed()) {
          stayDown(clock, faults, rain);
          rig = builder.restart(rig);
          watch(rig, faults, rain);
        }
        rig.pass(Duration.between(clock.now(), end));
      }
      figures.add("nights", evenings.size());
      figures.add("power_cuts", powerCuts);
      faults.addTo(figures);
      rain.addTo(figures, rig.context().settings());
      SeasonResults results = new SeasonResults(rig, evenings);
      results.addTo(figures);
      addMessages(figures);
      return results.misses();
    } finally {
      rig.close();
    }
  }

  private CommissionedTelescope commission(Path folder) throws IOException {
    for (int tries = 1; ; tries++) {
      try (Rig rig =
          Rig.in(folder.resolve("commissioning-" + tries))
              .scenario(SCENARIO)
              .seed(seed)
              .start(COMMISSIONING.plus(Duration.ofHours(tries - 1)))
              .open()) {
        return CommissionedTelescope.of(rig);
      } catch (Refused failure) {
        if (tries == COMMISSIONING_TRIES) {
          throw failure;
        }
      }
    }
  }

  private void watch(Rig rig, SeasonFaults faults, RainWatch rain) {
    rig.context()
        .events()
        .subscribe(
            event -> {
              if (rig.hasCrashed()) {
                return;
              }
              if (event instanceof Event.Updated updated) {
                Instant now = updated.snapshot().time();
                rain.follow(
                    now,
                    updated.snapshot().alarm() == null
                        ? RainWatch.Host.SILENT
                        : RainWatch.Host.ALARM,
                    updated.snapshot().mount().motion() == MountState.Motion.PARKING);
                faults.stickRoof(now);
                if (faults.isPowerOff(now)) {
                  cutPower(rig);
                }
                return;
              }
              if (event instanceof Event.Alert alert) {
                alerts.merge(alert.kind(), 1, Integer::sum);
              } else if (event instanceof Event.Notice notice
                  && notice.topic() == Event.Topic.INTERNAL_FAULT) {
                internalFaults++;
              }
              listener.accept(event);
            });
  }

  private void cutPower(Rig rig) {
    powerCuts++;
    disk.freeze(true);
    rig.crash();
    rig.simulator().pd().resetBoard();
    rig.simulator().roof().drive(0);
  }

  private void stayDown(Clock clock, SeasonFaults faults, RainWatch rain) {
    while (faults.isPowerOff(clock.now())) {
      clock.sleep(STEP);
      rain.follow(clock.now(), RainWatch.Host.OFF, false);
    }
    disk.freeze(false);
  }

  private void addMessages(Figures figures) {
    figures.atMost("internal_faults", internalFaults, 0);
    for (Event.Alert.Kind kind : Event.Alert.Kind.values()) {
      String key = "messages_" + kind.name().toLowerCase(Locale.ROOT);
      int count = alerts.getOrDefault(kind, 0);
      switch (kind) {
        case SUMMARY -> figures.between(key, count, evenings.size(), evenings.size());
        case RESTARTED -> figures.between(key, count, powerCuts, powerCuts);
        default -> figures.add(key, count);
      }
    }
  }
}
