// A night from dusk to dawn, with its eclipses and what an automatic run would observe.

import { read } from "./api.js";
import { html, write } from "./dom.js";
import {
  SECONDS_A_DAY,
  clockMinute,
  clockSpan,
  day,
  dotted,
  fixed,
  minute,
  zoneOffset,
} from "./format.js";
import { query } from "./http.js";
import { icon } from "./icons.js";
import { link, on } from "./link.js";
import { fetched } from "./parts.js";
import { choiceButtons, choiceNotes, observeButtons } from "./plan-choices.js";

const HOUR_MS = 3600_000;

export function timeline() {
  const title = html("p.headline");
  const lanes = fetched("div.timeline");
  const observe = observeButtons("div.row.end");
  let tonight = null;
  let nightsAhead = 0;
  let drawn = null;

  const step = (nights, name, label) =>
    html(
      "button",
      {
        type: "button",
        "aria-label": label,
        onclick: () => tonight && refresh((nightsAhead += nights)),
      },
      icon(name),
    );
  const earlier = step(-1, "back", "The night before");

  function refresh() {
    const night = nightsAhead
      ? day(Date.parse(tonight) + nightsAhead * SECONDS_A_DAY * 1000)
      : null;
    write(title, night ?? "Tonight");
    earlier.disabled = nightsAhead === 0;
    const { run } = link.status;
    drawn = JSON.stringify(run.schedule);
    observe.hidden = nightsAhead !== 0 || (run.phase !== "idle" && run.schedule.length > 0);
    if (!night) tonight ??= evening(link.status.time);
    return lanes.load(
      async () => ({ ...(await read(`/plan${query({ night })}`)), drawn }),
      (plan) => {
        if (!night) tonight = plan.night;
        return draw(plan, night ? [] : link.status.run.schedule);
      },
    );
  }

  on("status", ({ run }) => drawn && drawn !== JSON.stringify(run.schedule) && refresh());
  on("plan", () => drawn && refresh());

  return {
    content: [
      html("div.item.heading", title, earlier, step(1, "forward", "The night after")),
      lanes.element,
      observe,
    ],
    refresh,
  };
}

/** The date on which a night began, by the site's solar time. */
export const evening = (time) => day(Date.parse(time) + (link.status.site.lon_deg / 15 - 12) * HOUR_MS);

/** A run's own slots are shown in place of the schedule that a new run would follow. */
function draw(plan, running) {
  const { from, until, eclipses, schedule } = plan;
  const slots = running.length ? running : schedule;
  const times = [from, until, ...slots.flatMap((slot) => [slot.from, slot.until])]
    .filter(Boolean)
    .map(Date.parse);
  const [start, end] = [Math.min(...times), Math.max(...times)];
  const share = (time) => (100 * (new Date(time) - start)) / (end - start);
  const at = (time) => ({ style: { left: `${share(time)}%` } });
  const bar = (span, text) =>
    html(
      "span.bar",
      { style: { left: `${share(span.from)}%`, right: `${100 - share(span.until)}%` } },
      text,
    );
  const every = (end - start > 7 * HOUR_MS ? 2 : 1) * HOUR_MS;
  const hours = [];
  const ahead = zoneOffset(start);
  for (let time = Math.ceil((start + ahead) / every) * every - ahead; time < end; time += every)
    hours.push(time);
  const lane = (name, detail, buttons, ...marks) =>
    html(
      "div.lane",
      html("div.label", html("div", name, html("small", detail)), buttons),
      html(
        "div.track",
        hours.map((time) => html("span.hour", at(time))),
        marks,
      ),
    );

  const inOrder = [...eclipses].sort((a, b) => Date.parse(a.minimum) - Date.parse(b.minimum));
  return [
    html(
      "div.lane",
      html("small", `Dark from ${clockSpan(from, until)}`),
      html(
        "div.hours",
        hours.map((time) => html("span", at(time), minute(time).slice(0, 2))),
      ),
    ),
    inOrder.map((eclipse) =>
      lane(
        `${eclipse.programme} at ${clockMinute(eclipse.minimum)}`,
        describe(eclipse),
        choiceButtons(plan, eclipse),
        bar(eclipse),
        html("span.minimum", at(eclipse.minimum)),
      ),
    ),
    eclipses.length === 0 &&
      html("p.empty", "No eclipse of these programmes can be seen on this night."),
    slots.length > 0 &&
      lane(
        running.length ? "The run’s schedule" : "Schedule",
        dotted(...slots.map(describeSlot)),
        null,
        slots.filter((slot) => slot.from && slot.until).map((slot) => bar(slot, slot.programme)),
      ),
    choiceNotes(plan, eclipses),
    plan.warnings.map((warning) => html("p.problem", warning)),
  ];
}

function describeSlot({ programme, from, until, progress }) {
  const start = from ? minute(from) : "";
  const times = progress && until ? `${from ? `${start}–` : "until\u00a0"}${minute(until)}` : start;
  const note = { done: "(over)", current: "(now)" }[progress];
  return [(from || until) && times, programme, note].filter(Boolean).join("\u00a0");
}

function describe({ primary, depth_mag, altitude_deg, moon_distance_deg, moon_lit }) {
  return dotted(
    primary ? "primary" : "secondary",
    fixed(depth_mag, 2, " mag"),
    fixed(altitude_deg, 0, "° high"),
    moon_lit > 0.3 && moon_distance_deg < 30 && fixed(moon_distance_deg, 0, "° from the Moon"),
  );
}
