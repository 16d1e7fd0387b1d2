// Count rate against voltage, from which the working voltage is chosen.

import { change, read, task } from "./api.js";
import { html, write } from "./dom.js";
import { field } from "./fields.js";
import { capital, fixed, whole } from "./format.js";
import { on } from "./link.js";
import { explain } from "./message.js";
import { action } from "./parts.js";
import { plot } from "./plot.js";

/** `guard` wraps the controls that the high-voltage lock disables. */
export function plateau(guard) {
  const chart = plot({
    name: "Plateau",
    x: { label: (volts) => fixed(volts, 0, " V"), least: 100 },
    y: {
      label: (rate) => (rate < 0 ? "" : rate < 100_000 ? whole(rate) : whole(rate / 1000, "k")),
      least: 100,
      includes: [0],
    },
    joined: true,
  });
  const picture = html(
    "div.curve",
    { hidden: true },
    html("p.note", "Counts a second"),
    chart.element,
  );
  const verdict = html("p.note");
  const from = field("From (V)", { inputmode: "numeric", placeholder: "auto", size: "short" });
  const to = field("To (V)", { inputmode: "numeric", placeholder: "ceiling", size: "short" });
  let proposed = null;

  const scan = action("Scan", async () => {
    await task("/tube/plateau", {
      from_volts: from.number() ?? undefined,
      to_volts: to.number() ?? undefined,
    });
    await refresh();
  });
  const use = action("", () => change("PUT", "/tube/volts", { volts: proposed }), "primary");
  use.hidden = true;

  async function refresh() {
    try {
      const { steps, result } = await read("/tube/plateau");
      picture.hidden = steps.length === 0;
      chart.show(steps.map((step) => ({ x: step.volts, y: step.counts_per_s })));
      write(
        verdict,
        result
          ? capital(result.message)
          : "With a steady star in the pinhole and the voltage on, a scan finds where the count rate depends least on the voltage.",
      );
      proposed = result?.figures.proposed_volts;
      use.hidden = !proposed;
      write(use, `Use ${proposed} V`);
    } catch (error) {
      write(verdict, explain(error));
    }
  }

  on("plateau_step", refresh);
  return {
    content: [picture, verdict, guard(html("div.row", from.element, to.element, scan, use))],
    refresh,
  };
}
