// The doctor's checks, the worst first.

import { read } from "./api.js";
import { fill, html } from "./dom.js";
import { capital, counted, dotted } from "./format.js";
import { action, item } from "./parts.js";

const WORST_FIRST = ["fault", "warning", "skipped", "ok"];

export function doctor() {
  const results = html(
    "div.stack",
    html("p.note", "It checks the files, the site, the clock and each device, and moves nothing."),
  );
  const run = action("Run the checks", async () => {
    const { checks } = await read("/doctor");
    const [faults, warnings, ...rest] = WORST_FIRST.map((result) =>
      checks.filter((check) => check.result === result),
    );
    const others = html("div.list", { hidden: true }, rest.flat().map(row));
    const more = action(`Show the other ${rest.flat().length}`, () => {
      others.hidden = false;
      more.hidden = true;
    });
    const verdict = dotted(
      faults.length && counted(faults.length, "fault"),
      warnings.length && counted(warnings.length, "warning"),
    );
    fill(
      results,
      html("p.headline", verdict || "All is well"),
      verdict && html("div.list", [...faults, ...warnings].map(row)),
      more,
      others,
    );
  });
  return [results, run];
}

const row = ({ name, result, text, cure }) =>
  item(name, [text, cure && html("b.flagged", capital(cure))], {
    end: html(["fault", "warning"].includes(result) ? "span.tag" : "span.note.whole", result),
  });
