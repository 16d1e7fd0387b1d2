// Figures as text. What is unknown shows as a dash.

export const UNKNOWN = "–";

export function fixed(value, decimals, unit = "") {
  if (value == null) return UNKNOWN;
  const digits = Math.abs(value).toFixed(decimals);
  return (value < 0 && Number(digits) !== 0 ? "−" : "") + digits + unit;
}

export const signed = (value, decimals, unit) =>
  (value > 0 ? "+" : "") + fixed(value, decimals, unit);

export const whole = (value, unit = "") =>
  value == null ? UNKNOWN : Math.round(value).toLocaleString("en-GB") + unit;

/** An SSP gives only a few counts a second, so those have decimals. */
export const countRate = (value) =>
  value > 0 && value < 100 ? fixed(value, 2, " /s") : whole(value, " /s");

export const counted = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const dotted = (...parts) => parts.filter(Boolean).join(" · ");

// Times are shown in the site's zone, never the browser's, and in UTC while the site has none.
// Each function takes an ISO time or milliseconds.

let zoneName = null;
let offsetAt = null;

/** Takes a status's `time_zone`. */
export function setTimeZone(name) {
  if (name === zoneName) return;
  zoneName = name;
  offsetAt = name ? offsets(name) : null;
}

function offsets(name) {
  const milliseconds = (text) => {
    const [, sign, hours = 0, minutes = 0] = /([-+−])(\d+)(?::(\d+))?/.exec(text) ?? [];
    return (sign === "+" ? 60_000 : -60_000) * (60 * Number(hours) + Number(minutes));
  };
  if (/^[-+]/.test(name)) return () => milliseconds(name);
  try {
    const zone = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
    return (time) =>
      milliseconds(zone.formatToParts(time).find(({ type }) => type === "timeZoneName").value);
  } catch {
    // A browser that is older than the zone shows UTC, and says so.
    return null;
  }
}

/** How many milliseconds the site's clocks are ahead of UTC. */
export const zoneOffset = (time) => offsetAt?.(new Date(time)) ?? 0;

/** What `minute` and `second` are in, for a label or a heading. */
export const zoneWord = () => (offsetAt ? "local" : "UTC");

const utc = (time) => new Date(time).toISOString();
const local = (time) => utc(new Date(time).getTime() + zoneOffset(time));

/** The date in UTC, for counting days. */
export const day = (time) => utc(time).slice(0, 10);

export const localDay = (time) => local(time).slice(0, 10);

/** Bare local times, for an axis or a list that is labelled with `zoneWord`. */
export const minute = (time) => local(time).slice(11, 16);
export const second = (time) => local(time).slice(11, 19);

const beside = (write) => `${write(local)} ${zoneWord()}${offsetAt ? ` (${write(utc)} UTC)` : ""}`;

/** As "23:00 local (06:00 UTC)", or "06:00 UTC". */
export const clockMinute = (time) => beside((clock) => clock(time).slice(11, 16));
export const clockSecond = (time) => beside((clock) => clock(time).slice(11, 19));

/** As "18:10 to 05:50 local (01:10 to 12:50 UTC)". */
export const clockSpan = (from, until) =>
  beside((clock) => `${clock(from).slice(11, 16)} to ${clock(until).slice(11, 16)}`);

/** Milliseconds, as "2 h 05 min" or "12 min". */
export function duration(length) {
  const minutes = Math.round(length / 60_000);
  return minutes < 60
    ? `${minutes} min`
    : `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, "0")} min`;
}

export const SECONDS_A_DAY = 86400;
