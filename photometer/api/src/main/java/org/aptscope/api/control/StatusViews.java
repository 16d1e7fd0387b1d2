package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.INTEGER;
import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.SECONDS;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TEXTS;
import static org.aptscope.api.json.JsonType.TIME;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;

import java.util.Objects;
import org.aptscope.api.events.EventHistory;
import org.aptscope.api.events.EventViews;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.Site;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.Observatory;
import org.aptscope.core.Snapshot;
import org.aptscope.core.Version;
import org.aptscope.core.device.PhotometerState;
import org.aptscope.core.device.TripCause;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunState;
import org.aptscope.core.settings.Location;
import org.aptscope.core.wheel.WheelState;

/** The observatory's state as the API shows it. */
public final class StatusViews {
  /** A snapshot, with the sky at its time. */
  public record Moment(Snapshot snapshot, SkyView sky, Context context) {
    public static Moment of(Observatory observatory) {
      Snapshot now = observatory.snapshot();
      Context context = observatory.context();
      return new Moment(now, context.sky().at(now.time()), context);
    }
  }

  static final JsonType<Snapshot> PMT =
      object(
          "Tube",
          keys -> {
            keys.add("on", FLAG, now -> now.requirePmt().on());
            keys.add("set_volts", INTEGER, now -> now.requirePmt().setPoint());
            keys.add("measured_volts", INTEGER, now -> now.requirePmt().measuredVolts());
            keys.add("ceiling_volts", INTEGER, now -> now.requirePmt().ceiling());
            keys.add("ready", FLAG, now -> now.requirePmt().ready(), "On, and at its set-point.");
            keys.add("tripped", FLAG, now -> now.requirePmt().tripped());
            keys.nullable(
                "trip_cause",
                choice(TripCause.values()).named("TripCause"),
                now -> now.requirePmt().trip(),
                "After a voltage that was not asked for, the PMT may still be live.");
            keys.add("warm_up_left_s", SECONDS, now -> now.requirePmt().warmUpLeft());
            keys.nullable(
                "counts_per_s",
                NUMBER,
                now -> now.requirePhotometer().countRate(),
                "In the latest count.");
          });

  private static final JsonType<PhotometerState> PHOTOMETER =
      object(
          "Photometer",
          keys ->
              keys.nullable(
                  "counts_per_s",
                  NUMBER,
                  PhotometerState::countRate,
                  "In the latest count; at gain 1, if it has gains."));

  static final JsonType<WheelState> FILTER =
      object(
          "Filter",
          keys -> {
            keys.nullable(
                "name",
                TEXT,
                wheel -> wheel.filter().orElse(null),
                "Null while turning or unknown.");
            keys.nullable(
                "slot", INTEGER, wheel -> wheel.slot() == 0 ? null : wheel.slot(), "From 1.");
            keys.nullable(
                "wanted_slot", INTEGER, wheel -> wheel.wanted() == 0 ? null : wheel.wanted());
            keys.add(
                "awaiting_hand",
                FLAG,
                WheelState::awaitingHand,
                "The observer is to turn the wheel, and confirm.");
            keys.add("by_hand", FLAG, WheelState::byHand, "It has no motor.");
            keys.add("jammed", FLAG, WheelState::jammed);
            keys.add("names", TEXTS, WheelState::names);
          });

  static final JsonType<RunState> RUN =
      object(
          "Run",
          keys -> {
            keys.add("phase", choice(RunState.Phase.values()).named("Phase"), RunState::phase);
            keys.add(
                "detail",
                TEXT,
                RunState::detail,
                "What it is doing or waiting for, or why it ended.");
            keys.nullable("programme", TEXT, RunState::programme);
            keys.nullable("object", TEXT, RunState::object);
            keys.nullable(
                "pause_reason",
                choice(PauseReason.values()).named("PauseReason"),
                RunState::pauseReason,
                "Null unless it is paused.");
            keys.add(
                "resumable",
                FLAG,
                RunState::resumable,
                "It is paused, or was cut short by a crash or a shutdown.");
            keys.add(
                "attended", FLAG, RunState::attended, "It needs someone to answer its prompts.");
            keys.nullable(
                "prompt",
                PromptViews.PROMPT,
                RunState::prompt,
                "What it waits for the observer to do.");
            keys.add(
                "reports",
                PromptViews.REPORT.list(),
                RunState::reports,
                "Those that it left when it ended.");
            keys.add("rounds", INTEGER, RunState::rounds);
            keys.add("queue", TEXTS, RunState::queue);
            keys.add(
                "schedule",
                ScheduleView.SLOT.list(),
                run -> ScheduleView.slots(run.schedule()),
                "The whole queue of a run that is under way, paused or cut short.");
            keys.nullable(
                "ends_by",
                TIME,
                run -> run.schedule().end(),
                "As foreseen when it began: its set time, dawn, or when its last star goes out of reach.");
            keys.add(
                "planned",
                FLAG,
                run -> run.schedule().planned(),
                "It follows the night's plan, with its pins and skips.");
            keys.add(
                "every_night",
                FLAG,
                RunState::everyNight,
                "A run is planned and begun each night.");
            keys.nullable(
                "latest",
                EventViews.POINT,
                run -> run.latest() == null ? null : EventHistory.Entry.unnumbered(run.latest()));
          });

  private static final JsonType<Site> SITE =
      object(
          keys -> {
            keys.add("lat_deg", NUMBER, site -> site.latitude().degrees());
            keys.add("lon_deg", NUMBER, site -> site.longitude().degrees());
            keys.add("height_m", NUMBER, Site::heightMetres);
          });

  public static final JsonType<Moment> STATUS =
      object(
          "Status",
          keys -> {
            keys.add("time", TIME, now -> now.snapshot.time());
            keys.add("version", TEXT, now -> Version.NUMBER);
            keys.add("simulated", FLAG, now -> now.context.simulated());
            keys.add(
                "home",
                TEXT,
                now -> now.context.home().folder().toString(),
                "The folder of settings and data, on the server's computer.");
            keys.nullable(
                "time_zone",
                TEXT.examples("America/Denver", "+05:30"),
                now ->
                    now.context.siteTime().isLocal() ? now.context.siteTime().zone().getId() : null,
                "The zone in which to show local time; null if only UTC is shown.");
            keys.add("site", SITE, now -> now.snapshot.site());
            keys.add(
                "site_is_default",
                FLAG,
                now -> Location.isDefault(now.snapshot.site(), now.context.settings()),
                "It is Crayford, as in a new home, and nobody has confirmed it.");
            keys.add("sun_altitude_deg", NUMBER, now -> now.sky.sunAltitude().degrees());
            keys.nullable(
                "board_problem",
                TEXT,
                now -> now.snapshot.deviceProblem(),
                "Why the PD board or the photometer cannot be reached.");
            keys.nullable(
                "unsafe_weather",
                TEXT,
                now -> now.snapshot.unsafeWeather(),
                "Why the weather forbids observing.");
            keys.nullable(
                "alarm",
                TEXT,
                now -> now.snapshot.alarm(),
                "Why the telescope is left unparked although it is unsafe, or the roof is not closed although it should be. It needs a person.");
            keys.add(
                "alarm_answered",
                FLAG,
                now -> now.snapshot.alarmAnswered(),
                "Someone has answered this alarm, so it is no longer sent.");
            keys.add(
                "clock_doubtful",
                FLAG,
                now -> now.snapshot.clockDoubtful(),
                "The host's clock has jumped or was never set, and nobody has confirmed it.");
            keys.nullable(
                "locked_by", TEXT, now -> Objects.toString(now.snapshot.lockHolder(), null));
            keys.nullable(
                "mount",
                MountViews.MOUNT,
                now ->
                    now.snapshot.hasMount()
                        ? new MountViews.MountInSky(now.snapshot.mount(), now.sky)
                        : null,
                "Null if the telescope is moved by hand.");
            keys.nullable(
                "photometer",
                PHOTOMETER,
                now -> now.snapshot.photometer(),
                "Null if there is none.");
            keys.nullable(
                "tube",
                PMT,
                now -> now.snapshot.pmt() == null ? null : now.snapshot,
                "The PMT's high voltage; null if there is none.");
            keys.nullable(
                "filter", FILTER, now -> now.snapshot.wheel(), "Null if there is no wheel.");
            keys.nullable(
                "roof", RoofRoutes.ROOF, now -> now.snapshot.roof(), "Null if there is none.");
            keys.add("run", RUN, now -> now.snapshot.run());
          });

  private StatusViews() {}
}
