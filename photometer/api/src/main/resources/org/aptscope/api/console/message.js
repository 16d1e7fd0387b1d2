// The one line that says what came of the latest action.

import { byId, fill, html } from "./dom.js";
import { capital } from "./format.js";
import { Problem } from "./http.js";
import { icon } from "./icons.js";

const NEWS_MS = 6000;
let timer;

export function tell(text) {
  show("div.news", text);
  timer = setTimeout(dismiss, NEWS_MS + 40 * text.length);
}

/** Stays until it is dismissed, or until the next action. */
export const complain = (error) => show("div.trouble", explain(error));

export function explain(error) {
  if (!(error instanceof Problem)) console.error(error);
  return capital(error.message);
}

export function dismiss() {
  clearTimeout(timer);
  fill(byId("message"));
}

function show(selector, text) {
  dismiss();
  const close = html(
    "button.bare",
    { type: "button", "aria-label": "Dismiss", onclick: dismiss },
    icon("close"),
  );
  fill(byId("message"), html(selector, html("span", capital(text)), close));
}
