// The form for one programme. It checks that numbers are numbers; the server checks the rest.

import { change, read } from "./api.js";
import { fill, html } from "./dom.js";
import { choice, field } from "./fields.js";
import { capital } from "./format.js";
import { path, query } from "./http.js";
import { tell } from "./message.js";
import { action } from "./parts.js";
import { ask, form } from "./sheet.js";

const ROLES = ["variable", "comparison", "check", "sky"];
const ECLIPSES = {
  minimum_hjd: "A minimum (HJD)",
  period_d: "Period (days)",
  primary_v_mag: "V at primary",
  secondary_v_mag: "V at secondary",
  fraction_of_period: "Length (of period)",
};
const SEQUENCES = [
  ["classic", "Classic round"],
  ["aavso", "AAVSO sequence"],
];

/**
 * Edits `old`, or a new programme if it is left out: that of a `star` from the search, if one is
 * given. Resolves to whether anything was changed.
 */
export function editProgramme(old, star) {
  const objects = Object.fromEntries(ROLES.map((role) => [role, objectFields(role, old?.[role])]));
  const eclipses = Object.entries(ECLIPSES).map(([key, label]) => [
    key,
    field(label, { value: old?.eclipses?.[key], inputmode: "decimal" }),
  ]);
  const filters = field("Filters", { value: old?.filters.join(" "), placeholder: "such as B V" });
  const integration = field("Integration (s)", {
    value: old?.integration_s,
    inputmode: "decimal",
    placeholder: "default",
  });
  const precision = field("Precision (mag)", {
    value: old?.precision_mag,
    inputmode: "decimal",
    placeholder: "none",
  });
  const sequence = choice("Sequence", SEQUENCES, old?.sequence ?? "classic");
  const named = () =>
    objects.variable.name.text() || objects.variable.name.refuse("Give the variable’s name.");

  const advice = html("div.stack");
  let suggestedFor = null;

  const suggest = action("Fill in from the catalogue", async () => {
    const name = named();
    const suggestion = await read(`/suggestion${query({ ...objects.variable.value(), name })}`);
    ROLES.forEach((role) => objects[role].set(suggestion[role]));
    if (suggestion.eclipses) eclipses.forEach(([key, box]) => box.set(suggestion.eclipses[key]));
    suggestedFor = objects.variable.name.text();
    fill(
      advice,
      name === star?.name && star.verdict && html("p", star.verdict),
      html(
        "p.note",
        `The comparison ${suggestion.comparison.name} and the check ${suggestion.check.name} were chosen by rule; change them if you have a sequence.`,
      ),
      suggestion.warnings.map((warning) => html("p.problem", capital(warning))),
    );
  });

  // Another star's name over this one's field and elements would measure the wrong star all night.
  objects.variable.name.input.addEventListener("input", () => {
    const typed = objects.variable.name.input.value;
    if (suggestedFor === null || typed.trim() === suggestedFor) return;
    suggestedFor = null;
    ROLES.forEach((role) => objects[role].set(role === "variable" ? { name: typed } : undefined));
    eclipses.forEach(([, box]) => box.set(null));
    fill(advice);
  });
  if (star) objects.variable.name.set(star.name);
  if (star?.verdict) suggest.click();

  async function submit() {
    const name = named();
    const places = ROLES.map((role) => [role, objects[role].value()]);
    const elements = eclipses.map(([key, box]) => [key, box.number()]);
    const body = {
      name,
      ...Object.fromEntries(places),
      eclipses: elements.some(([, value]) => value != null) ? Object.fromEntries(elements) : null,
      filters: filters
        .text()
        .split(/[\s,]+/)
        .filter(Boolean),
      sequence: sequence.value(),
      integration_s: integration.number(),
      precision_mag: precision.number(),
    };
    const stored = await (
      old ? change("PUT", path`/programmes/${old.name}`, body) : change("POST", "/programmes", body)
    ).catch(showAtField);
    tell(`${[`Saved ${stored.name}`, ...stored.warnings.map(capital)].join(". ")}.`);
  }

  /** Shows a refusal at its box, if it names a position. */
  function showAtField(problem) {
    const role = ROLES.find((one) => problem.field === `${one}.position`);
    if (role) objects[role].position.refuse(capital(problem.fieldMessage));
    throw problem;
  }

  async function remove() {
    if (!(await ask(`Remove ${old.name}?`, "Its measurements are kept.", "Remove"))) return false;
    await change("DELETE", path`/programmes/${old.name}`);
  }

  const content = [
    !old && advice,
    objects.variable.element,
    !old && [
      suggest,
      html(
        "p.note",
        "Only the name is needed for a star of the catalogue; whatever is left empty is chosen for you.",
      ),
    ],
    ROLES.slice(1).map((role) => objects[role].element),
    group(
      "Eclipses, if it has them",
      eclipses.map(([, box]) => box.element),
    ),
    group("Method", filters.element, integration.element, precision.element),
    sequence.element,
  ];
  return form({
    title: old ? `Edit ${old.name}` : "New programme",
    content,
    action: "Save",
    submit,
    remove: old && remove,
  });
}

const group = (title, ...boxes) =>
  html("fieldset", html("legend", title), html("div.row.top", boxes));

function objectFields(role, known) {
  const isStar = role !== "sky";
  const name = field("Name", { maxlength: 80 });
  const position = field("Position (J2000)", { size: "long", placeholder: "hh:mm:ss +dd:mm:ss" });
  const v = field("V", { size: "short" });
  const colour = field("B−V", { size: "short" });
  const keep = html(
    "button",
    { type: "button", hidden: true, onclick: () => set({ ...known, name: name.text() }) },
    "Same star: keep its position",
  );

  function set(object) {
    known = object;
    name.set(object?.name);
    setFigures(object);
    keep.hidden = true;
  }

  function setFigures(object) {
    position.set(object?.position);
    v.set(object?.v_mag);
    colour.set(object?.b_v_mag);
  }

  // Another star's name over the old position would measure the wrong star all night.
  name.input.addEventListener("input", () => {
    if (!["comparison", "check"].includes(role) || !known) return;
    if (name.text() === known.name && !keep.hidden) set(known);
    else if (position.text() === known.position) {
      setFigures(null);
      keep.hidden = false;
    }
  });

  function value() {
    const words = { name: name.text() || undefined, position: position.text() || undefined };
    return isStar ? { ...words, v_mag: v.number(), b_v_mag: colour.number() } : words;
  }

  set(known);
  const boxes = isStar ? [name, position, v, colour] : [position];
  return {
    element: group(
      capital(role),
      boxes.map((box) => box.element),
      keep,
    ),
    name,
    position,
    value,
    set,
  };
}
