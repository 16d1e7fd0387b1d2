// What is in sight on every view: the state, the time and whether this is a simulation.

import { byId, fill, html, write } from "./dom.js";
import { capital, clockMinute } from "./format.js";
import { on } from "./link.js";
import { themeButton } from "./theme.js";

export function mountState({ connected, motion, parked, tracking }) {
  if (!connected) return "Not connected";
  if (motion !== "none") return capital(motion);
  return parked ? "Parked" : tracking ? "Tracking" : "At rest";
}

export function runState({ phase, prompt }) {
  if (prompt) return "Your turn";
  return { idle: "No run", cloud: "Under cloud" }[phase] ?? capital(phase);
}

export function startHeader() {
  const state = html("strong", "Connecting…");
  const clock = html("span.live");
  const simulated = html("span.tag", { hidden: true }, "Simulation");
  fill(byId("summary"), state, html("small", clock, simulated));
  byId("stop").before(themeButton());
  on(
    "link",
    (now) => now !== "live" && write(state, now === "connecting" ? "Connecting…" : "No connection"),
  );
  on("status", (status) => {
    const { run, mount } = status;
    const mountSaysMore =
      mount && (run.phase === "idle" || (run.phase === "paused" && mount.motion !== "none"));
    write(state, mountSaysMore ? mountState(mount) : runState(run));
    // A phone has no room for the word.
    write(clock, clockMinute(status.time).replace(" local", ""));
    simulated.hidden = !status.simulated;
    document.body.dataset.board = status.board_problem == null ? "there" : "lost";
    write(document.querySelector("title"), status.simulated ? "aptscope (simulation)" : "aptscope");
  });
}
