// The roof's card, which is hidden where there is no roof.

import { change } from "./api.js";
import { html, write } from "./dom.js";
import { withDevice } from "./features.js";
import { capital } from "./format.js";
import { on } from "./link.js";
import { action, card } from "./parts.js";
import { ask } from "./sheet.js";

const POSITIONS = { part_open: "neither open nor closed", unknown: "in an unknown position" };

function describe({ position, step, problem, kept_closed }) {
  const next = step === "parking" ? ", and is to close once the mount has parked" : "";
  const kept = kept_closed && step === "none" ? ", until a person opens it" : "";
  const sentence = `The roof is ${POSITIONS[position] ?? position}${next}${kept}.`;
  return problem ? `${sentence} ${capital(problem)}.` : sentence;
}

export function roofCard() {
  const state = html("p", { id: "roof-state" });
  const open = action("Open roof", async () => {
    if (await ask("Open the roof?", "See that nothing and nobody is in its way.", "Open"))
      return change("POST", "/roof/open");
  });
  const close = action("Close roof", async () => {
    const effect = "A run pauses, the voltage goes off and the telescope parks first.";
    if (await ask("Close the roof?", effect, "Close")) return change("POST", "/roof/close");
  });
  on("status", ({ roof }) => {
    if (!roof) return;
    write(state, describe(roof));
    open.disabled = roof.position === "open" && roof.step === "none";
  });
  return withDevice("roof", card("Roof", state, html("div.row", open, close)));
}
