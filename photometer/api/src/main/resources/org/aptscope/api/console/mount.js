// The Mount view: where the telescope points, and the ways to move it.

import { alignment, setPark } from "./alignment.js";
import { change, task } from "./api.js";
import { html, write } from "./dom.js";
import { needing, withDevice } from "./features.js";
import { choice, field } from "./fields.js";
import { finderCard } from "./finder.js";
import { capital, fixed, signed } from "./format.js";
import { mountState } from "./header.js";
import { link, on } from "./link.js";
import { pad } from "./pad.js";
import { action, card, enterPresses, figures, ofDevice } from "./parts.js";
import { ask } from "./sheet.js";
import { skyChart } from "./sky-chart.js";

export function mountView() {
  const target = field("Name or coordinates (J2000)", {
    placeholder: "Capella, or 02:48:55 +69:38",
    enterkeyhint: "go",
  });
  const chart = skyChart((name) => {
    target.set(name);
    target.element.parentElement.scrollIntoView({ block: "nearest" });
  });
  const finding = html(
    "div.row",
    action("Search for star", () => task("/search")),
    action("Centre star", () => task("/centre")),
  );
  withDevice("photometer", finding);
  const align = alignment();
  const columns = [
    html(
      "div.stack.span-7",
      card("Sky.first", chart.content),
      align.offer,
      card("Position.last", position()),
    ),
    html(
      "div.stack.span-5",
      card("Go to", goTo(target)),
      needing("jog", card("Move", pad())),
      finderCard(),
      card("Drive", drive(), finding),
    ),
  ];
  on("aligning", (active) => columns.forEach((column) => (column.hidden = active)));
  return {
    cards: [align.element, ...columns].map((element) => withDevice("mount", element)),
    device: "mount",
    refresh: () => Promise.all([chart.refresh(), align.refresh()]),
    everyMs: 60_000,
  };
}

function goTo(target) {
  const wanted = () => ({
    target: target.text() || target.refuse("Type a name or coordinates, or touch the chart."),
  });
  const sides = [
    [undefined, "Either side"],
    ["east", "Pier east"],
    ["west", "Pier west"],
  ];
  const side = choice("Side of the pier", sides, undefined);
  // Hidden until the mount is known to have a choice, as most have none.
  side.element.classList.add("unsupported");
  const go = action(
    "Go to",
    () => change("POST", "/mount/goto", { ...wanted(), pier_side: side.value() }),
    "primary",
  );
  const sync = action("Sync", async () => {
    const body = wanted();
    if (
      await ask(
        `Sync on ${body.target}?`,
        "Do this only when it is in the middle of the pinhole. Later gotos are counted from here.",
        "Sync",
      )
    )
      return change("POST", "/mount/sync", body);
  });
  const interrupted = html("p.note.live");
  enterPresses(target, go);
  on("status", ({ mount }) =>
    write(interrupted, mount?.interrupted ? `Ended early: ${mount.interrupted}` : ""),
  );
  return [
    target.element,
    needing("set_pier_side", side.element),
    html("div.row", go, needing("sync", sync)),
    interrupted,
  ];
}

function drive() {
  const tracking = action("Tracking", () =>
    change("PUT", "/mount/tracking", { on: !link.status.mount.tracking }),
  );
  const unpark = action("Unpark", () => change("POST", "/mount/unpark"), "primary");
  const park = action("Park", async () => {
    if (
      await ask("Park the telescope?", "It slews to the park position and stops tracking.", "Park")
    )
      return change("POST", "/mount/park");
  });
  const home = action("Find home", async () => {
    if (await ask("Find home?", "Each axis turns until it meets its home sensor.", "Find home"))
      return change("POST", "/mount/home");
  });
  const parkHere = action("Set park", async () => {
    const consequence = "From now on the telescope parks where it points now. It must be clear of any roof there.";
    if (await ask("Make this the park position?", consequence, "Set park here")) return setPark();
  });
  tracking.disabled = unpark.hidden = home.hidden = true;
  on("status", ({ mount }) => {
    if (!mount) return;
    write(tracking, mount.tracking ? "Tracking is on" : "Tracking is off");
    tracking.setAttribute("aria-pressed", String(mount.tracking));
    tracking.disabled = park.hidden = parkHere.hidden = mount.parked;
    unpark.hidden = !mount.parked;
    home.hidden = mount.parked || !mount.knows_home_sensors;
  });
  return html(
    "div.row",
    needing("set_tracking", tracking),
    needing("park", park),
    unpark,
    home,
    needing("set_park", parkHere),
  );
}

function position() {
  const ofMount = (text) => ofDevice("mount", text);
  return figures({
    "RA (J2000)": ofMount((mount) => mount.ra_text),
    "Dec (J2000)": ofMount((mount) => mount.dec_text),
    Altitude: ofMount((mount) => fixed(mount.altitude_deg, 1, "°")),
    Azimuth: ofMount((mount) => fixed(mount.azimuth_deg, 1, "°")),
    "Hour angle": ofMount((mount) => signed(mount.hour_angle_deg / 15, 2, " h")),
    Airmass: ofMount((mount) => fixed(mount.airmass, 2)),
    State: ofMount((mount) => mountState(mount)),
    "Tracking rate": ofMount((mount) => capital(mount.tracking_mode)),
  });
}
