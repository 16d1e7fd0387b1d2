// A night from dusk to dawn, with its eclipses and what an automatic run would observe.

import { change, read } from "./api.js";
import { html, write } from "./dom.js";
import { SECONDS_A_DAY, day, dotted, fixed, minute } from "./format.js";
import { query } from "./http.js";
import { icon } from "./icons.js";
import { link } from "./link.js";
import { action, fetched } from "./parts.js";
import { saved } from "./saved.js";
import { ask } from "./sheet.js";

const HOUR_MS = 3600_000;

export function timeline() {
  const title = html("p.headline");
  const lanes = fetched("div.timeline");
  const observe = action("Observe this plan", observePlan, "primary");
  let tonight = null;
  let nightsAhead = 0;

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
    observe.hidden = nightsAhead !== 0;
    if (!night) tonight ??= evening(link.status.time);
    return lanes.load(
      () => read(`/plan${query({ night })}`),
      (plan) => {
        if (!night) tonight = evening(plan.from);
        return draw(plan);
      },
    );
  }

  return {
    content: [
      html("div.item.heading", title, earlier, step(1, "forward", "The night after")),
      lanes.element,
      html("div.row.end", observe),
    ],
    refresh,
  };
}

/** The date on which a night began, by the site's solar time. */
const evening = (time) => day(Date.parse(time) + (link.status.site.lon_deg / 15 - 12) * HOUR_MS);

async function observePlan() {
  if (
    !(await ask(
      "Observe tonight’s plan?",
      "The telescope works through the schedule by itself, parks at dawn and leaves a report.",
      "Start",
    ))
  )
    return;
  const done = await change("POST", "/run/auto", { observer: saved("observer") || undefined });
  location.hash = "tonight";
  return done;
}

function draw({ from, until, eclipses, schedule }) {
  const [start, end] = [Date.parse(from), Date.parse(until)];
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
  for (let time = Math.ceil(start / every) * every; time < end; time += every) hours.push(time);
  const lane = (name, detail, ...marks) =>
    html(
      "div.lane",
      html("div", name, html("small", detail)),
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
      html("small", `Dark from ${minute(from)} to ${minute(until)} UTC`),
      html(
        "div.hours",
        hours.map((time) => html("span", at(time), minute(time).slice(0, 2))),
      ),
    ),
    inOrder.map((eclipse) =>
      lane(
        `${eclipse.programme} at ${minute(eclipse.minimum)}`,
        describe(eclipse),
        bar(eclipse),
        html("span.minimum", at(eclipse.minimum)),
      ),
    ),
    eclipses.length === 0 &&
      html("p.empty", "No eclipse of these programmes can be seen on this night."),
    schedule.length > 0 &&
      lane(
        "Schedule",
        dotted(...schedule.map((span) => `${minute(span.from)}\u00a0${span.programme}`)),
        schedule.map((span) => bar(span, span.programme)),
      ),
  ];
}

function describe({ primary, depth_mag, altitude_deg, moon_distance_deg, moon_lit }) {
  return dotted(
    primary ? "primary" : "secondary",
    fixed(depth_mag, 2, " mag"),
    fixed(altitude_deg, 0, "° high"),
    moon_lit > 0.3 && moon_distance_deg < 30 && fixed(moon_distance_deg, 0, "° from the Moon"),
  );
}
