// The Results view: past nights, their minima and the files to send in.

import { read } from "./api.js";
import { html } from "./dom.js";
import { choice, field, picker } from "./fields.js";
import { download } from "./files.js";
import {
  capital,
  clockSecond,
  counted,
  dotted,
  fixed,
  second,
  SECONDS_A_DAY,
  zoneWord,
} from "./format.js";
import { path, query } from "./http.js";
import { icon } from "./icons.js";
import { lightCurve } from "./light-curve.js";
import { on } from "./link.js";
import { minima } from "./minima.js";
import { action, card, fetched, item, perform } from "./parts.js";
import { save, saved } from "./saved.js";

const FORMATS = {
  csv: "CSV",
  aavso: "AAVSO",
  baa: "BAA",
  html: "Report",
  counts: "Counts",
  minima: "Minima",
};
const NO_MINIMA = { minima: [] };

export function resultsView() {
  const star = picker("Star", () => showStar(null));
  const night = picker("Night", showNight);
  night.element.classList.add("medium");
  const curve = lightCurve();
  const timings = minima();
  const [stars, nights, plotted, reports] = [
    fetched(),
    fetched(),
    fetched(),
    fetched("div.list.scroll"),
  ];
  const chosenNight = () => night.value()?.split(" ")[0];
  let wantedStar = null;
  const ofStar = [
    card("Minima.span-7", timings.content),
    card("Download", downloads(star.value, chosenNight)),
  ];

  async function refresh() {
    const listing = read("/results");
    reports.load(async () => (await listing).reports, reportRows);
    await stars.load(
      async () => (await listing).stars,
      (found) => {
        const latestFirst = [...found].sort(
          (a, b) => Date.parse(b.changed) - Date.parse(a.changed),
        );
        star.offer(latestFirst.map(({ id, name }) => ({ value: id, name })));
        ofStar.forEach((part) => (part.hidden = found.length === 0));
        return found.length
          ? [html("div.row", star.element, night.element), nights.element]
          : html("p.empty", "Nothing has been measured yet.");
      },
    );
    const asked = wantedStar;
    wantedStar = null;
    if (asked) star.choose(asked);
    if (star.value()) await showStar(asked ? null : night.value());
  }

  // Tonight's link to a star's latest night.
  on("result", (id) => (wantedStar = id));

  async function showStar(wanted) {
    const forget = (problem) => {
      timings.show(NO_MINIMA);
      night.offer([]);
      throw problem;
    };
    await nights.load(
      () => read(path`/results/${star.value()}`).catch(forget),
      (summary) => {
        night.offer([...summary.nights].reverse().map(nightOption), wanted);
        timings.show(summary);
        return [
          problems(summary.warnings),
          summary.nights.length
            ? plotted.element
            : html("p.empty", "This star has no whole round yet."),
        ];
      },
    );
    if (night.value()) await showNight();
  }

  function showNight() {
    const wanted = night.value();
    return plotted.load(
      async () =>
        (await read(path`/results/${star.value()}/curves?night=${chosenNight()}`)).curves.find(
          ({ summary }) => nightOption(summary).value === wanted,
        ),
      ({ summary, points }) => {
        curve.show(points);
        return [describeNight(summary), curve.element];
      },
    );
  }

  ofStar.forEach((part) => (part.hidden = true));
  const cards = [
    card("Nights.span-12", stars.element),
    ofStar[0],
    html("div.stack.span-5", ofStar[1], card("Saved reports", reports.element)),
  ];
  return { cards, refresh };
}

function nightOption({ night, filter, rounds, minima: timed, simulated, comparison }) {
  return {
    value: [night, filter, simulated, comparison].join(" "),
    name: `${night} ${filter}`,
    detail: dotted(
      counted(rounds, "round"),
      timed.length === 1 && `minimum at ${second(timed[0].time)} ${zoneWord()}`,
      timed.length > 1 && `${timed.length} minima`,
      simulated && "simulated",
    ),
  };
}

function eclipse({ kind, time, error_d, depth_mag }) {
  const name = kind === "unknown" ? "Minimum" : `${capital(kind)} minimum`;
  const depth = depth_mag == null ? "" : `, ${fixed(depth_mag, 2)} mag deep`;
  return `${name} at ${clockSecond(time)} ± ${fixed(error_d * SECONDS_A_DAY, 0)} s${depth} `;
}

export function describeNight({ simulated, comparison, check, check_scatter_mag, minima: timed, warnings }) {
  const lines = timed.length ? timed.map(eclipse) : ["No minimum "];
  const doubts = timed.flatMap((one) =>
    one.warnings.map((warning) => `At ${clockSecond(one.time)}, ${warning}`),
  );
  const stars = dotted(
    `Comparison ${comparison}`,
    check && `check ${check}`,
    check_scatter_mag != null && `its scatter ${fixed(check_scatter_mag, 4)} mag`,
  );
  return [
    html(
      "div",
      lines.map((line) => html("p", line, simulated && html("span.tag", "Simulated"))),
      html("p.note", stars),
    ),
    problems([...warnings, ...doubts]),
  ];
}

function problems(warnings) {
  return warnings.map((warning) => html("p.problem", capital(warning)));
}

function downloads(star, night) {
  const span = choice(
    "Nights",
    [
      ["one", "This night"],
      ["all", "All nights"],
    ],
    "one",
  );
  const observer = field("Observer’s name or code, for AAVSO and BAA", {
    value: saved("reporter") ?? saved("observer"),
  });
  const get = (format) => () => {
    save("reporter", observer.text());
    const oneNight = span.value() === "one" || format === "html";
    const wanted = query({ format, night: oneNight ? night() : null, observer: observer.text() });
    return download(path`/results/${star()}/download` + wanted).catch((problem) => {
      if (problem.field === "observer") observer.refuse(capital(problem.fieldMessage));
      throw problem;
    });
  };
  return [
    span.element,
    observer.element,
    html(
      "div.row",
      Object.entries(FORMATS).map(([format, label]) => action(label, get(format))),
    ),
    html(
      "p.note",
      "Report is one night as a web page. Counts is the whole measurement file, and Minima has every time of minimum.",
    ),
  ];
}

function reportRows(files) {
  const row = (file) =>
    item(file, null, {
      onclick: () => perform(() => download(path`/reports/${file}`)),
      end: icon("download"),
    });
  return files.length ? [...files].reverse().map(row) : html("p.note", "There are none yet.");
}
