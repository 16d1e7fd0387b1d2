package org.aptscope.core.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.Caller;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Context;
import org.aptscope.core.Equipment;
import org.aptscope.core.Event;
import org.aptscope.core.Outcome;
import org.aptscope.core.Polled;
import org.aptscope.core.mount.control.HorizonFile;
import org.aptscope.core.mount.control.HorizonProfile;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.run.lifecycle.Runner;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Setting.Timing;
import org.aptscope.core.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Carries out {@link ObservatoryCommand.Reconfigure}. Limits act at once. What a run must find
 * unchanged waits for its end, and the site also for the mount to be at rest.
 */
final class Reconfigurer implements Polled {

  private final Context context;
  private final Equipment equipment;
  private final Runner runner;
  private final Supplier<@Nullable Caller> lockHolder;
  // Only what changes in the files is taken up, so a value that is in use for another reason stays.
  private Settings storedSettings;
  private Site storedSite;
  private final Set<Setting<?>> waitingSettings = new LinkedHashSet<>();
  private boolean siteWaits;
  private @Nullable Caller askedBy;

  Reconfigurer(
      Context context, Equipment equipment, Runner runner, Supplier<@Nullable Caller> lockHolder) {
    this.context = context;
    this.equipment = equipment;
    this.runner = runner;
    this.lockHolder = lockHolder;
    storedSettings = context.settings();
    storedSite = context.sky().site();
  }

  void addHandlers(CommandTable table) {
    table.answering(
        ObservatoryCommand.Reconfigure.class,
        (caller, command) -> CompletableFuture.completedFuture(reconfigure(caller, command)));
  }

  /** The outcome's message is what the observer must know or do; it is empty if all is well. */
  private Outcome reconfigure(Caller caller, ObservatoryCommand.Reconfigure command) {
    Settings stored = Objects.requireNonNullElse(command.settings(), storedSettings);
    List<Setting<?>> changed = stored.differences(storedSettings);
    List<String> warnings =
        new ArrayList<>(
            adopt(
                timed(changed, Timing.NOW),
                stored,
                Objects.requireNonNullElse(command.horizon(), context.limits().horizon())));
    storedSettings = stored;
    askedBy = caller;
    List<Setting<?>> betweenRuns = timed(changed, Timing.NEXT_RUN);
    waitingSettings.addAll(betweenRuns);
    Site site = command.site();
    boolean moved = site != null && !site.equals(storedSite);
    if (site != null && moved) {
      storedSite = site;
      siteWaits = true;
    }
    warnings.addAll(adoptWhatWaits());
    for (Setting<?> setting : betweenRuns) {
      if (waitingSettings.contains(setting)
          && !stored.get(setting).equals(context.settings().get(setting))) {
        context
            .events()
            .info(setting.key() + " is " + stored.literal(setting) + " from the next run");
      }
    }
    if (moved && siteWaits) {
      context
          .events()
          .warn("the new site will be used once there is no run and the mount is at rest");
    }
    return Outcome.done(String.join("; ", warnings));
  }

  private static List<Setting<?>> timed(List<Setting<?>> settings, Timing timing) {
    return settings.stream().filter(setting -> setting.timing() == timing).toList();
  }

  @Override
  public void poll() {
    Caller holder = lockHolder.get();
    if (holder == null || holder.equals(askedBy)) {
      adoptWhatWaits();
    }
  }

  private List<String> adoptWhatWaits() {
    if ((waitingSettings.isEmpty() && !siteWaits) || runner.isEngaged()) {
      return List.of();
    }
    List<Setting<?>> due = List.copyOf(waitingSettings);
    waitingSettings.clear();
    List<String> warnings = new ArrayList<>(adopt(due, storedSettings, context.limits().horizon()));
    if (siteWaits && !equipment.mount().state().isMoving()) {
      siteWaits = false;
      warnings.addAll(relocate());
    }
    return warnings;
  }

  private List<String> adopt(List<Setting<?>> settings, Settings stored, HorizonProfile horizon) {
    Settings before = context.settings();
    Settings after = before.taking(settings, stored);
    boolean newHorizon = !horizon.points().equals(context.limits().horizon().points());
    if (equipment.devices().enclosure() != null
        && Stream.of(LimitSettings.SOUTH, LimitSettings.NORTH)
            .anyMatch(limit -> !before.get(limit).equals(after.get(limit)))) {
      // The roof has been tried over this position only.
      equipment.mount().fixPark();
    }
    context.adopt(after, horizon);
    List<Setting<?>> changed =
        settings.stream().filter(one -> !before.get(one).equals(after.get(one))).toList();
    for (Setting<?> one : changed) {
      context
          .events()
          .info(one.key() + " is now " + after.literal(one) + "; it was " + before.literal(one));
    }
    if (newHorizon && horizon.points().isEmpty()) {
      context.events().warn(HorizonFile.FILE + " is gone, so the horizon is now level");
    } else if (newHorizon) {
      context.events().info("the horizon is now that of " + HorizonFile.FILE);
    }
    if (!equipment.hasMount()
        || (!newHorizon && Collections.disjoint(changed, LimitSettings.ALL))) {
      return List.of();
    }
    equipment.mount().limitsChanged();
    return told(equipment.mount().limitWarnings());
  }

  private List<String> relocate() {
    Site old = context.sky().site();
    context.moveTo(storedSite);
    context.events().info("the site is now " + Sites.format(storedSite));
    context.events().publish(new Event.Relocated(storedSite));
    if (!equipment.hasMount()) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>();
    equipment.mount().siteChanged(old).ifPresent(warnings::add);
    equipment.mount().limitsChanged();
    warnings.addAll(equipment.mount().limitWarnings());
    return told(warnings);
  }

  private List<String> told(List<String> warnings) {
    warnings.forEach(context.events()::warn);
    equipment
        .parkConflictUnderRoof()
        .ifPresent(why -> context.events().alert(Event.Alert.Kind.NEEDS_PERSON, why));
    return warnings;
  }
}
