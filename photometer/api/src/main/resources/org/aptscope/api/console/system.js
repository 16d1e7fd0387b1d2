// The System view: the handbox, who is connected, the endpoints, the log and shutdown.

import { change, read } from "./api.js";
import { fill, html, write } from "./dom.js";
import { clockMinute, clockSecond, dotted, fixed, second } from "./format.js";
import { handbox } from "./handbox.js";
import { path } from "./http.js";
import { LOG_LINES, link, on } from "./link.js";
import { action, card, fetched, item } from "./parts.js";
import { ask } from "./sheet.js";
import { dimmer } from "./theme.js";
import { access } from "./token.js";

const PROTOCOLS = {
  native: "Native",
  handbox: "Handbox",
  indi: "INDI",
  alpaca: "Alpaca",
  lx200: "LX200",
  nexstar: "NexStar",
  stellarium: "Stellarium",
};
const EPOCHS = { j2000: "J2000", of_date: "of date" };

export function systemView() {
  const clients = fetched("div.list.live");
  const endpoints = fetched("div.list");

  function clientRow({ id, protocol, name, since }) {
    const mine = protocol === "native" && access.you === `client ${name}`;
    const kick = action("Disconnect", async () => {
      if (await ask(`Disconnect ${name}?`, "It can connect again.", "Disconnect"))
        return change("DELETE", path`/clients/${id}`);
    });
    return item(
      name,
      dotted(
        PROTOCOLS[protocol] ?? protocol,
        `since ${clockMinute(since)}`,
        mine && "this browser",
      ),
      { end: !mine && kick },
    );
  }

  const endpointRow = ({ name, address, epoch }) =>
    item(name, address, { end: html("span.note", EPOCHS[epoch] ?? epoch) });

  const refresh = () =>
    Promise.all([
      clients.load(
        async () => ({ ...(await read("/clients")), you: access.you }),
        (answer) => answer.clients.map(clientRow),
      ),
      endpoints.load(
        () => read("/endpoints"),
        (answer) => answer.endpoints.map(endpointRow),
      ),
    ]);

  const cards = [
    html(
      "div.stack.span-5",
      card("Handbox", handbox()),
      card("Night brightness", dimmer()),
      card("Observatory.last", observatory()),
    ),
    html(
      "div.stack.span-7",
      card("Log", log()),
      card("Clients", clients.element),
      card("Endpoints", endpoints.element),
    ),
  ];
  return { cards, refresh, everyMs: 3000 };
}

/** Newest first, so that nothing has to scroll by itself. */
function log() {
  const lines = html("div.log.scroll", { tabindex: 0, "aria-label": "Log lines" });
  on("connected", () => fill(lines));
  on("log", ({ time, level, text }) => {
    lines.prepend(
      html(
        "p",
        { class: level },
        html("time", { title: clockSecond(time) }, second(time)),
        html("span", level === "info" ? text : `${level}: ${text}`),
      ),
    );
    lines.children[LOG_LINES]?.remove();
  });
  return lines;
}

function observatory() {
  const about = html("p.note");
  const lock = action("Lock others out", toggleLock);
  const setUp = action("Set up", () => void (location.hash = "setup"));
  const shutDown = action("Shut down", async () => {
    const consequence =
      "The mount stops where it is, the voltage goes off and the program ends. It cannot be started again from here.";
    if (await ask("Shut aptscope down?", consequence, "Shut down"))
      return change("POST", "/shutdown");
  });
  on("status", ({ version, site, locked_by }) => {
    const place = `${fixed(Math.abs(site.lat_deg), 3)}° ${site.lat_deg < 0 ? "S" : "N"}, ${fixed(Math.abs(site.lon_deg), 3)}° ${site.lon_deg < 0 ? "W" : "E"}`;
    write(about, dotted(`aptscope ${version}`, place, locked_by && `locked by ${locked_by}`));
    write(lock, locked_by ? "End the lock" : "Lock others out");
  });
  return [about, html("div.row", setUp, lock, shutDown)];
}

async function toggleLock() {
  const holder = link.status?.locked_by;
  if (!holder) return change("POST", "/lock");
  if (holder === access.you) return change("POST", "/unlock");
  if (await ask("End another’s lock?", `It was taken by ${holder}.`, "End the lock"))
    return change("POST", "/unlock", { force: true });
}
