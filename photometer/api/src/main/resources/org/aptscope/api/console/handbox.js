// The handbox on screen. It shares its display and its place in the menu with the real one.

import { change, voltageOff } from "./api.js";
import { html, write } from "./dom.js";
import { capital } from "./format.js";
import { holdable, signal } from "./hold.js";
import { on } from "./link.js";
import { complain } from "./message.js";
import { stop } from "./stop.js";
import { access } from "./token.js";

const KEYS = [
  ["exit", "north", "select", "fast"],
  ["east", "stop", "west", "medium"],
  ["counts", "south", "centre", "slow"],
  ["dimmer", "brighter", "voltage_off", "top"],
];
const DIRECTIONS = ["north", "east", "west", "south"];
const REPEAT_MS = 300;

export function handbox() {
  const [top, bottom] = [html("div"), html("div")];
  on("handbox", (display) => {
    write(top, display.top);
    write(bottom, display.bottom);
  });
  return [
    html("div.lcd.live", { role: "group", "aria-label": "Display" }, top, bottom),
    html("div.keys", KEYS.flat().map(button)),
  ];
}

function button(key) {
  const element = html(
    "button",
    { type: "button", "data-key": key },
    capital(key.replace("_", " ")),
  );
  if (DIRECTIONS.includes(key)) {
    const send = (down) => () => signal("/handbox/keys", { key, down });
    holdable(element, {
      begin: send(true),
      keep: send(true),
      end: send(false),
      everyMs: () => REPEAT_MS,
    });
  } else {
    element.addEventListener("click", () => press(key).catch(complain));
  }
  return element;
}

async function press(key) {
  // These two have routes of their own that need no token.
  const makeSafe = { stop, voltage_off: voltageOff }[key];
  await makeSafe?.();
  if (access.may_change || !makeSafe) await change("POST", "/handbox/keys", { key });
}
