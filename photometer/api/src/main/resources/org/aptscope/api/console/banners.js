// What the observer must know on any view, each with its cure where a button can give one.

import { guide } from "./alignment.js";
import { change } from "./api.js";
import { byId, fill, html, write } from "./dom.js";
import { capital, clockMinute, clockSecond, localDay } from "./format.js";
import { connect, link, on } from "./link.js";
import { action } from "./parts.js";
import { access, askForToken } from "./token.js";

const TRIPS = {
  light: "Too much light has tripped the voltage.",
  unasked_voltage:
    "The supply gave a voltage that was not asked for, and may still be live. Unplug it and check its wiring.",
};

// The header has no date, and a clock can be wrong by whole days.
const clockReading = html("strong");

const post = (route) => () => change("POST", route);
const open = (view) => () => (location.hash = view);

export function startBanners() {
  let shown = "";
  function update() {
    const banners = (link.state === "live" ? ofStatus(link.status) : ofLink(link)).filter(Boolean);
    if (link.status?.clock_doubtful)
      write(clockReading, `${localDay(link.status.time)}, ${clockMinute(link.status.time)}`);
    const words = banners.map(([text]) => text).join();
    if (words === shown) return;
    shown = words;
    fill(
      byId("banners"),
      banners.map(([text, label, cure, more]) =>
        html("div.banner", html("span", capital(text), more), cure && action(label, cure)),
      ),
    );
  }
  for (const name of ["status", "link", "access"]) on(name, update);
}

function ofLink({ state, status }) {
  const age = status ? ` The figures are from ${clockSecond(status.time)}.` : "";
  return [
    state === "lost" && [`Connection lost; trying again.${age}`],
    state === "closed" && [`The server has shut down; waiting for it to return.${age}`],
    state === "kicked" && [`This console was disconnected on request.${age}`, "Reconnect", connect],
  ];
}

function ofStatus({
  alarm,
  alarm_answered,
  board_problem,
  unsafe_weather,
  clock_doubtful,
  site_is_default,
  locked_by,
  mount,
  tube,
  filter,
  run,
}) {
  const lost = mount?.connected && !mount.trusted;
  const recovering =
    run.programme &&
    run.phase !== "paused" &&
    (mount?.uncertainty_deg != null || mount?.knows_home_sensors);
  const wanted = filter?.names[filter.wanted_slot - 1];
  return [
    alarm && !alarm_answered && [`Alarm: ${alarm}`, "Answer", post("/alarm/answer")],
    alarm_answered && [`Alarm, answered: ${alarm}`, "Mount", mount && open("mount")],
    board_problem && [
      `${board_problem}. aptscope keeps trying to reach it; figures that are struck out are old.`,
    ],
    unsafe_weather && [
      `Unsafe weather: ${unsafe_weather}. Nothing is observed until it is safe.`,
    ],
    tube?.tripped && [TRIPS[tube.trip_cause], "PMT", open("pmt")],
    lost && recovering && ["The position is uncertain; the run is finding it again by itself."],
    lost &&
      !recovering &&
      !(guide.active && !byId("mount-view").hidden) && [
        `The position is not trusted: ${mount.knows_home_sensors ? "find home, or " : ""}align the mount on a known star.`,
        "Mount",
        open("mount"),
      ],
    filter?.jammed && [
      "The filter wheel has jammed. Free it, then try again.",
      "Try again",
      () => change("PUT", "/filter", { slot: link.status.filter.wanted_slot }),
    ],
    run.prompt &&
      byId("tonight-view").hidden && [`${run.prompt.instructions[0]}.`, "Show", open("tonight")],
    filter?.awaiting_hand &&
      !run.attended &&
      !run.prompt && [`Turn the filter wheel to ${wanted}.`, "Done", post("/filter/confirm")],
    clock_doubtful && [
      "The computer’s clock has jumped or was never set. Set it if it is not ",
      "It is right",
      post("/clock/confirm"),
      clockReading,
    ],
    site_is_default &&
      byId("setup-view").hidden && ["The site is still the default, in England.", "Set up", open("setup")],
    locked_by && access.you && locked_by !== access.you && [`Locked by ${locked_by}.`],
    !access.may_change && ["Watching only. Stop still works.", "Enter token", askForToken],
  ];
}
