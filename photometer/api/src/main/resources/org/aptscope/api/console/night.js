// Tonight's points and the latest search, kept whole across lost connections.

import { read } from "./api.js";
import { announce, link, on } from "./link.js";

const LONGEST_NIGHT_MS = 18 * 3600_000;
const RETRY_MS = 2000;

/** The events `points` and `search` say that it has changed. */
export const night = { points: [], acquiring: null, probes: [], centred: null };

const APPLY = {
  point: (point) => (night.points = [...before(point.time), point]),
  acquiring: (acquiring) => Object.assign(night, { acquiring, probes: [], centred: null }),
  probe: (probe) => night.probes.push(probe),
  centred: (centred) => (night.centred = centred),
};

// Events that arrive while the history is on its way; null once it is here.
let early = null;

for (const [name, apply] of Object.entries(APPLY)) {
  on(name, (event) => {
    if (early) return void early.push({ apply, event });
    apply(event);
    announce(name === "point" ? "points" : "search");
  });
}

on("connected", () => catchUp((early = [])));

async function catchUp(mine) {
  const history = await read("/run/history").catch(() => null);
  if (early !== mine) return;
  if (!history) return void setTimeout(() => link.state === "live" && catchUp(mine), RETRY_MS);
  const { last_id, points, ...search } = history;
  // A server that has restarted no longer has the points from before, but this page does.
  const sent = new Set(points.map(identity));
  const kept = before(link.status.time).filter((point) => !sent.has(identity(point)));
  Object.assign(night, search, { points: [...kept, ...points] });
  early.filter(({ event }) => event.id > last_id).forEach(({ apply, event }) => apply(event));
  early = null;
  announce("points");
  announce("search");
}

const identity = ({ time, programme, filter }) => JSON.stringify([time, programme, filter]);

/** The points of the night that leads up to a time. */
function before(time) {
  const end = Math.max(Date.parse(time), Date.parse(link.status.time));
  return night.points.filter(
    (point) => Date.parse(point.time) <= end && end - Date.parse(point.time) < LONGEST_NIGHT_MS,
  );
}
