// Questions and forms. The browser's own dialogs are white, and put Stop out of reach.

import { byId, html, write } from "./dom.js";
import { explain } from "./message.js";

const open = [];

export const sheetIsOpen = () => open.length > 0;

export function closeSheets() {
  while (open.length) open.at(-1).close(false);
}

/** `build(close)` gives the content, the buttons and perhaps `onsubmit`. Resolves to what `close` is given. */
export function sheet(title, build) {
  return new Promise((resolve) => {
    const opener = document.activeElement;
    const entry = { close };
    const { content, buttons = [], onsubmit } = build(close);
    const cancel = html("button", { type: "button", onclick: () => close(false) }, "Cancel");
    const panel = html(
      "form.sheet",
      { role: "dialog", "aria-label": title, tabindex: -1, novalidate: true },
      html("h2", title),
      html("div.stack", content),
      html("div.row", cancel, buttons),
    );
    panel.addEventListener("submit", (event) => {
      event.preventDefault();
      onsubmit?.();
    });
    entry.veil = html("div.veil", panel);
    open.push(entry);
    byId("sheets").append(entry.veil);
    coverTheRest();
    (panel.querySelector("[autofocus]") ?? panel).focus();

    function close(result) {
      if (!open.includes(entry)) return;
      open.splice(open.indexOf(entry), 1);
      entry.veil.remove();
      coverTheRest();
      opener?.focus({ preventScroll: true });
      resolve(result);
    }
  });
}

/**
 * Stays open, with the reason and all that was typed, until `submit` succeeds; then resolves to true.
 * `remove`, if given, is a second action that resolves to whether it was carried out.
 */
export function form({ title, content, action, submit = () => {}, remove }) {
  return sheet(title, (close) => {
    const problem = html("p.problem", { role: "alert" });
    let busy = false;
    async function attempt(work) {
      if (busy) return;
      busy = true;
      write(problem, "");
      try {
        if ((await work()) !== false) close(true);
      } catch (error) {
        if (error.shownAtField) return;
        write(problem, explain(error));
        problem.scrollIntoView({ block: "nearest" });
      } finally {
        busy = false;
      }
    }
    return {
      content: [content, problem],
      buttons: [
        remove && html("button", { type: "button", onclick: () => attempt(remove) }, "Remove"),
        html("button.primary", action),
      ],
      onsubmit: () => attempt(submit),
    };
  });
}

export const ask = (title, consequence, action) =>
  form({ title, content: html("p", consequence), action });

function coverTheRest() {
  byId("main").inert = byId("nav").inert = sheetIsOpen();
  open.forEach((entry) => (entry.veil.inert = entry !== open.at(-1)));
}

// Before Stop sees the key.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || !sheetIsOpen()) return;
  event.preventDefault();
  open.at(-1).close(false);
});
