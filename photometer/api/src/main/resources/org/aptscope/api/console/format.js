// Figures as text. What is unknown shows as a dash, and all times are UTC.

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

/** These take an ISO time or milliseconds. */
export const day = (time) => new Date(time).toISOString().slice(0, 10);
export const minute = (time) => new Date(time).toISOString().slice(11, 16);
export const second = (time) => new Date(time).toISOString().slice(11, 19);

export const SECONDS_A_DAY = 86400;
