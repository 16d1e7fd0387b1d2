package org.aptscope.core.control;

import java.util.Locale;
import org.aptscope.astro.Site;
import org.aptscope.core.Command;
import org.aptscope.core.mount.control.HorizonProfile;
import org.aptscope.core.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Commands that concern the observatory as a whole. */
public sealed interface ObservatoryCommand extends Command {
  /**
   * Refuses everyone else's commands, except those that stop or end something, and holds a paused
   * run.
   */
  record Lock() implements ObservatoryCommand {
    @Override
    public String describe() {
      return "lock";
    }

    @Override
    public Effect effect() {
      return Effect.ADMINISTER;
    }
  }

  /** Ends the lock. Another client's is ended only by force, so that a lost one can be cleared. */
  record Unlock(boolean force) implements ObservatoryCommand {
    @Override
    public String describe() {
      return force ? "unlock by force" : "unlock";
    }

    @Override
    public Effect effect() {
      return Effect.ADMINISTER;
    }
  }

  /** Changes the site until the next restart; a planetarium needs a setting for it. */
  record SetSite(Site site) implements ObservatoryCommand {
    @Override
    public String describe() {
      return String.format(
          Locale.ROOT,
          "site %.4f, %.4f, %.0f m",
          site.latitude().degrees(),
          site.longitude().degrees(),
          site.heightMetres());
    }

    @Override
    public Effect effect() {
      return Effect.CONFIGURE;
    }
  }

  /**
   * Takes up what the home's files now say. A part that is null has not been read, or is wrong, and
   * stays as it is.
   */
  record Reconfigure(
      @Nullable Settings settings, @Nullable Site site, @Nullable HorizonProfile horizon)
      implements ObservatoryCommand {
    @Override
    public String describe() {
      return "take up the changed files";
    }

    /** A run does not refuse it; what would disturb the run waits for its end. */
    @Override
    public Effect effect() {
      return Effect.ADMINISTER;
    }
  }

  /** The host's clock is right as it stands, although it jumped or no time server has set it. */
  record ConfirmClock() implements ObservatoryCommand {
    @Override
    public String describe() {
      return "confirm the clock";
    }

    @Override
    public Effect effect() {
      return Effect.ADMINISTER;
    }
  }

  /**
   * What a front end knows of a roof that is none of aptscope's own devices. It counts towards the
   * rule that the mount unparks only under an open roof, until the next report.
   *
   * @param notOpen why the roof is not known to be open; null if it is, or is no longer watched
   */
  record ReportRoof(@Nullable String notOpen) implements ObservatoryCommand {
    @Override
    public String describe() {
      return notOpen == null
          ? "the roof does not lock the mount"
          : "the roof locks the mount: " + notOpen;
    }

    /** It is news rather than an order, so neither a lock nor a run may refuse it. */
    @Override
    public Effect effect() {
      return Effect.FINISH;
    }

    @Override
    public boolean makesSafe() {
      return notOpen != null;
    }
  }

  /** A raw command for the devices' controller; the outcome's message is the reply. */
  record Send(String frame) implements ObservatoryCommand {
    @Override
    public String describe() {
      return "send " + frame;
    }

    @Override
    public Effect effect() {
      return Effect.CONFIGURE;
    }
  }

  /** A person knows of the alarm, so it need not be sent again. It stays until its cause ends. */
  record AnswerAlarm() implements ObservatoryCommand {
    @Override
    public String describe() {
      return "answer the alarm";
    }

    @Override
    public Effect effect() {
      return Effect.FINISH;
    }
  }

  /** Stops the mount, switches the voltage off and ends the program. */
  record Shutdown() implements ObservatoryCommand {
    @Override
    public String describe() {
      return "shut down";
    }

    @Override
    public Effect effect() {
      return Effect.FINISH;
    }
  }
}
