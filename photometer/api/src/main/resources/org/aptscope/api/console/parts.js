// The pieces that views are made of.

import { fill, html, write } from "./dom.js";
import { withDevice } from "./features.js";
import { UNKNOWN } from "./format.js";
import { on } from "./link.js";
import { complain, dismiss, explain, tell } from "./message.js";

/** `card("Title.span-4", ...)`: classes follow the title. */
export function card(titled, ...content) {
  const [title, ...classes] = titled.split(".");
  return html(
    ["section.card", ...classes].join("."),
    { "aria-label": title },
    html("h2", title),
    content,
  );
}

/** A button that shows the message of what `act` resolves to, or why it failed. */
export function action(label, act, kind = "") {
  const button = html(kind ? `button.${kind}` : "button", { type: "button" }, label);
  button.addEventListener("click", async () => {
    if (button.hasAttribute("aria-busy")) return;
    button.setAttribute("aria-busy", "true");
    await perform(act);
    button.removeAttribute("aria-busy");
  });
  return button;
}

export async function perform(act) {
  dismiss();
  try {
    const done = await act();
    if (done?.message) tell(done.message);
  } catch (error) {
    if (!error.shownAtField) complain(error);
  }
}

/** Makes Enter in a field press a button. */
export function enterPresses(field, button) {
  field.input.addEventListener("keydown", (event) => event.key === "Enter" && button.click());
}

/** Live figures. `rows` maps each label to a function of the status. */
export function figures(rows, selector = "dl.figures.live") {
  const cells = Object.entries(rows).map(([label, text]) => {
    const { device } = text;
    const value = html("dd", UNKNOWN);
    on("status", (status) => write(value, text(status) ?? UNKNOWN));
    const cell = html("div", html("dt", label), value);
    return device ? withDevice(device, cell) : cell;
  });
  return html(selector, cells);
}

/** A row of `figures` that is read from one device's state, and hidden while that is absent. */
export function ofDevice(device, text) {
  return Object.assign((status) => status[device] && text(status[device], status), { device });
}

/** A row of a list; with `onclick` it is a button. */
export function item(name, detail, { onclick, pressed, end } = {}) {
  const words = html("span", name, detail ? html("small", detail) : null);
  return onclick
    ? html(
        "button.item",
        { type: "button", onclick, "aria-pressed": pressed && "true" },
        words,
        end,
      )
    : html("div.item", words, end);
}

/**
 * A place for what is fetched. `load(fetch, show)` fills it with `show(await fetch())` or with the reason
 * for failing. It drops an answer that was overtaken, and leaves the page alone if nothing has changed.
 */
export function fetched(selector = "div.stack") {
  const element = html(selector, html("p.empty", "Loading…"));
  let latest = 0;
  let shown;
  async function load(fetch, show) {
    const turn = ++latest;
    try {
      const answer = await fetch();
      if (turn !== latest || JSON.stringify(answer) === shown) return;
      shown = JSON.stringify(answer);
      fill(element, show(answer));
    } catch (error) {
      if (turn !== latest) return;
      shown = undefined;
      fill(element, html("p.problem", explain(error)));
    }
  }
  return { element, load };
}
