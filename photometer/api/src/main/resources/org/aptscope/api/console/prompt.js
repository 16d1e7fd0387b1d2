// What a run asks of the observer, and the buttons that answer it.

import { change } from "./api.js";
import { allowSound, chime } from "./chime.js";
import { fill, html, write } from "./dom.js";
import { needing } from "./features.js";
import { finderChart } from "./finder-chart.js";
import { capital } from "./format.js";
import { link, on } from "./link.js";
import { pad } from "./pad.js";
import { card, perform } from "./parts.js";
import { save, saved } from "./saved.js";

// The second touch of a double tap must not answer the prompt that the first one brought up.
const UNSEEN_MS = 900;
const LABELS = { ready: "Count", repeat: "Repeat", reject: "Reject", keep: "Keep" };
const READY = { begin: "Go on anyway", filter: "It is in", finish: "Finish" };
const ASKING = [660, 880];
const DOUBTING = [440, 330, 220];

export function promptCard() {
  const step = html("p.note");
  const headline = html("p.headline", { id: "prompt-text", "aria-live": "assertive" });
  const further = html("ul.further");
  const notes = html("div", { id: "prompt-notes" });
  const answers = html("div.answers");
  const chart = finderChart();
  const moving = html("div.stack", needing("jog", html("div.stack", pad())));
  const sound = soundButton();
  const element = card(
    "Prompt.prompt.span-12",
    html("div.asked", step, headline, further, notes),
    html("div.aids", moving, chart.element),
    sound.element,
    answers,
  );
  element.hidden = true;
  let shown;

  function show(prompt) {
    shown = prompt?.id ?? null;
    element.classList.toggle("doubt", prompt?.kind === "doubt");
    element.classList.toggle("aiming", prompt?.aim != null);
    moving.hidden = !prompt?.aim || !link.status.mount;
    chart.element.hidden = !prompt?.aim;
    write(step, prompt?.steps ? `Reading ${prompt.step} of ${prompt.steps}` : "");
    const [first, ...rest] = prompt?.instructions ?? [""];
    write(headline, capital(first));
    fill(
      further,
      rest.map((text) => html("li", capital(text))),
    );
    fill(notes, prompt ? prompt.notes.map((text) => html("p", text)) : []);
    if (!prompt)
      return fill(answers, html("button.primary", { type: "button", disabled: true }, "Wait"));
    if (prompt.aim) chart.show(prompt.aim);
    fill(answers, buttons(prompt));
    element.scrollIntoView({ block: "start" });
    if (sound.isOn()) chime(prompt.kind === "doubt" ? DOUBTING : ASKING);
  }

  on("status", ({ run }) => {
    element.hidden = !run.prompt && !(run.attended && run.phase !== "paused");
    if ((run.prompt?.id ?? null) !== shown) show(run.prompt);
    if (!run.prompt) write(headline, capital(run.detail));
  });
  return element;
}

function buttons({ id, kind, answers }) {
  const enable = (may) => all.forEach((button) => (button.disabled = !may));
  const send = (answer) =>
    perform(async () => {
      enable(false);
      try {
        await change("POST", "/run/answer", { prompt: id, answer });
      } catch (problem) {
        enable(true);
        throw problem;
      }
    });
  const all = answers.map((answer, i) =>
    html(
      i === 0 ? "button.primary" : "button",
      { type: "button", disabled: true, onclick: () => send(answer) },
      (answer === "ready" && READY[kind]) ||
        LABELS[answer] + (i > 0 && kind !== "doubt" ? " last" : ""),
    ),
  );
  setTimeout(() => enable(true), UNSEEN_MS);
  return all;
}

function soundButton() {
  const isOn = () => saved("sound") !== "off";
  const element = html("button.bare", { type: "button" }, "Touch here for sound");
  let touched = false;
  element.addEventListener("click", () => {
    save("sound", touched && isOn() ? "off" : "on");
    allowSound();
    if (isOn()) chime(ASKING);
  });
  addEventListener("click", ({ isTrusted }) => {
    if (!isTrusted) return;
    touched = true;
    allowSound();
    write(element, isOn() ? "Sound is on" : "Sound is off");
  });
  return { element, isOn };
}
