// The Tonight view: the run, its figures and its light curve.

import { html } from "./dom.js";
import { withDevice } from "./features.js";
import { picker } from "./fields.js";
import { countRate, fixed, signed } from "./format.js";
import { lightCurve } from "./light-curve.js";
import { on } from "./link.js";
import { night } from "./night.js";
import { card, figures, ofDevice } from "./parts.js";
import { promptCard } from "./prompt.js";
import { roofCard } from "./roof.js";
import { runControls } from "./run-controls.js";
import { searchPicture } from "./search-picture.js";
import { reportsCard } from "./sequence-reports.js";

export function tonightView() {
  const run = runControls();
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
  const curve = card("Light curve.span-8", liveCurve());
  const search = card("Search.span-4", searchPicture());
  // On a phone the search takes the curve's place until there is a curve.
  const arrange = () =>
    curve.classList.toggle("last", night.acquiring != null && night.points.length === 0);
  on("search", arrange);
  on("points", arrange);
  for (const element of [run.element, curve, search]) withDevice("photometer", element);
  on("status", ({ mount }) => (search.hidden = !mount));
  return {
    cards: [
      promptCard(),
      reportsCard(),
      run.element,
      card("Telescope.span-7", now),
      curve,
      search,
      roofCard(),
    ],
    refresh: run.refresh,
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
