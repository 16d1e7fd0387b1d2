// Starting, pausing, resuming and ending a run.

import { change, read } from "./api.js";
import { html, write } from "./dom.js";
import { withDevice } from "./features.js";
import { choice, field, picker } from "./fields.js";
import { capital, clockMinute, counted, dotted, fixed, zoneWord } from "./format.js";
import { runState } from "./header.js";
import { Problem } from "./http.js";
import { link, on } from "./link.js";
import { explain } from "./message.js";
import { action, card } from "./parts.js";
import { save, saved } from "./saved.js";
import { ask } from "./sheet.js";

const AT_WORK = ["slewing", "searching", "centring", "counting"];

export function runControls() {
  const headline = html("p.headline.live");
  const detail = html("p.live", { id: "run-detail" });
  const progress = html("p.note.live");
  const start = startForm();
  const pause = action("Pause", () =>
    change("POST", "/run/pause").then(() => ({
      message: link.status.mount ? "Paused, and still tracking." : "Paused.",
    })),
  );
  const resume = action("Resume", () => change("POST", "/run/resume"), "primary");
  const end = action("End run", endRun);
  const buttons = html("div.row.foot", { hidden: true }, pause, resume, end);

  on("status", ({ run }) => {
    const idle = run.phase === "idle";
    const cutShort = idle && run.resumable;
    write(
      headline,
      cutShort
        ? "Interrupted"
        : idle && run.every_night
          ? "Waiting for the next night"
          : run.programme && AT_WORK.includes(run.phase)
            ? `Observing ${run.programme}`
            : runState(run),
    );
    write(detail, capital(run.detail));
    write(
      progress,
      dotted(
        run.programme && `${counted(run.rounds, "round")} of ${run.programme}`,
        run.queue.length && `then ${run.queue[0]}`,
        run.ends_by && `ends by ${clockMinute(run.ends_by)}`,
        run.every_night && "every night, until the run is ended",
      ),
    );
    start.element.hidden = !idle || cutShort || run.every_night;
    buttons.hidden = !start.element.hidden;
    resume.hidden = !run.resumable;
    pause.hidden = idle || run.resumable;
    pause.disabled = end.disabled = run.phase === "ending";
  });

  return {
    element: card("Run", html("div", headline, detail, progress), start.element, buttons),
    refresh: start.refresh,
  };
}

async function endRun() {
  if (
    await ask(
      "End the run?",
      `${link.status.mount ? "The voltage goes off and the telescope parks. " : ""}Every measurement is kept.${link.status.run.every_night ? " No more nights will be observed." : ""}`,
      "End run",
    )
  )
    return change("POST", "/run/stop");
}

function startForm() {
  const programme = picker("Programme", (name) => save("programme", name));
  const observer = picker("Observer", (name) => save("observer", name));
  const until = field("Until", { placeholder: "dawn", size: "short" });
  on("status", () => write(until.element.firstChild, `Until (${zoneWord()})`));
  const problem = html("p.problem");
  const centring = choice(
    "Centring",
    [
      [false, "Automatic"],
      [true, "By eye"],
    ],
    false,
  );

  function start() {
    if (!programme.value()) throw new Problem("There is no programme; add one under Plan.");
    return change("POST", "/run/start", {
      programme: programme.value(),
      observer: observer.value() || undefined,
      // The field's label says local, which a full date is only if it says so too.
      until: until.text().replace(/^\d{4}-\d+-\d+( \d+:[\d:]+)?$/, "$& local") || undefined,
      local_times: true,
      by_eye: centring.value(),
    });
  }

  async function refresh() {
    try {
      const [{ programmes }, { observers }, sky] = await Promise.all([
        read("/programmes"),
        read("/observers"),
        read("/sky?faintest_v_mag=-2"),
      ]);
      const altitudes = new Map(
        sky.programmes.map(({ name, altitude_deg }) => [name, altitude_deg]),
      );
      const highestFirst = programmes
        .map(({ name }) => name)
        .sort((a, b) => (altitudes.get(b) ?? 0) - (altitudes.get(a) ?? 0));
      const height = (name) =>
        altitudes.has(name) ? `${fixed(altitudes.get(name), 0)}° high` : "below the horizon";
      programme.offer(
        highestFirst.map((name) => ({ value: name, name, detail: height(name) })),
        programme.value() ?? saved("programme"),
      );
      observer.offer(
        [{ value: "", name: "Default" }, ...observers.map(({ name }) => ({ value: name, name }))],
        saved("observer"),
      );
      observer.element.hidden = observers.length === 0;
      write(problem, "");
    } catch (error) {
      write(problem, explain(error));
    }
  }

  observer.element.hidden = true;
  const element = html(
    "div.stack",
    { hidden: true },
    problem,
    html("div.row.top", programme.element, until.element),
    withDevice("mount", centring.element),
    html("div.row", observer.element, action("Start run", start, "primary")),
  );
  return { element, refresh };
}
