package org.aptscope.drivers.remote;

import java.time.Duration;
import java.util.List;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;

/** The settings of another make of mount. */
public final class RemoteSettings {
  /** The frame of the mount's coordinates. */
  public enum MountEpoch {
    AUTO,
    OF_DATE,
    J2000
  }

  /** How a search's small moves are made. */
  public enum SmallMoves {
    AUTO,
    GOTO,
    GUIDE
  }

  /** How an INDI mount's axes are arranged. */
  public enum IndiGeometry {
    AUTO,
    FORK,
    GERMAN,
    ALT_AZIMUTH
  }

  public static final Setting<MountEpoch> EPOCH =
      Setting.choice(
          "remote.epoch",
          MountEpoch.AUTO,
          "The epoch of the other mount's coordinates; auto asks an Alpaca mount, and is of date for INDI or a Celestron and J2000 for a Sky-Watcher.");
  public static final Setting<Double> SLEW_RATE =
      Setting.number(
          "remote.slew_deg_s",
          3,
          0.05,
          20,
          "About how fast the other mount slews, for planning; no jog is faster.");
  public static final Setting<Double> TIMEOUT =
      Setting.number(
          "remote.reply_timeout_s",
          4,
          0.2,
          60,
          "How long the other mount may take over one reply; a Sky-Watcher gets half as long again.");
  public static final Setting<SmallMoves> SMALL_MOVES =
      Setting.choice(
          "remote.small_moves",
          SmallMoves.AUTO,
          "How a search moves the other mount; auto is a goto, then guide pulses if that missed, and for INDI pulses alone up to 30 arcseconds."
              + " Choose goto if backlash swallows the pulses, and guide for slow gotos with little backlash.");
  public static final Setting<Double> TOLERANCE =
      Setting.number(
          "remote.tolerance_arcsec",
          8,
          1,
          300,
          "A goto has missed if the other mount's own position is further than this from the target."
              + " Use 2 with INDI's LX200 drivers, which round right ascension.");
  static final Setting<Double> SETTLE =
      Setting.number("remote.settle_s", 0, 0, 30, "How long the other mount shakes after a goto.");
  public static final Setting<Boolean> OWN_PARK =
      Setting.flag(
          "remote.own_park",
          true,
          "Whether parking ends with an Alpaca or INDI mount's own park, if it has one."
              + " Make it false if that is beyond your limits, or if aptscope moves a roof.");
  public static final Setting<Boolean> WEDGE =
      Setting.flag(
          "remote.nexstar_on_wedge",
          false,
          "Whether a NexStar fork is equatorial, which it tells only while it tracks.");
  public static final Setting<Boolean> SET_TIME_AND_SITE =
      Setting.flag(
          "remote.nexstar_set_time_and_site",
          false,
          "Whether a hand control that is not yet aligned is given this computer's time and site.");

  public static final Setting<IndiGeometry> INDI_GEOMETRY =
      Setting.choice(
          "remote.indi_geometry",
          IndiGeometry.AUTO,
          "How an INDI mount's axes are arranged; auto asks its driver, and is german if that does not say.");
  public static final Setting<Integer> INDI_POLL =
      Setting.integer(
          "remote.indi_poll_ms",
          0,
          0,
          2000,
          "How often an INDI driver is to read its mount while aptscope runs; 0 leaves it as it is. 100 makes EQMod's gotos more exact.");
  public static final Setting<Boolean> INDI_SET_TIME_AND_SITE =
      Setting.flag(
          "remote.indi_set_time_and_site",
          false,
          "Whether an INDI mount is given this computer's time and site on connecting. One that has no site is always given that.");

  public static final List<Setting<?>> ALL =
      List.of(
          EPOCH,
          SLEW_RATE,
          TIMEOUT,
          SMALL_MOVES,
          TOLERANCE,
          SETTLE,
          OWN_PARK,
          WEDGE,
          SET_TIME_AND_SITE,
          INDI_GEOMETRY,
          INDI_POLL,
          INDI_SET_TIME_AND_SITE);

  private RemoteSettings() {}

  public static Duration duration(Settings settings, Setting<Double> seconds) {
    return Duration.ofMillis(Math.round(settings.get(seconds) * 1e3));
  }
}
