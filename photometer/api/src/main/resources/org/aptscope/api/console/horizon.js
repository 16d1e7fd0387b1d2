// The horizon editor. Changes are a draft until they are saved, as half a skyline would bar the rest.

import { change, read } from "./api.js";
import { fill, html, write } from "./dom.js";
import { needing } from "./features.js";
import { field } from "./fields.js";
import { capital, fixed } from "./format.js";
import { compassPoint, horizonPicture } from "./horizon-picture.js";
import { Problem } from "./http.js";
import { icon } from "./icons.js";
import { link } from "./link.js";
import { explain } from "./message.js";
import { pad } from "./pad.js";
import { action, item } from "./parts.js";
import { save, saved } from "./saved.js";
import { ask, form } from "./sheet.js";

const DRAFT = "horizon-draft";

export function horizonEditor() {
  const picture = horizonPicture();
  const list = html("div.list.scroll");
  const state = html("p.note", "Loading…");
  const problem = html("p.problem", { role: "alert" });
  let stored = null;
  let warning = "";
  // `points`, and those of the file that they were made `from`. It outlasts a phone's dropped page.
  let draft = JSON.parse(saved(DRAFT) || "null");

  const points = () => draft?.points ?? stored.points;
  const loaded = () => {
    if (!stored) throw new Problem("The horizon has not been read yet.");
  };

  function setDraft(next) {
    draft = next && {
      from: draft?.from ?? stored.points,
      points: next.toSorted((a, b) => a.azimuth_deg - b.azimuth_deg),
    };
    save(DRAFT, draft ? JSON.stringify(draft) : "");
    warning = "";
    show();
  }

  const addAim = action("Add where it aims", () => {
    loaded();
    const { trusted, connected, azimuth_deg, altitude_deg } = link.status.mount;
    if (link.state !== "live" || !connected || !trusted)
      throw new Problem("Where the telescope aims is not known; align it first.");
    const round = (degrees) => Math.round(degrees * 10) / 10;
    setDraft([...points(), { azimuth_deg: round(azimuth_deg), altitude_deg: round(altitude_deg) }]);
  });
  const addTyped = action("Type a point", () => (loaded(), edit()));
  const discard = action("Discard", () => setDraft(null));
  const store = action("Save the horizon", storeDraft, "primary");
  const unsaved = html("div.row", { hidden: true }, discard, store);
  const keys = html("div.stack", { hidden: true }, pad());
  const move = action("Show the direction pad", () => {
    keys.hidden = !keys.hidden;
    write(move, `${keys.hidden ? "Show" : "Hide"} the direction pad`);
  });

  async function storeDraft() {
    const now = await read("/horizon");
    const overwrites =
      "The file has been changed since you began, and those changes would be lost.";
    if (!same(now.points, draft.from) && !(await ask("Replace it?", overwrites, "Replace"))) return;
    const removes = "horizon.csv is removed, with any comments in it.";
    if (!draft.points.length && !(await ask("Make the horizon level?", removes, "Remove it"))) return;
    const { problem: effect, ...answer } = await change("PUT", "/horizon", { points: draft.points });
    stored = answer;
    setDraft(null);
    warning = effect ?? "";
    show();
    return { message: `Saved the horizon: ${stored.adoption_text}.` };
  }

  async function edit(old) {
    const azimuth = field("Azimuth (°, north 0, east 90)", {
      value: old?.azimuth_deg,
      inputmode: "decimal",
    });
    const altitude = field("Altitude (°)", { value: old?.altitude_deg });
    const before = points();
    await form({
      title: old ? "Edit the point" : "New point",
      content: [azimuth.element, altitude.element],
      action: old ? "Change" : "Add",
      submit() {
        const point = {
          azimuth_deg: within(azimuth, 0, 360),
          altitude_deg: within(altitude, -90, 90),
        };
        setDraft(old ? before.map((one) => (one === old ? point : one)) : [...before, point]);
      },
      remove: old && (() => setDraft(before.filter((one) => one !== old))),
    });
  }

  const row = (point) =>
    item(
      `${point.azimuth_deg}° ${compassPoint(point.azimuth_deg)}`,
      null,
      { onclick: () => edit(point), end: [`${fixed(point.altitude_deg, 1)}° up`, icon("forward")] },
    );

  function show() {
    picture.show(points(), stored.lowest_altitude_deg);
    fill(list, points().map(row));
    unsaved.hidden = !draft;
    write(problem, stored.problem ?? capital(warning));
    const floor = `The telescope also stays above ${fixed(stored.lowest_altitude_deg, 0, "°")}.`;
    const level = "Aim at the top of each tree and roof in turn, and add the point.";
    const use = stored.points.length ? `This skyline is ${stored.adoption_text}.` : level;
    write(state, `${draft ? "These changes are not saved yet." : use} ${floor}`);
  }

  async function refresh() {
    try {
      const answer = await read("/horizon");
      if (same(answer, stored)) return;
      stored = answer;
      show();
    } catch (error) {
      stored &&= { ...stored, problem: explain(error) };
      write(state, "");
      write(problem, explain(error));
    }
  }

  const content = [
    picture.element,
    state,
    problem,
    html("div.row", addAim, addTyped),
    needing("jog", html("div.stack", keys, move)),
    list,
    unsaved,
  ];
  return { content, refresh };
}

const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

function within(box, least, most) {
  const value = box.number();
  if (value == null || value < least || value > most)
    box.refuse(`Give a number from ${fixed(least, 0)} to ${most}.`);
  return value;
}
