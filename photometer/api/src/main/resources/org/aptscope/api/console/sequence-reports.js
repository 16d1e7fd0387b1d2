// The AAVSO reports that the last run left, and what keeps them from being submitted.

import { fill, html } from "./dom.js";
import { download } from "./files.js";
import { path } from "./http.js";
import { on } from "./link.js";
import { action, card } from "./parts.js";

export function reportsCard() {
  const content = html("div.stack");
  const element = card("AAVSO report.span-12", content);
  element.hidden = true;
  let shown;
  on("status", ({ run: { reports } }) => {
    if (JSON.stringify(reports) === shown) return;
    shown = JSON.stringify(reports);
    element.hidden = reports.length === 0;
    fill(content, reports.map(describe));
  });
  return element;
}

function describe({ programme, file, raw_file, ready, results, problems }) {
  return [
    html("p.headline", `${programme} is ${ready ? "ready" : "not ready"} to submit`),
    html(
      "div",
      results.map((line) => html("p", line)),
    ),
    problems.map(({ text }) => html("p.problem", text)),
    !ready && html("p.note", `The counts are safe in raw/${raw_file}, and can be reported later.`),
    file && action("Save the report", () => download(path`/reports/${file}`), "primary"),
  ];
}
