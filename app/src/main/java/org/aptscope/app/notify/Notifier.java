package org.aptscope.app.notify;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.Snapshot;
import org.aptscope.core.Subscription;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.roof.RoofState;
import org.aptscope.core.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Passes the observatory's alerts and its alarm to every channel, and keeps the heartbeat. Its
 * waits are in real time even in a simulation, as the services and their limits are real.
 */
public final class Notifier implements AutoCloseable {
  private static final Duration LAST_TRY = Duration.ofSeconds(5);
  private static final String HOW_TO_ANSWER =
      "\nThis repeats until someone answers, in the web console or with 'aptscope alarm answer'.";

  private final Context context;
  private final Supplier<String> site;

  private final List<OutboxSender> senders;
  private final @Nullable Heartbeat heartbeat;
  private final Subscription subscription;
  private @Nullable String alarm;
  private boolean answered;

  /** {@code site} names the observatory in each title. Call it before the owner thread starts. */
  public Notifier(Context context, Supplier<String> site) {

    this.context = context;
    this.site = site;

    Settings settings = context.settings();
    senders =
        NotificationChannel.all(context.home(), settings, errors -> {}).stream()
            .map(channel -> new OutboxSender(context, channel))
            .toList();
    heartbeat =
        SecretUrl.in(settings, NotifySettings.HEARTBEAT_URL)
            .map(
                url ->
                    new Heartbeat(
                        context, url, Duration.ofSeconds(settings.get(NotifySettings.HEARTBEAT))))
            .orElse(null);
    context.events().recentAlerts().forEach(this::hear);
    subscription = context.events().subscribe(this::hear);
    senders.forEach(OutboxSender::start);
    if (heartbeat != null) {
      heartbeat.start();
    }
  }

  private void hear(Event event) {
    if (event instanceof Event.Alert alert) {
      Notification told =
          notification(alert.kind().name().toLowerCase(Locale.ROOT), alert.time(), alert.text());
      inEach(box -> box.add(told));
    } else if (event instanceof Event.Updated updated) {
      follow(updated.snapshot());
      // With no channel that works, only its silence can tell the owner.
      if (heartbeat != null
          && (senders.isEmpty() || !senders.stream().allMatch(OutboxSender::isRefused))) {
        heartbeat.ownerTurned();
      }
    }
  }

  private void follow(Snapshot snapshot) {
    String now = snapshot.alarm();
    if (now == null && isTryingToClose(snapshot)) {
      // It is too soon to say that an alarm is over.
      return;
    }
    if (now == null && alarm != null) {
      Notification over =
          notification(
              Notification.ALARM_OVER, snapshot.time(), "The alarm is over. It was: " + alarm);
      inEach(box -> box.endAlarm(over));
    } else if (now != null && (!now.equals(alarm) || snapshot.alarmAnswered() != answered)) {
      Notification raised = notification(Notification.ALARM, snapshot.time(), now + HOW_TO_ANSWER);
      inEach(
          snapshot.alarmAnswered() ? Outbox::answer : box -> box.raise(raised, System.nanoTime()));
    }
    alarm = now;
    answered = snapshot.alarmAnswered();
    for (OutboxSender sender : senders) {
      sender
          .lapsedAlarm()
          .ifPresent(old -> sender.change(box -> box.endAlarm(lapsed(old, snapshot.time()))));
    }
  }

  private static boolean isTryingToClose(Snapshot snapshot) {
    RoofState roof = snapshot.roof();
    return (roof != null
            && (roof.step() == RoofState.Step.PARKING || roof.step() == RoofState.Step.CLOSING))
        || (snapshot.hasMount() && snapshot.mount().motion() == MountState.Motion.PARKING);
  }

  private Notification lapsed(Notification old, Instant time) {
    return notification(
        Notification.ALARM_OVER,
        time,
        "aptscope has restarted, and has not raised the alarm again. It was: "
            + old.text().replace(HOW_TO_ANSWER, ""));
  }

  private Notification notification(String event, Instant time, String text) {
    return Notification.of(event, time, context.siteTime(), site.get(), context.simulated(), text);
  }

  private void inEach(Consumer<Outbox> change) {
    senders.forEach(sender -> sender.change(change));
  }

  /** Waits a few seconds for what can still be sent, and keeps the rest for the next start. */
  @Override
  public void close() {
    subscription.close();
    if (heartbeat != null) {
      heartbeat.stop();
    }
    senders.forEach(OutboxSender::beginClosing);
    long deadline = System.nanoTime() + LAST_TRY.toNanos();
    try {
      for (OutboxSender sender : senders) {
        sender.finishClosing(deadline);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
