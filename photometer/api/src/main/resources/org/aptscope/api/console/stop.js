// Stop. The page loads this by itself, so that no fault in a view can take it away.

import { byId } from "./dom.js";
import { Problem, request } from "./http.js";
import { announce } from "./link.js";
import { complain, tell } from "./message.js";

const TRY_FOR_MS = 10_000;
const RETRY_MS = 300;
let presses = 0;

export async function stop() {
  const press = ++presses;
  const giveUpAt = performance.now() + TRY_FOR_MS;
  announce("stopping");
  tell("Stopping…");
  // A later press takes over the retries.
  while (press === presses) {
    try {
      const { message } = await request("POST", "/mount/stop", { seconds: 3, keepalive: true });
      return tell(message || "Stopped.");
    } catch (problem) {
      if (problem.code && problem.code !== "busy") return complain(problem);
      const trying = performance.now() < giveUpAt;
      complain(
        new Problem(
          `Stop is NOT confirmed${trying ? "; still trying" : ""}. Use the handbox, or cut the power to the drives.`,
        ),
      );
      if (!trying) return;
      await new Promise((again) => setTimeout(again, RETRY_MS));
    }
  }
}

const button = byId("stop");
// On the way down, because a glove that slides off the button makes no click.
button.addEventListener("pointerdown", stop);
button.addEventListener("click", (event) => event.detail === 0 && stop());
button.addEventListener("contextmenu", (event) => event.preventDefault());
button.hidden = false;
addEventListener(
  "keydown",
  (event) => event.key === "Escape" && !event.repeat && !event.defaultPrevented && stop(),
);
