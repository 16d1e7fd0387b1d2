// The press-and-hold pad. Each jog is a short lease, so the mount stops by itself if this page falls silent.

import { html, write } from "./dom.js";
import { topRate, withDevice } from "./features.js";
import { choice } from "./fields.js";
import { capital, countRate } from "./format.js";
import { holdable, signal } from "./hold.js";
import { icon } from "./icons.js";
import { link, on } from "./link.js";
import { sheetIsOpen } from "./sheet.js";

const ARROWS = { ArrowUp: "north", ArrowLeft: "east", ArrowRight: "west", ArrowDown: "south" };
const SPEEDS = ["slow", "medium", "fast"];
const LONGEST_LEASE_S = 5;

// One real second, as far as the longest lease allows in a fast simulation.
const lease = () => Math.min(LONGEST_LEASE_S, link.pace);

// In a fast simulation the keys keep to real time, or no star could be centred.
// The longest lease may then run out between two requests, so each begins the jog again.
const isFast = () => link.pace > 4;
const REAL_ARCSEC_PER_S = { slow: 30, medium: 600, fast: 10800 };
const rate = (speed) =>
  isFast() ? { arcsec_per_s: Math.min(topRate, REAL_ARCSEC_PER_S[speed] / link.pace) } : { speed };

export function pad() {
  const speed = choice(
    "Speed",
    SPEEDS.map((name) => [name, capital(name)]),
    "medium",
  );
  const element = html("div.pad", icon("mount"), counts());
  const keys = new Map();
  for (const [arrow, direction] of Object.entries(ARROWS)) {
    const button = html(
      "button",
      { type: "button", style: { gridArea: direction }, "aria-keyshortcuts": arrow },
      capital(direction),
    );
    element.append(button);
        const begin = () =>
      signal("/mount/jog", { direction, ...rate(speed.value()), lease_s: lease() });
    const hold = holdable(button, {
      begin,
      keep: () => (isFast() ? begin() : signal("/mount/jog/keep", { lease_s: lease() })),
      end: () => signal("/mount/jog/end", { direction }),
      everyMs: () => (200 * lease()) / link.pace,
    });
    keys.set(arrow, hold);
  }

  addEventListener("keydown", (event) => {
    const meantElsewhere =
      event.altKey ||
      event.ctrlKey ||
      event.metaKey ||
      event.target.matches("input") ||
      sheetIsOpen();
    if (meantElsewhere || element.offsetParent === null) return;
    if (keys.has(event.key)) {
      event.preventDefault();
      // A key still held after Stop must not start the mount again.
      if (!event.repeat) keys.get(event.key).press();
    } else if (SPEEDS[event.key - 1]) {
      speed.set(SPEEDS[event.key - 1]);
    }
  });
  addEventListener("keyup", (event) => keys.get(event.key)?.release());

  return [
    element,
    speed.element,
    html("p.note.keyboard", "Hold an arrow key to move. 1, 2 and 3 choose the speed; Esc is Stop."),
  ];
}

/** The count rate, by which a star is centred without an eyepiece. */
function counts() {
  const value = html("dd");
  const element = html("dl.rate.live", html("dt", "Count rate"), value);
  on("status", ({ photometer, tube }) => {
    const off = tube?.on === false;
    element.classList.toggle("off", off);
    write(value, off ? "Voltage off" : countRate(photometer?.counts_per_s));
  });
  return withDevice("photometer", element);
}
