// Tonight's plan before a run, and the run's own queue and the time to minimum during it.

import { read } from "./api.js";
import { html, write } from "./dom.js";
import { withDevice } from "./features.js";
import { clockMinute, clockSpan, dotted, duration, minute, zoneWord } from "./format.js";
import { query } from "./http.js";
import { link, on } from "./link.js";
import { card, fetched } from "./parts.js";
import { choiceButtons, choiceNotes, observeButtons } from "./plan-choices.js";

const HOUR_MS = 3600_000;

/** Gives the card, and a line that counts down to the minimum. */
export function queue() {
  const list = fetched();
  const observe = withDevice("mount", observeButtons("div.row"));
  const everyNight = observe.lastElementChild;
  const element = card("Tonight’s plan", observe, list.element);
  const countdown = html("p.live", { id: "to-minimum" });
  // The run's slots, with the minimum that each will see.
  let slots = [];
  let followed = null;

  async function fetchPlan() {
    const { schedule, planned } = link.status.run;
    followed = JSON.stringify(schedule);
    // A run that was started by hand goes on even on a night that has no plan.
    const plan = await read("/plan").catch((problem) => {
      if (schedule.length === 0) throw problem;
    });
    const night =
      plan && schedule.length && !planned ? await read(`/plan${query({ night: plan.night })}`) : null;
    return { plan, planned, queued: schedule.map((slot) => withMinimum(slot, night)) };
  }

  function show({ plan, planned, queued }) {
    slots = queued;
    if (queued.length && !(planned && plan)) return rows(queued, null);
    const entries = queued.length ? queued : plan.schedule;
    return [
      !queued.length && html("p.note", `Dark from ${clockSpan(plan.from, plan.until)}`),
      entries.length
        ? rows(entries, plan)
        : html("p.empty", "No programme can be observed on this night; add some under Plan."),
      choiceNotes(
        plan,
        entries.filter(({ progress }) => progress !== "done"),
      ),
      plan.warnings.map((warning) => html("p.problem", warning)),
      html("a.note", { href: "#plan" }, "All the night’s eclipses"),
    ];
  }

  const refresh = () => link.status.photometer && list.load(fetchPlan, show);

  on("plan", () => followed && refresh());
  on("status", ({ run, time, clock_doubtful }) => {
    const busy = run.schedule.length > 0;
    observe.hidden = busy;
    everyNight.hidden = run.every_night;
    write(element.querySelector("h2"), busy ? "Queue" : "Tonight’s plan");
    if (followed && followed !== JSON.stringify(run.schedule)) refresh();
    write(countdown, busy && !clock_doubtful ? toMinimum(slots, Date.parse(time)) : "");
  });
  return { element, countdown, refresh };
}

/** A run that was started by hand has no predictions of its own, so it takes those of the whole night. */
function withMinimum(slot, night) {
  if (!night || slot.progress === "done") return slot;
  const earliest = Date.parse(slot.from ?? link.status.time) - (slot.from ? 0 : HOUR_MS);
  const [minimum] = night.eclipses
    .filter(({ programme }) => programme === slot.programme)
    .map((eclipse) => Date.parse(eclipse.minimum))
    .filter((time) => time > earliest && (!slot.until || time < Date.parse(slot.until)))
    .sort((a, b) => a - b);
  return minimum ? { ...slot, minimum: new Date(minimum).toISOString() } : slot;
}

function rows(entries, plan) {
  const row = (entry) =>
    html(
      `div.item.${entry.progress ?? "queued"}`,
      html("span", entry.programme, html("small", describe(entry, plan != null))),
      plan && entry.progress !== "done" && choiceButtons(plan, entry),
    );
  return html("div.list", entries.map(row));
}

function describe({ from, until, minimum, progress }, planned) {
  const times =
    from && until
      ? `${minute(from)}–${minute(until)}`
      : dotted(from && `from ${minute(from)}`, until && `until ${minute(until)}`);
  return dotted(
    { done: "over", current: "now" }[progress],
    times && `${times} ${zoneWord()}`,
    minimum
      ? `minimum at ${minute(minimum)}${times ? "" : ` ${zoneWord()}`}`
      : planned && "between eclipses",
  );
}

function toMinimum(slots, now) {
  const slot = slots.find(({ minimum, progress }) => minimum && progress !== "done");
  if (!slot) return "";
  const ahead = Date.parse(slot.minimum) - now;
  const star = slot.progress === "current" ? "" : ` of ${slot.programme}`;
  return ahead > 0
    ? `Minimum${star} expected in ${duration(ahead)}, at ${clockMinute(slot.minimum)}`
    : `Minimum${star} was expected ${duration(-ahead)} ago, at ${clockMinute(slot.minimum)}`;
}
