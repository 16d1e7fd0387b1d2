package org.aptscope.core.run.lifecycle;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.procedure.Instruments;
import org.jspecify.annotations.Nullable;

/**
 * Deals with a run that was cut short, when nobody is there to. It resumes it if the settings or
 * the {@link EveryNightOrder} say so, and under that order gives up one that is over.
 */
final class CrashResumer {
  private static final long REVIEW_NANOS = Duration.ofSeconds(3).toNanos();

  private final Instruments instruments;
  private final Context context;
  private final RunSupervisor runs;
  private final EveryNightOrder order;
  private final ObservingWindow window;
  private final RunFiles files;
  private boolean resumes;
  private boolean withdrawn;
  private long nextReview;

  CrashResumer(
      Instruments instruments,
      RunSupervisor runs,
      EveryNightOrder order,
      ObservingWindow window,
      RunFiles files) {
    this.instruments = instruments;
    this.runs = runs;
    this.order = order;
    this.window = window;
    this.files = files;
    context = instruments.context();
    resumes = runs.isCutShort() && (order.stands() || context.settings().get(RunSettings.RESUME));
    nextReview = context.clock().nanos();
  }

  /** Whether there is a run that it has yet to try to resume. */
  boolean willResume() {
    return resumes && runs.isCutShort();
  }

  /** A person has taken the telescope, so the run is theirs to resume. */
  void withdraw() {
    if (willResume()) {
      context
          .events()
          .alert(
              Event.Alert.Kind.NEEDS_PERSON,
              "someone has stopped or taken the telescope, so the run that was cut short will not go on until it is resumed");
    }
    close();
  }

  /** aptscope is ending. */
  void close() {
    resumes = false;
    withdrawn = true;
  }

  boolean hasWork() {
    return runs.isCutShort()
        && (resumes || order.stands())
        && context.clock().nanos() - nextReview >= 0;
  }

  void work() {
    nextReview = context.clock().nanos() + REVIEW_NANOS;
    if (!resumes) {
      if (window.isLight()) {
        giveUpForNextNight();
      }
      return;
    }
    // After a power cut the devices and the time server are found a little after the start.
    boolean light = window.isLight();
    if (instruments.equipment().problem().isPresent()
        || !instruments.mount().connected()
        || !(light || window.isDark())) {
      return;
    }
    resumes = false;
    if (light && files.loadSaved().filter(window::isSameDay).isEmpty()) {
      park();
    } else {
      CompletableFuture.completedFuture(true)
          .thenCompose(now -> runs.resume(Caller.RUN, !order.stands()))
          .whenComplete(this::tried);
    }
  }

  private void tried(Outcome begun, @Nullable Throwable thrown) {
    if (thrown == null) {
      context.events().info(begun.message());
      return;
    }
    Throwable cause = Refused.unwrap(thrown);
    String text = "the run that was cut short cannot go on: " + cause.getMessage();
    context.events().warn(text);
    if (withdrawn) {
      return;
    }
    park();
    if (RunPreparer.isEmptyNight(cause)) {
      giveUpForNextNight();
    } else {
      context.events().alert(Event.Alert.Kind.NEEDS_PERSON, text);
    }
  }

  private void giveUpForNextNight() {
    if (order.stands() && runs.isCutShort()) {
      context.events().info(runs.end(RunEnd.DAWN).message());
    }
  }

  /**
   * The run would have parked at its end. A trusted mount, as after an orderly exit, is at rest and
   * is left as it is, unless nobody is expected to come.
   */
  private void park() {
    MountState mount = instruments.mount();
    if (runs.isCutShort()
        && (mount.trusted() ? order.stands() && !mount.parked() : mount.isTrustedOrRecoverable())) {
      instruments
          .parkOrStop(/* forSafety= */ false)
          .ifPresent(why -> context.events().error("the mount is not parked: " + why.getMessage()));
    }
  }
}
