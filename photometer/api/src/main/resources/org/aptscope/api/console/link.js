// The stream of events, and the state of its connection.

import { setTimeZone } from "./format.js";
import { API, CLIENT, query } from "./http.js";

const EVENTS = ["handbox", "log", "acquiring", "probe", "centred", "point", "plateau_step"];
export const LOG_LINES = 200;

// The server sends a status at least once a second.
const STALE_MS = 2500;
const GIVE_UP_MS = 6000;
const RETRY_MS = 1000;

/**
 * `state` is connecting, live, lost, closed (the server said goodbye) or kicked.
 * `pace` is how much faster than ours a simulation's clock runs.
 */
export const link = { state: "connecting", status: null, pace: 1 };

const bus = new EventTarget();
let source = null;
let timers = [];
let paceFrom = null;

/** Besides the server's events: `link` when its state changes, and `connected` for each new stream. */
export const on = (name, listener) => bus.addEventListener(name, (event) => listener(event.detail));
export const announce = (name, detail) => bus.dispatchEvent(new CustomEvent(name, { detail }));

export function connect() {
  hangUp();
  if (document.hidden) return;
  const types = ["status", ...EVENTS].join();
  source = new EventSource(
    `${API}/events${query({ client: CLIENT, log_lines: LOG_LINES, types })}`,
  );
  let first = true;
  source.addEventListener("status", ({ data }) => {
    link.status = JSON.parse(data);
    setTimeZone(link.status.time_zone);
    measurePace(link.status);
    expectMore();
    enter("live");
    if (first) announce("connected");
    first = false;
    announce("status", link.status);
  });
  for (const name of EVENTS)
    source.addEventListener(name, ({ data }) => announce(name, JSON.parse(data)));
  source.addEventListener("error", () => retry(lose));
  source.addEventListener("closing", () => retry(() => enter("closed")));
  source.addEventListener("kicked", () => {
    hangUp();
    enter("kicked");
  });
  expectMore();
}

// A page in the background gives up its connection, or six old tabs would leave none for Stop.
document.addEventListener("visibilitychange", () => {
  if (link.state === "kicked") return;
  enter("connecting");
  connect();
});
addEventListener("offline", () => link.state === "live" && lose());

function expectMore() {
  timers.forEach(clearTimeout);
  timers = [setTimeout(lose, STALE_MS), setTimeout(connect, GIVE_UP_MS)];
}

function retry(tell) {
  hangUp();
  timers = [setTimeout(connect, RETRY_MS)];
  tell();
}

function hangUp() {
  timers.forEach(clearTimeout);
  source?.close();
  paceFrom = null;
}

function lose() {
  if (link.state !== "closed") enter("lost");
}

function enter(state) {
  if (link.state === state) return;
  link.state = state;
  document.body.dataset.link = state;
  announce("link", state);
}

function measurePace({ simulated, time }) {
  const now = { ours: performance.now(), theirs: Date.parse(time) };
  paceFrom ??= now;
  const elapsed = now.ours - paceFrom.ours;
  link.pace =
    simulated && elapsed > 1000
      ? Math.max(1, Math.round((now.theirs - paceFrom.theirs) / elapsed))
      : 1;
}
