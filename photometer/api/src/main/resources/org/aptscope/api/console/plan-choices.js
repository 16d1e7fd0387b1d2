// What Tonight and Plan both do with a night's plan: pin or skip its entries, and observe it.

import { change } from "./api.js";
import { html } from "./dom.js";
import { capital, minute } from "./format.js";
import { path, Problem } from "./http.js";
import { announce } from "./link.js";
import { action } from "./parts.js";
import { saved } from "./saved.js";
import { ask } from "./sheet.js";

const SAME_ECLIPSE_MS = 3600_000;

const partOf = (entry) => entry.part ?? (entry.minimum ? "eclipse" : "between");

const isOf = (choice, entry) =>
  choice.programme === entry.programme &&
  choice.part === partOf(entry) &&
  (!entry.minimum ||
    Math.abs(Date.parse(choice.minimum) - Date.parse(entry.minimum)) < SAME_ECLIPSE_MS);

/** The event `plan` then says that the plan has changed. */
async function choose({ night }, entry, choice) {
  const plan = await change("PUT", path`/programmes/${entry.programme}/choice`, {
    night,
    choice,
    minimum: entry.minimum,
    between: partOf(entry) === "between",
  });
  announce("plan");
  const made = plan.choices.find((one) => isOf(one, entry));
  if (made && made.status !== "followed") throw new Problem(made.message);
  return plan;
}

/** Pin and Skip for an entry, which has a `programme` and, if it is an eclipse, a `minimum`. */
export function choiceButtons(plan, entry) {
  const made = plan.choices.find((one) => isOf(one, entry))?.choice;
  const button = (choice) => {
    const element = action(capital(choice), () =>
      choose(plan, entry, made === choice ? "none" : choice),
    );
    element.setAttribute("aria-pressed", String(made === choice));
    element.setAttribute("aria-label", `${capital(choice)} ${entry.programme}`);
    return element;
  };
  return html("div.choice.pins", button("pin"), button("skip"));
}

/** The pins and skips that the buttons of these entries do not show, and those that are not followed. */
export function choiceNotes(plan, entries) {
  return plan.choices
    .filter((one) => one.status !== "followed" || !entries.some((entry) => isOf(one, entry)))
    .map((one) =>
      html(
        ["followed", "too_late"].includes(one.status) ? "div.item.note" : "div.item.problem",
        html("span", one.minimum ? `At ${minute(one.minimum)}, ${one.message}.` : `${one.message}.`),
        action("Undo", () => choose(plan, one, "none")),
      ),
    );
}

export const observeButtons = (selector) =>
  html(
    selector,
    action("Observe this plan", () => observe(false), "primary"),
    action("Observe every night", () => observe(true)),
  );

async function observe(everyNight) {
  if (
    !(await ask(
      everyNight ? "Observe every night?" : "Observe tonight’s plan?",
      "The telescope works through the schedule by itself, parks at dawn and leaves a report." +
        (everyNight ? " It plans and observes each night after that, until you end the run." : ""),
      "Start",
    ))
  )
    return;
  const done = await change("POST", "/run/auto", {
    observer: saved("observer") || undefined,
    every_night: everyNight,
  });
  location.hash = "tonight";
  return done;
}
