// The Settings view: the settings of aptscope.toml, the doctor's checks and the horizon.

import { change, read } from "./api.js";
import { doctor } from "./doctor.js";
import { fill, html, write } from "./dom.js";
import { withDevice } from "./features.js";
import { choice, field } from "./fields.js";
import { capital, counted, dotted } from "./format.js";
import { horizonEditor } from "./horizon.js";
import { Problem, path } from "./http.js";
import { icon } from "./icons.js";
import { complain, explain, tell } from "./message.js";
import { action, card, item } from "./parts.js";
import { form, sheet } from "./sheet.js";

// Sections of the file that are not listed here come last, under "Other".
const GROUPS = {
  Site: ["site", "clock"],
  Limits: ["limits"],
  Runs: ["run", "plan", "search"],
  Mount: ["mount", "telescope", "board", "remote"],
  Photometer: ["photometer", "tube", "filter", "ssp"],
  "Roof and weather": ["roof", "weather"],
  Notifications: ["notify"],
  Clients: ["network", "api", "indi", "alpaca", "lx200", "nexstar", "stellarium"],
};
const OTHER = "Other";
const TIMINGS = {
  now: "A change is in use at once.",
  next_run: "A change is in use at once or, during a run, from the next run.",
  restart: "A change is in use after a restart.",
};

export function settingsView() {
  const list = settingsList();
  const checks = doctor();
  const horizon = horizonEditor();
  const cards = [
    html("div.stack.span-7", card("Settings", list.content)),
    html(
      "div.stack.span-5",
      card("Doctor", checks),
      withDevice("mount", card("Horizon", horizon.content)),
    ),
  ];
  return { cards, refresh: () => Promise.all([list.refresh(), horizon.refresh()]), everyMs: 5000 };
}

const groupOf = ({ key }) =>
  Object.keys(GROUPS).find((name) => GROUPS[name].includes(key.split(".")[0])) ?? OTHER;

const waits = (setting) => setting.adoption !== "in_use";

function settingsList() {
  const search = field("Find a setting", { oninput: show, placeholder: "such as altitude" });
  const groups = choice(
    "Group",
    [...Object.keys(GROUPS), OTHER].map((name) => [name, name]),
    "Site",
    () => (search.set(""), show()),
  );
  const problem = html("p.problem", { role: "alert" });
  const waiting = html("div.list", { role: "group", "aria-label": "Not in use yet" });
  const found = html("div.list", html("p.empty", "Loading…"));
  let settings = [];

  function show() {
    const words = search.text().toLowerCase().split(/\s+/).filter(Boolean);
    const matches = (setting) =>
      words.every((word) => `${setting.key} ${setting.meaning}`.toLowerCase().includes(word));
    const shown = settings.filter(words.length ? matches : (one) => groupOf(one) === groups.value());
    fill(found, shown.length ? shown.map(row) : html("p.empty", "There are none."));
    const pending = settings.filter(waits);
    waiting.hidden = pending.length === 0 || words.length > 0;
    fill(
      waiting,
      html("p.problem", `${counted(pending.length, "setting")} not in use yet:`),
      pending.map(row),
    );
  }

  const row = (setting) =>
    item(
      [setting.key, " = ", html("strong", setting.value)],
      [
        setting.meaning,
        waits(setting) && html("b.flagged", state(setting)),
        setting.problems.map((text) => html("b.flagged", text)),
      ],
      { onclick: () => edit(setting).then(refresh), end: icon("forward") },
    );

  async function refresh() {
    try {
      const answer = (await read("/settings")).settings;
      write(problem, "");
      if (JSON.stringify(answer) === JSON.stringify(settings)) return;
      settings = answer;
      show();
    } catch (error) {
      write(problem, explain(error));
      if (!settings.length) fill(found);
    }
  }

  waiting.hidden = true;
  return { content: [problem, search.element, waiting, groups.element, found], refresh };
}

const state = ({ adoption_text, in_use }) =>
  `${capital(adoption_text)}; the server uses ${in_use}.`;

/** Text is shown without its quotes, and sent with them, so that any text stays as it was typed. */
const isText = (setting) => setting.default.startsWith('"');
const plain = (literal) => (literal.startsWith('"') ? JSON.parse(literal) : literal);

function edit(setting) {
  const about = [
    html("p", setting.meaning),
    html(
      "p.note",
      dotted(
        `Takes ${setting.allowed.replace("text in quotes", "text")}`,
        `the default is ${plain(setting.default) || "none"}`,
      ),
    ),
    html("p.note", TIMINGS[setting.takes_effect]),
    waits(setting) && html("p.problem", state(setting)),
  ];
  if (setting.names_program) {
    const why =
      "It names a program to run, so it can be changed only in aptscope.toml, on the observatory’s computer.";
    return sheet(setting.key, () => ({
      content: [html("p", html("strong", setting.value)), about, html("p.problem", why)],
    }));
  }
  const input = setting.choices.length ? choiceInput(setting) : textInput(setting);

  async function submit() {
    const stored = await change("PUT", path`/settings/${setting.key}`, {
      value: input.value(),
    }).catch((error) => {
      if (error.code === "invalid_value") input.refuse(error.message);
      throw error;
    });
    const news = [`Saved ${stored.key}: ${stored.adoption_text}`, ...stored.problems];
    const text = `${news.join("; ")}.`;
    if (stored.problems.length) complain(new Problem(text));
    else tell(text);
  }

  const reset = action("Put in the default", () => input.set(setting.default));
  return form({
    title: setting.key,
    content: [about, input.element, reset],
    action: "Save",
    submit,
  });
}

function choiceInput(setting) {
  const options = setting.choices.map((literal) => [literal, plain(literal)]);
  const { element, value, set } = choice("Value", options, setting.value);
  return { element, value, set: (literal) => void set(literal), refuse: () => {} };
}

function textInput(setting) {
  const isNumber = !Number.isNaN(Number(setting.default));
  // A secret is never sent to the page, and an empty box must not erase it by accident.
  let untouched = setting.secret && setting.value !== setting.default;
  const box = field("Value", {
    value: untouched ? "" : plain(setting.value),
    placeholder: untouched ? "set, but hidden" : null,
  });

  function value() {
    if (isNumber) return String(box.number() ?? box.refuse("Type a number."));
    if (untouched && !box.text()) box.refuse("Type a new value, or put in the default to clear it.");
    return isText(setting) ? JSON.stringify(box.text()) : box.text();
  }

  function set(literal) {
    untouched = false;
    box.input.placeholder = "";
    box.set(plain(literal));
  }

  return { element: box.element, value, set, refuse: box.refuse };
}
