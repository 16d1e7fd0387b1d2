// The Tonight view: the plan before a run, its light curve and queue during it, and the result after it.

import { html } from "./dom.js";
import { withDevice } from "./features.js";
import { picker } from "./fields.js";
import { countRate, fixed, signed } from "./format.js";
import { latestResult } from "./latest-result.js";
import { lightCurve } from "./light-curve.js";
import { link, on } from "./link.js";
import { night } from "./night.js";
import { card, figures, ofDevice } from "./parts.js";
import { promptCard } from "./prompt.js";
import { queue } from "./queue.js";
import { roofCard } from "./roof.js";
import { runControls } from "./run-controls.js";
import { searchPicture } from "./search-picture.js";
import { reportsCard } from "./sequence-reports.js";

export function tonightView() {
  const plan = queue();
  const run = runControls();
  const result = latestResult();
  const now = figures({
    Target: ofDevice("photometer", (_, { run }) => run.object ?? run.programme),
    "Count rate": ofDevice("photometer", ({ counts_per_s }, { tube }) =>
      tube?.on === false ? null : countRate(counts_per_s),
    ),
    "Latest point": ofDevice("photometer", (_, { run }) =>
      signed(run.latest?.delta_mag, 3, " mag"),
    ),
    Filter: ofDevice("filter", (wheel) => wheel.name),
    Voltage: ofDevice("tube", (pmt) => (pmt.on ? fixed(pmt.measured_volts, 0, " V") : "Off")),
    Altitude: ofDevice("mount", (mount) => fixed(mount.altitude_deg, 1, "°")),
    "RA (J2000)": ofDevice("mount", (mount) => mount.ra_text),
    "Dec (J2000)": ofDevice("mount", (mount) => mount.dec_text),
  });
  const curve = card("Light curve", liveCurve());
  const search = card("Search", searchPicture());
  const telescope = card("Telescope", now);
  const roof = roofCard();

  // What matters most comes first, which on a phone is all that is seen.
  function arrange() {
    const hasCurve = night.points.length > 0;
    const start = link.status?.mount ? [plan.element, run.element] : [run.element, plan.element];
    const { schedule = [], resumable } = link.status?.run ?? {};
    const first = !schedule.length
      ? [hasCurve && curve, ...start]
      : [
          resumable && run.element,
          hasCurve && curve,
          run.element,
          !hasCurve && night.acquiring && search,
          plan.element,
        ];
    const order = [...first, telescope, roof, curve, search];
    const heading = (hasCurve ? curve : run.element).querySelector("h2");
    if (heading.nextSibling !== plan.countdown) heading.after(plan.countdown);
    for (const element of order) if (element) element.style.order = order.indexOf(element) + 1;
  }

  for (const name of ["search", "points", "status"]) on(name, arrange);
  for (const element of [run.element, plan.element, result.element, curve, search])
    withDevice("photometer", element);
  on("status", ({ mount }) => (search.hidden = !mount));
  return {
    cards: [
      promptCard(),
      reportsCard(),
      html("div.stack.span-7", result.element, plan.element, curve),
      html("div.stack.span-5", run.element, telescope, search, roof),
    ],
    refresh: () => Promise.all([run.refresh(), plan.refresh(), result.refresh()]),
    everyMs: 120_000,
  };
}

/** Follows the programme being observed, until the observer picks another of tonight's curves. */
function liveCurve() {
  const curve = lightCurve();
  const empty = html("p.empty", "Each round of the run adds a point here.");
  let picked = null;
  let followed;
  const which = picker("Curve", (name) => {
    picked = name === followed ? null : name;
    update();
  });
  const nameOf = (point) => `${point.programme}, ${point.filter}`;
  const title = html("p");

  function update() {
    const names = [...new Set(night.points.map(nameOf))];
    const first = night.points.find((point) => point.programme === night.points.at(-1).programme);
    followed = first && nameOf(first);
    which.offer(
      names.map((name) => ({ value: name, name })),
      names.includes(picked) ? picked : followed,
    );
    title.textContent = names.length === 1 ? names[0] : "";
    which.element.hidden = names.length < 2;
    empty.hidden = names.length > 0;
    curve.element.hidden = !empty.hidden;
    curve.show(night.points.filter((point) => nameOf(point) === which.value()));
  }

  curve.element.classList.add("live");
  on("points", update);
  update();
  return [title, which.element, curve.element, empty];
}
