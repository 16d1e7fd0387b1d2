// Set-up: the site, the observer and the equipment. It is the first screen of a new home.

import { isAligned } from "./alignment.js";
import { read, task } from "./api.js";
import { fill, html, write } from "./dom.js";
import { choice, field } from "./fields.js";
import { capital, counted } from "./format.js";
import { query } from "./http.js";
import { link, on } from "./link.js";
import { action, card } from "./parts.js";
import { save, saved } from "./saved.js";

const LABELS = {
  site: "Latitude, longitude and height",
  time_zone: "Time zone",
  site_name: "Site’s name",
  observer: "Observer",
  aavso_code: "AAVSO code",
  aperture_mm: "Aperture, mm",
  focal_length_mm: "Focal length, mm",
  mount: "Mount",
  geometry: "Mount’s geometry",
  photometer: "Photometer",
};
const EXAMPLES = { site: "such as 39.74N 104.99W 1609", time_zone: "such as America/Denver" };
const GEOMETRIES = [
  ["fork", "Fork"],
  ["german", "German"],
  ["alt-azimuth", "Alt-azimuth"],
];
const PROGRAMMES = [
  [true, "Choose stars for this site"],
  [false, "Keep my list"],
];

/** Goes to set-up if the page was opened at no particular view, on a home that needs it. */
export function offerSetup() {
  let first = true;
  on("status", ({ site_is_default, run }) => {
    const free = run.phase === "idle" && !location.hash;
    if (first && site_is_default && free && !saved("setup-skipped")) location.replace("#setup");
    first = false;
  });
}

export function setupView() {
  const boxes = Object.fromEntries(
    Object.entries(LABELS)
      .filter(([key]) => key !== "geometry")
      .map(([key, label]) => [key, field(label, { placeholder: EXAMPLES[key], size: EXAMPLES[key] && "long" })]),
  );
  const geometry = choice(LABELS.geometry, GEOMETRIES, "fork");
  const programmes = choice("Programmes", PROGRAMMES, true, () => (programmesChosen = true));
  const echo = html("div.stack", { id: "site-echo" });
  const welcome = html("p");
  const outcome = html("div.stack");
  const skip = action("Skip", () => {
    if (link.status?.site_is_default) save("setup-skipped", "yes");
    location.hash = "tonight";
  });
  let programmesChosen = false;
  let loaded = false;
  let checks = 0;
  let shownCode = "";
  skip.style.flex = "none";

  const row = (...keys) => html("div.row.top", ...keys.map((key) => boxes[key].element));
  const note = (text) => html("p.note", text);
  const form = [
    card("Set up.span-12", html("div.item", welcome, skip)),
    card(
      "Site.span-7",
      boxes.site.element,
      row("time_zone", "site_name"),
      echo,
      row("observer", "aavso_code"),
    ),
    card(
      "Equipment.span-5",
      row("aperture_mm", "focal_length_mm"),
      boxes.mount.element,
      note(
        "apt for the APT’s own motors, manual, nexstar:/dev/ttyUSB0, alpaca://HOST:PORT/0 or indi://HOST:PORT/DEVICE NAME.",
      ),
      geometry.element,
      boxes.photometer.element,
      note("apt for the APT’s own, ssp3:/dev/ttyUSB0, ssp5://HOST:PORT or none."),
    ),
    card(
      "Programmes.span-12",
      programmes.element,
      note("Stars are chosen so that the whole year has eclipses. Your own are never removed."),
      action("Save", () => store(false), "primary"),
    ),
  ];
  const result = card("Set-up is saved.span-12", outcome);
  result.hidden = true;

  const answers = () => ({
    ...Object.fromEntries(Object.entries(boxes).map(([key, box]) => [key, box.text()])),
    geometry: geometry.value(),
  });

  async function refresh() {
    if (loaded) return;
    const present = await read("/setup").catch((problem) =>
      write(welcome, capital(problem.message)),
    );
    if (!present || loaded) return;
    loaded = true;
    for (const [key, box] of Object.entries(boxes)) box.set(present.answers[key]);
    shownCode = present.answers.aavso_code;
    geometry.set(present.answers.geometry);
    programmes.set(present.choose_programmes);
    programmesChosen = false;
    write(skip, present.site_is_default ? "Skip" : "Cancel");
    write(welcome, greeting(present));
    if (present.site_is_default) {
      // The default is not offered, so that it cannot be confirmed by a careless press.
      boxes.site.set("");
      boxes.site_name.set("");
      const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
      if (!boxes.time_zone.text() && !/UTC|^Etc/.test(timeZone)) boxes.time_zone.set(timeZone);
    }
    fill(echo, present.site_is_default ? null : describeSite(present));
  }

  /** Resolves to nothing if the site or the zone cannot be read. */
  async function checkSite() {
    const turn = ++checks;
    const { site, time_zone } = answers();
    if (!site) return fill(echo);
    try {
      const draft = await read(`/setup${query({ site })}&time_zone=${encodeURIComponent(time_zone)}`);
      if (turn !== checks) return draft;
      if (!programmesChosen) programmes.set(draft.choose_programmes);
      fill(echo, describeSite(draft));
      return draft;
    } catch (problem) {
      if (turn === checks) fill(echo, html("p.problem", capital(problem.fieldMessage ?? problem.message)));
    }
  }

  function describeSite({ answers: { site, time_zone }, conflict, nearest_zones }) {
    const use = (box, text) =>
      action(`Use ${text}`, () => {
        box.set(text);
        return checkSite().then(() => null);
      });
    return [
      html("p.headline", site),
      !time_zone && note(`The nearest time zones are ${nearest_zones.join(", ")}.`),
      conflict && [
        html("p.problem", `${conflict.message}.`),
        html(
          "div.row",
          conflict.site && use(boxes.site, conflict.site),
          action("Both are right: save", () => store(true)),
        ),
      ],
    ];
  }

  async function store(force) {
    if (!boxes.site.text()) boxes.site.refuse("Give the site, such as 39.74N 104.99W 1609.");
    const draft = await checkSite();
    if (draft?.conflict && !force) return echo.scrollIntoView({ block: "center" });
    const body = { ...answers(), force, choose_programmes: programmes.value() };
    // An untouched box must neither give one observer's code to another, nor erase a code.
    if (body.aavso_code === shownCode) delete body.aavso_code;
    const stored = await task("/setup", body).catch((problem) => {
      boxes[problem.field]?.refuse(capital(problem.fieldMessage));
      throw problem;
    });
    fill(outcome, describeSaved(stored));
    showResult(true);
    result.scrollIntoView({ block: "start" });
  }

  function showResult(shown) {
    result.hidden = !shown;
    form.forEach((part) => (part.hidden = shown));
  }

  for (const key of ["site", "time_zone"]) boxes[key].input.addEventListener("change", checkSite);
  boxes.observer.input.addEventListener("input", () => {
    if (boxes.aavso_code.text() === shownCode) boxes.aavso_code.set((shownCode = ""));
  });
  addEventListener("hashchange", () => {
    loaded = false;
    showResult(false);
  });
  return { cards: [...form, result], refresh, unlisted: true };
}

function greeting({ site_is_default, simulated }) {
  return [
    site_is_default
      ? "Welcome. Tell aptscope where the telescope stands, as pointing and plans depend on it."
      : "Change what you need; your programmes, observers and data are kept.",
    simulated && "This is a simulation, which has its own settings.",
  ]
    .filter(Boolean)
    .join(" ");
}

function describeSaved({ answers, programmes, notes, after_restart }) {
  const go = (label, view, kind) => action(label, () => void (location.hash = view), kind);
  const waiting = after_restart.map((key) => LABELS[key].replace(", mm", "").toLowerCase()).join(", ");
  const mountWaits = after_restart.some((key) => ["mount", "geometry"].includes(key));
  const canAlign = link.status.mount && !mountWaits;
  const unaligned = canAlign && !isAligned(link.status.mount);
  return [
    html("p.headline", answers.site),
    programmes?.added.length > 0 &&
      html("p", `Added ${counted(programmes.added.length, "programme")} for this site; Plan lists them.`),
    programmes?.removed.length > 0 &&
      html("p.note", `Removed the defaults that do not suit: ${programmes.removed.join(", ")}.`),
    notes.map((text) => html("p.note", text)),
    waiting && html("p.problem", `Restart aptscope to use the new ${waiting}.`),
    html(
      "div.row",
      canAlign && go("Next: align the mount", "mount", unaligned ? "primary" : ""),
      go("Tonight", "tonight", unaligned ? "" : "primary"),
    ),
  ].filter(Boolean);
}
