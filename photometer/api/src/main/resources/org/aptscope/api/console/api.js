// Reads and changes, as the views make them.

import { request } from "./http.js";
import { withToken } from "./token.js";

// A browser opens six connections to a server. One carries events, and Stop must always find one free.
const READS_AT_ONCE = 2;
const waiting = [];
let reading = 0;

export async function read(route, options) {
  if (reading < READS_AT_ONCE) reading++;
  else await new Promise((go) => waiting.push(go));
  try {
    return await request("GET", route, { seconds: 60, ...options });
  } finally {
    if (waiting.length) waiting.shift()();
    else reading--;
  }
}

/** Gives up soon: a goto that arrives a minute late would be a surprise in the dark. */
export const change = (method, route, body) =>
  withToken((token) => request(method, route, { body, token, seconds: 15 }));

/** For what is answered only when it has ended. */
export const task = (route, body) => withToken((token) => request("POST", route, { body, token }));

/** Needs no token, so it never waits for one. */
export const voltageOff = () => request("POST", "/tube/off", { seconds: 15 });
