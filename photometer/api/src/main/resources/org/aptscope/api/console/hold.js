// Keys that act while they are held. A key is released whenever the page cannot be sure that it is held.

import { request } from "./http.js";
import { on } from "./link.js";
import { complain } from "./message.js";
import { saved } from "./saved.js";
import { access, askForToken } from "./token.js";

const holds = new Set();

/** For the requests of a hold: never repeated after a question, and sent even as the page closes. */
export const signal = (route, body) =>
  request("POST", route, { body, token: saved("token"), seconds: 3, keepalive: true });

/** Calls `begin`, `keep` every `everyMs()` and `end`, each after the one before was answered. */
export function holdable(button, { begin, keep, end, everyMs }) {
  let hold = null;
  let earlier = Promise.resolve();

  function press() {
    if (hold) return;
    if (!access.may_change) return void askForToken();
    const mine = (hold = { release, down: true, cancelled: false, wake() {} });
    holds.add(mine);
    button.classList.add("held");
    earlier = earlier.then(() => run(mine)).finally(() => holds.delete(mine));
  }

  function release() {
    if (!hold) return;
    hold.down = false;
    hold.wake();
    hold = null;
    button.classList.remove("held");
  }

  async function run(mine) {
    if (mine.cancelled) return;
    try {
      await begin();
      while (mine.down) {
        await new Promise((wake) => setTimeout((mine.wake = wake), everyMs()));
        if (mine.down) await keep();
      }
      await end();
    } catch (problem) {
      // With nothing renewed, the server ends the motion by itself.
      letGo();
      complain(problem);
    }
  }

  const activates = (event) => event.key === " " || event.key === "Enter";
  button.classList.add("holdable");
  button.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    button.setPointerCapture(event.pointerId);
    press();
  });
  button.addEventListener("keydown", (event) => activates(event) && !event.repeat && press());
  button.addEventListener("keyup", (event) => activates(event) && release());
  button.addEventListener("contextmenu", (event) => event.preventDefault());
  for (const name of ["pointerup", "pointercancel", "lostpointercapture", "blur"])
    button.addEventListener(name, release);
  return { press, release };
}

function letGo() {
  for (const hold of holds) {
    hold.cancelled = true;
    hold.release();
  }
}

on("stopping", letGo);
on("link", (state) => state !== "live" && letGo());
for (const name of ["blur", "pagehide", "hashchange", "offline"]) addEventListener(name, letGo);
// A Mac sends no keyup for any other key while this one is down.
addEventListener("keydown", (event) => event.key === "Meta" && letGo());
