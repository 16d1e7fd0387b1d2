package org.aptscope.core.control;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.aptscope.astro.Site;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.Events;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.control.HorizonFile;
import org.aptscope.core.mount.control.HorizonProfile;
import org.aptscope.core.run.RunState;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsCheck;
import org.aptscope.core.settings.SettingsFile;
import org.jspecify.annotations.Nullable;

/**
 * Follows {@code aptscope.toml}, {@code location.csv} and {@code horizon.csv}, and has the
 * observatory take up what changes in them. It reads files, so it is not for the owner thread or an
 * event loop. Thread-safe.
 */
public final class HomeWatcher implements AutoCloseable {
  /**
   * What the options of {@code serve} put in place of the files.
   *
   * @param settings applies those that stand for settings
   */
  public record Overrides(UnaryOperator<Settings> settings, boolean site) {
    public static final Overrides NONE = new Overrides(UnaryOperator.identity(), false);
  }

  private static final Caller EDITOR = new Caller(Caller.Protocol.AUTOMATIC, "a saved file");
  private static final long LOOK_MILLIS = 1000;

  private final Observatory observatory;
  private final Context context;
  private final SettingsFile settingsFile;
  private final Overrides overrides;
  private final WatchedFile<Settings> settings;
  private final WatchedFile<Site> site;
  private final WatchedFile<HorizonProfile> horizon;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "home watcher");
            thread.setDaemon(true);
            return thread;
          });
  private Settings lastRead;
  private List<String> warned;
  private boolean toldOfLock;
  private volatile @Nullable String siteName;

  public HomeWatcher(Observatory observatory, List<Setting<?>> known, Overrides overrides) {
    this.observatory = observatory;
    this.overrides = overrides;
    context = observatory.context();
    lastRead = context.settings();
    warned = SettingsCheck.require(known, lastRead);
    Home home = context.home();
    Events events = context.events();
    settingsFile = new SettingsFile(home, known);
    settings =
        new WatchedFile<>(home.resolve(SettingsFile.FILE), false, this::readSettings, events);
    site = new WatchedFile<>(home.resolve(Location.FILE), false, this::readSite, events);
    horizon =
        new WatchedFile<>(
            home.resolve(HorizonFile.FILE), true, () -> HorizonFile.read(home), events);
  }

  public List<Setting<?>> known() {
    return settingsFile.known();
  }

  /** From now on it looks by itself, every second. */
  @SuppressWarnings("FutureReturnValueIgnored") // Closing the timer ends it.
  public synchronized void start() {
    // They may have been saved since they were read for the start.
    settings.forget();
    horizon.forget();
    if (!overrides.site) {
      site.forget();
    }
    timer.scheduleWithFixedDelay(
        () -> {
          try {
            look();
          } catch (RuntimeException e) {
            context.events().internalFault("watching the home's files", e);
          }
        },
        LOOK_MILLIS,
        LOOK_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  /** Takes up each file that has changed and was the same at the last look. */
  @SuppressWarnings("FutureReturnValueIgnored") // The log tells of the outcome.
  synchronized void look() {
    List<WatchedFile<?>> saved = files().filter(WatchedFile::hasSettled).toList();
    Caller holder = observatory.snapshot().lockHolder();
    boolean held = !saved.isEmpty() && holder != null;
    if (held && !toldOfLock) {
      context
          .events()
          .warn("a changed file is not taken up until " + holder + " unlocks the telescope");
    }
    toldOfLock = held;
    if (!saved.isEmpty() && !held) {
      submit(EDITOR, saved);
    }
  }

  /**
   * For whoever has just written one of the files: takes up all that has changed. The outcome's
   * message is what the observer must know or do, and is empty if all is well.
   */
  public synchronized CompletableFuture<Outcome> adoptNow(Caller caller) {
    return submit(caller, files().filter(WatchedFile::hasChanged).toList());
  }

  private Stream<WatchedFile<?>> files() {
    return Stream.of(settings, site, horizon);
  }

  private CompletableFuture<Outcome> submit(Caller caller, List<WatchedFile<?>> files) {
    Site place = files.contains(site) ? site.take() : null;
    if (place != null && overrides.site) {
      if (!place.equals(context.sky().site())) {
        context.events().warn(Location.FILE + " is not used, since serve was given --site");
      }
      place = null;
    }
    Settings values = files.contains(settings) ? settings.take() : null;
    if (values != null) {
      tellOfRestart(values);
    }
    return observatory
        .submit(
            caller,
            new ObservatoryCommand.Reconfigure(
                values, place, files.contains(horizon) ? horizon.take() : null))
        .whenComplete(
            (outcome, thrown) -> {
              // The lock may have been taken since the last snapshot.
              if (outcome instanceof Outcome.Denied denied && denied.reason() == Refusal.LOCKED) {
                files.forEach(WatchedFile::forget);
              }
            });
  }

  private Site readSite() throws IOException {
    Location location = Location.read(context.home());
    siteName = location.name();
    return location.site();
  }

  /** The name in {@code location.csv}, once that has been read. It never waits. */
  public Optional<String> siteName() {
    return Optional.ofNullable(siteName);
  }

  private Settings readSettings() throws IOException {
    Settings stored = settingsFile.read();
    List<String> warnings = SettingsCheck.require(known(), overrides.settings.apply(stored));
    warnings.stream().filter(one -> !warned.contains(one)).forEach(context.events()::warn);
    warned = warnings;
    return stored;
  }

  private void tellOfRestart(Settings stored) {
    Settings before = lastRead;
    lastRead = stored;
    Settings next = overrides.settings.apply(stored);
    for (Setting<?> setting : stored.differences(before)) {
      if (setting.timing() == Setting.Timing.RESTART
          && !next.get(setting).equals(context.settings().get(setting))) {
        context
            .events()
            .info(setting.key() + " is " + stored.literal(setting) + " after a restart");
      }
    }
  }

  /** Of one setting, given all that the file holds. */
  public synchronized Adoption adoption(Setting<?> setting, Settings stored) {
    Settings inUse = context.settings();
    Object wanted = stored.get(setting);
    if (wanted.equals(inUse.get(setting))) {
      return Adoption.IN_USE;
    }
    if (!wanted.equals(overrides.settings.apply(stored).get(setting))) {
      return Adoption.OVERRIDDEN;
    }
    // The second is a default that comes with another instrument.
    if (setting.timing() == Setting.Timing.RESTART
        || !wanted.equals(inUse.taking(List.of(setting), stored).get(setting))) {
      return Adoption.RESTART;
    }
    return hindrance(settings)
        .orElse(
            setting.timing() == Setting.Timing.NEXT_RUN && hasRun()
                ? Adoption.NEXT_RUN
                : Adoption.SOON);
  }

  /** Of the site that {@code location.csv} holds. */
  public synchronized Adoption adoption(Site stored) {
    if (stored.equals(context.sky().site())) {
      return Adoption.IN_USE;
    }
    if (overrides.site) {
      return Adoption.OVERRIDDEN;
    }
    Adoption atRest =
        observatory.snapshot().mount().isMoving() ? Adoption.AT_REST : Adoption.OVERRIDDEN;
    return hindrance(site).orElse(hasRun() ? Adoption.NEXT_RUN : atRest);
  }

  /** Of the horizon that {@code horizon.csv} holds. */
  public synchronized Adoption adoption(HorizonProfile stored) {
    return stored.points().equals(context.limits().horizon().points())
        ? Adoption.IN_USE
        : hindrance(horizon).orElse(Adoption.SOON);
  }

  private boolean hasRun() {
    return observatory.snapshot().run().phase() != RunState.Phase.IDLE;
  }

  private Optional<Adoption> hindrance(WatchedFile<?> file) {
    if (file.hasChanged()) {
      return Optional.of(
          observatory.snapshot().lockHolder() == null ? Adoption.SOON : Adoption.UNLOCKED);
    }
    return file.isWrong() ? Optional.of(Adoption.MENDED) : Optional.empty();
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
