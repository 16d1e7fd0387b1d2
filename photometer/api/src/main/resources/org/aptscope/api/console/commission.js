// Commissioning: the telescope measures itself on a star, and the results can be applied.

import { change, read, task } from "./api.js";
import { html, svg, write } from "./dom.js";
import { choice } from "./fields.js";
import { capital, fixed } from "./format.js";
import { on } from "./link.js";
import { action, fetched, item } from "./parts.js";
import { ask } from "./sheet.js";

const CELL = 12;
const MARGIN = 22;
// The response that is drawn at full strength, so that a bright spot shows too.
const BRIGHTEST = 1.15;
const STAGE = /^commissioning\W*/;

export function commission() {
  const extra = (label) =>
    choice(
      label,
      [
        [false, `Skip ${label}`],
        [true, capital(label)],
      ],
      false,
    );
  const periodicError = extra("periodic error");
  const topSpeed = extra("top speed");
  const stage = html("p.note.live");
  const results = fetched();

  const measure = action("Measure", async () => {
    const warning = topSpeed.value() ? " The motors will be driven until they stall." : "";
    const words = `It takes 15 minutes or more, and moves several degrees each way.${warning}`;
    if (!(await ask("Measure the telescope on this star?", words, "Begin"))) return;
    await task("/commission", {
      periodic_error: periodicError.value(),
      top_speed: topSpeed.value(),
    });
    await refresh();
  });

  const goToStar = action("Go to a suitable star", async () => {
    const { name, v_mag } = await read("/commission/star");
    await change("POST", "/mount/goto", { target: name });
    return { message: `Going to ${name}, of V = ${fixed(v_mag, 1)}.` };
  });

  async function apply() {
    try {
      return await change("POST", "/commission/apply");
    } finally {
      await refresh();
    }
  }

  const refresh = () =>
    results.load(
      () => read("/commission"),
      ({ report }) =>
        report
          ? describe(report, apply)
          : html(
              "p.note",
              "Go to a star of V = 4 to 7 near the equator, see that it is centred, and switch the voltage on.",
            ),
    );

  on("status", ({ run }) =>
    write(stage, STAGE.test(run.detail) ? capital(run.detail.replace(STAGE, "")) : ""),
  );
  return {
    content: [
      results.element,
      periodicError.element,
      topSpeed.element,
      html("div.row", goToStar, measure),
      stage,
    ],
    refresh,
  };
}

function describe(report, apply) {
  const across = fixed(report.picture.cell_arcsec * report.picture.rows.length, 0);
  const row = (name, text) => item(name, null, { end: html("span", text) });
  return [
    pinhole(report.picture),
    html("p.note", `The pinhole, seen with ${report.star}. The picture is ${across}″ across.`),
    html(
      "div.list",
      report.results.map(({ label, text }) =>
        row(label, text.replace("+/-", "±").replace('"', "″")),
      ),
      report.skipped.map(({ label, reason }) => item(label, `Skipped: ${reason}`)),
    ),
    report.notes.map((note) => html("p.note", note)),
    html("p.note", report.in_use ? "These values are in use." : "Nothing has been changed yet."),
    html(
      "div.list",
      report.changes.map(({ key, from, to }) => item(key, `From ${from} to ${to}`)),
      report.corrects_periodic_error && item("Periodic-error correction", "Loaded and played"),
    ),
    html("div.row", action("Apply and save", apply, report.in_use ? "" : "primary")),
  ];
}

function pinhole({ rows }) {
  const size = rows.length * CELL + 2 * MARGIN;
  return svg(
    "svg.picture.pinhole",
    { viewBox: `0 0 ${size} ${size}`, role: "img", "aria-label": "The pinhole" },
    svg("rect.ground", { x: 1, y: 1, width: size - 2, height: size - 2, rx: 10 }),
    rows.map((cells, y) =>
      cells.map((response, x) =>
        svg("rect.cell", {
          x: MARGIN + x * CELL,
          y: MARGIN + y * CELL,
          width: CELL,
          height: CELL,
          "fill-opacity": Math.max(0, Math.min(1, response / BRIGHTEST)),
        }),
      ),
    ),
    svg("text", { x: size / 2, y: 17 }, "N"),
    svg("text", { x: 12, y: size / 2 + 4 }, "E"),
  );
}
