// One request to the native API.

import { save, saved } from "./saved.js";

export const API = "/api/v1";

// It outlasts the page, because a lock belongs to the name that took it.
if (!saved("client")) save("client", `console-${Math.random().toString(36).slice(2, 6)}`);
export const CLIENT = saved("client");

/**
 * What the observer is told. `code` is the API's word for it, or null if the API did not say. If one
 * field of the request is at fault, `field` is its path and `fieldMessage` is for its box.
 */
export class Problem extends Error {
  constructor(message, code = null, field = null, fieldMessage = null) {
    super(message);
    this.code = code;
    this.field = field;
    this.fieldMessage = fieldMessage;
  }
}

/** Escapes what is put in: path`/programmes/${name}`. */
export const path = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));

/** The query string of those parameters that have a value. */
export const query = (parameters) =>
  `?${new URLSearchParams(Object.entries(parameters).filter(([, value]) => value != null && value !== ""))}`;

/** Resolves to the reply's JSON, or to what `take` makes of it. A `body` is an object or a file. */
export async function request(
  method,
  route,
  { body, token, seconds, keepalive, take = (reply) => reply.json() } = {},
) {
  const headers = { "Aptscope-Client": CLIENT };
  const isFile = body instanceof Blob;
  if (token) headers.Authorization = `Bearer ${token}`;
  if (body) headers["Content-Type"] = isFile ? "application/octet-stream" : "application/json";
  const patience = new AbortController();
  const timer = seconds && setTimeout(() => patience.abort(), seconds * 1000);
  try {
    const reply = await fetch(API + route, {
      method,
      headers,
      keepalive,
      body: isFile ? body : JSON.stringify(body),
      signal: patience.signal,
    });
    if (reply.ok) return await take(reply);
    const { message, error, field, field_message } = await reply.json();
    throw new Problem(message, error, field, field_message);
  } catch (error) {
    if (error instanceof Problem) throw error;
    const doubt = method === "GET" ? "" : ", so that may not have been done";
    throw new Problem(`The observatory did not answer${doubt}.`);
  } finally {
    clearTimeout(timer);
  }
}
