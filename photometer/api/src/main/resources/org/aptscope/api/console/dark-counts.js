// Dark counts, and the record of the earlier ones.

import { read, task } from "./api.js";
import { html } from "./dom.js";
import { field } from "./fields.js";
import { clockMinute, countRate, dotted, fixed, localDay } from "./format.js";
import { action, fetched, item } from "./parts.js";

const SHOWN = 50;

/** `guard` wraps the controls that the high-voltage lock disables. */
export function darkCounts(guard) {
  const list = fetched("div.list.scroll");
  const seconds = field("For (s)", { value: 10, inputmode: "decimal", size: "short" });
  const measure = action("Measure the dark", async () => {
    const done = await task("/tube/dark", { duration_s: seconds.number() ?? undefined });
    await refresh();
    return done;
  });
  const refresh = () =>
    list.load(
      () => read("/tube/dark"),
      ({ counts }) =>
        counts.length
          ? counts.slice(-SHOWN).reverse().map(row)
          : html("p.note", "None has been made yet."),
    );
  const content = [
    html(
      "p.note",
      "Cover the telescope first, unless a filter is called Dark. A rate that rises at one voltage shows a light leak or an ageing detector. Magnitudes need no dark count, as the sky’s reading includes it.",
    ),
    guard(html("div.row", seconds.element, measure)),
    list.element,
  ];
  return { content, refresh };
}

function row({ time, volts, duration_s, counts_per_s, error_counts_per_s, dark_filter }) {
  return item(
    `${countRate(counts_per_s)} ± ${fixed(error_counts_per_s, counts_per_s < 100 ? 2 : 0)}`,
    dotted(
      `${localDay(time)} ${clockMinute(time)}`,
      volts != null && `${volts} V`,
      `${duration_s} s`,
      dark_filter ? "dark filter" : "no dark filter",
    ),
  );
}
