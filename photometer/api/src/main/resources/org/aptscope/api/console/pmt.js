// The PMT view: the photomultiplier's high voltage, and the filter in front of it.

import { change, task, voltageOff } from "./api.js";
import { commission } from "./commission.js";
import { darkCounts } from "./dark-counts.js";
import { fill, html, write } from "./dom.js";
import { withDevice } from "./features.js";
import { field } from "./fields.js";
import { download, upload } from "./files.js";
import { countRate, fixed } from "./format.js";
import { query } from "./http.js";
import { link, on } from "./link.js";
import { action, card, enterPresses, figures, ofDevice } from "./parts.js";
import { plateau } from "./plateau.js";
import { save, saved } from "./saved.js";

export function pmtView() {
  const { guard, lockRow } = lock();
  const scan = plateau(guard);
  const dark = darkCounts(guard);
  const measured = commission();
  const counts = card("Filter and counts", filters(guard));
  on("status", ({ filter }) =>
    write(counts.querySelector("h2"), filter ? "Filter and counts" : "Counts"),
  );
  const cards = [
    html(
      "div.stack.span-5",
      withDevice("tube", card("High voltage.first", voltage(guard, lockRow))),
      card("Dark counts.last", dark.content),
      withDevice("tube", card("Settings.last", settings(guard))),
    ),
    html(
      "div.stack.span-7",
      counts,
      withDevice("tube", card("Plateau", scan.content)),
      withDevice("mount", card("Commissioning", measured.content)),
    ),
  ];
  const refresh = () => Promise.all([scan.refresh(), dark.refresh(), measured.refresh()]);
  const label = html("span", "PMT");
  on("status", ({ tube }) => write(label, tube ? "PMT" : "Counts"));
  return { cards, label, device: "photometer", refresh, everyMs: 10_000 };
}

/** Guards against an accidental touch, on this device only. It never disables Switch off. */
function lock() {
  const isLocked = () => saved("tube-lock") !== "open";
  const guarded = [];
  const words = html("p.note");
  const button = action("", () => {
    save("tube-lock", isLocked() ? "open" : "locked");
    show();
  });
  function show() {
    guarded.forEach((group) => (group.disabled = isLocked()));
    write(button, isLocked() ? "Unlock" : "Lock");
    write(words, isLocked() ? "Locked against accidental input." : "The controls are unlocked.");
  }
  function guard(...controls) {
    guarded.push(html("fieldset.stack", { disabled: isLocked() }, controls));
    return guarded.at(-1);
  }
  show();
  // Without a supply there is nothing to harm, and no card for the lock.
  on("status", ({ tube }) => tube || guarded.forEach((group) => (group.disabled = false)));
  return { guard, lockRow: html("div.item.lock", words, button) };
}

function voltage(guard, lockRow) {
  const headline = html("p.headline.live", { id: "pmt-state" });
  const pair = figures(
    {
      "Set-point": ofDevice("tube", (pmt) => fixed(pmt.set_volts, 0, " V")),
      Measured: ofDevice("tube", (pmt) => fixed(pmt.measured_volts, 0, " V")),
    },
    "dl.figures.large.live",
  );
  const switchOn = action("Switch on", () => change("POST", "/tube/on"), "primary");
  const reset = action("Reset trip", () => change("POST", "/tube/reset"), "primary");
  const volts = field("New set-point (V)", { inputmode: "numeric" });
  const set = action("Set", () =>
    change("PUT", "/tube/volts", { volts: volts.number() ?? volts.refuse("Type a voltage.") }),
  );
  enterPresses(volts, set);
  reset.hidden = true;
  on("status", ({ tube }) => {
    if (!tube) return;
    write(headline, pmtState(tube));
    volts.input.placeholder = `up to ${tube.ceiling_volts}`;
    switchOn.disabled = tube.on;
    switchOn.hidden = tube.tripped;
    reset.hidden = !tube.tripped;
  });
  return [
    headline,
    pair,
    lockRow,
    html("div.row", guard(switchOn, reset), action("Switch off", voltageOff)),
    guard(html("div.row", volts.element, set)),
  ];
}

function pmtState({ on, ready, tripped, trip_cause, warm_up_left_s }) {
  if (trip_cause === "unasked_voltage") return "Supply fault: it may be live";
  if (tripped) return "Tripped by too much light";
  if (!on) return "Off";
  if (!ready) return "Ramping";
  return warm_up_left_s > 0 ? `Warming up, ${Math.ceil(warm_up_left_s)} s` : "On";
}

function filters(guard) {
  const wheel = html("div.choice.live", { role: "group", "aria-label": "Filter" });
  let names = "";
  on("status", ({ filter }) => {
    if (!filter) return;
    if (names !== filter.names.join())
      fill(
        wheel,
        filter.names.map((name, i) =>
          action(name, () => change("PUT", "/filter", { slot: i + 1 })),
        ),
      );
    names = filter.names.join();
    [...wheel.children].forEach((button, i) =>
      button.setAttribute("aria-pressed", String(filter.slot === i + 1)),
    );
  });
  const rate = figures({
    "Latest count rate": ofDevice("photometer", ({ counts_per_s }) => countRate(counts_per_s)),
  });
  return [guard(wheel), html("div.row", rate, guard(action("Count", () => task("/count"))))];
}

function settings(guard) {
  const load = upload("Load from file", (file) =>
    change("PUT", `/tube/settings.psf${query({ file_name: file.name })}`, file),
  );
  const keep = action("Keep after a restart", async () => {
    const { value } = await change("PUT", "/settings/tube.volts", {
      value: String(link.status.tube.set_volts),
    });
    return { message: `From now on the set-point starts at ${value} V.` };
  });
  return [
    html(
      "div.row",
      action("Save to file", () => download("/tube/settings.psf")),
      guard(load),
      guard(keep),
    ),
    html("p.note", "A .psf file holds the set-point. Loading one never switches the voltage on."),
  ];
}
