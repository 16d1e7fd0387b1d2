// What the latest night gave, shown on Tonight between runs.

import { read } from "./api.js";
import { fill, html } from "./dom.js";
import { download } from "./files.js";
import { SECONDS_A_DAY, counted, dotted } from "./format.js";
import { path, query } from "./http.js";
import { announce, link, on } from "./link.js";
import { explain } from "./message.js";
import { action, card } from "./parts.js";
import { describeNight } from "./results.js";
import { evening } from "./timeline.js";

// Until the second noon after it, a night is still news.
const FRESH_MS = SECONDS_A_DAY * 1000;

export function latestResult() {
  const content = html("div.stack");
  const element = card("Result", content);
  element.hidden = true;
  let wasIdle = null;
  let turn = 0;
  let listed = null;

  async function refresh() {
    const mine = ++turn;
    let latest = null;
    let shown = null;
    try {
      latest = isIdle(link.status) && latestOf(await read("/results"));
      // Reducing the stars again is slow, and gives nothing new until their files change.
      if (JSON.stringify(latest) === listed) return;
      shown = latest && (await describe(latest));
    } catch (problem) {
      latest = null;
      shown = html("p.problem", explain(problem));
    }
    if (mine !== turn) return;
    listed = latest && JSON.stringify(latest);
    element.hidden = !shown;
    fill(content, shown);
  }

  on("status", (status) => {
    if (wasIdle !== null && wasIdle !== isIdle(status)) refresh();
    wasIdle = isIdle(status);
  });
  return { element, refresh };
}

// A run may spend the day waiting for dusk, with the morning's result still unread.
const isIdle = ({ run, sun_altitude_deg }) =>
  run.schedule.length === 0 || (run.phase === "waiting" && sun_altitude_deg > 0);

function latestOf({ latest_night: night, stars, reports }) {
  const measured = stars.filter((star) => star.in_latest_night);
  return (
    measured.length > 0 &&
    Date.parse(evening(link.status.time)) - Date.parse(night) <= FRESH_MS && {
      night,
      measured,
      report: reports.find((file) => file === `${night}_night.html`),
    }
  );
}

async function describe({ night, measured, report }) {
  const stars = await Promise.all(measured.map((star) => describeStar(star, night)));
  return (
    stars.some(Boolean) && [
      html("p.headline", `The night of ${night}`),
      stars,
      report && action("The night’s report", () => download(path`/reports/${report}`), "primary"),
    ]
  );
}

async function describeStar({ id, name }, night) {
  const { nights } = await read(path`/results/${id}`);
  const curves = nights.filter(
    (one) => one.night === night && one.simulated === link.status.simulated,
  );
  const get = (format) => () => download(path`/results/${id}/download` + query({ format, night }));
  function open() {
    announce("result", id);
    location.hash = "results";
  }
  return (
    curves.length > 0 &&
    html(
      "div.stack.star-result",
      curves.map((curve) =>
        html(
          "div",
          html("strong", dotted(`${name} in ${curve.filter}`, counted(curve.rounds, "round"))),
          describeNight(curve),
        ),
      ),
      html(
        "div.row",
        action("Report", get("html")),
        action("CSV", get("csv")),
        action("More…", open),
      ),
    )
  );
}
