// A star's times of minimum, and how they differ from its ephemeris.

import { fill, html } from "./dom.js";
import { SECONDS_A_DAY, fixed, signed } from "./format.js";
import { plot } from "./plot.js";

const MINUTES_A_DAY = SECONDS_A_DAY / 60;

/** `show` takes the API's summary of a star. */
export function minima() {
  const chart = plot({
    name: "O−C",
    x: { label: (cycle) => fixed(cycle, 0), least: 10 },
    y: { label: fixed, least: 2, includes: [0] },
  });
  const picture = html("div.curve", html("p.note", "O−C in minutes, by cycle"), chart.element);
  const details = html("div.stack");

  function show(star) {
    const compared = star.minima.filter((minimum) => minimum.o_minus_c_d != null);
    picture.hidden = compared.length === 0;
    chart.show(
      compared.map(({ cycle, o_minus_c_d, error_d }) => ({
        x: cycle,
        y: o_minus_c_d * MINUTES_A_DAY,
        error: error_d * MINUTES_A_DAY,
      })),
    );
    fill(
      details,
      star.minima.length
        ? table(star.minima)
        : html("p.empty", "No night has caught a minimum yet."),
      elements("Programme", star.ephemeris),
      elements("Refitted", star.refitted),
    );
  }

  return { content: [picture, details], show };
}

function table(rows) {
  const cells = ({ hjd, error_d, o_minus_c_d, cycle, filter, source, simulated }) => [
    fixed(hjd, 5),
    fixed(error_d * SECONDS_A_DAY, 0, " s"),
    signed(o_minus_c_d == null ? null : o_minus_c_d * MINUTES_A_DAY, 1, " min"),
    fixed(cycle, 1),
    filter,
    simulated ? html("span.tag", "Simulated") : source,
  ];
  const head = html(
    "tr",
    ["HJD", "Error", "O−C", "Cycle", "Filter", "Source"].map((title) => html("th", title)),
  );
  const newestFirst = [...rows].sort((a, b) => b.hjd - a.hjd);
  return html(
    "div.scroll",
    { tabindex: 0 },
    html(
      "table",
      html("thead", head),
      html(
        "tbody",
        newestFirst.map((row) =>
          html(
            "tr",
            cells(row).map((cell) => html("td", cell)),
          ),
        ),
      ),
    ),
  );
}

const elements = (title, ephemeris) =>
  ephemeris &&
  html(
    "p.note",
    `${title}: ${fixed(ephemeris.minimum_hjd, 5)} + ${fixed(ephemeris.period_d, 8)}\u00a0E`,
  );
