// Guided alignment: sync on a few well-spread stars, read how the mount stands, and set the park position.

import { change, read, voltageOff } from "./api.js";
import { fill, html, write } from "./dom.js";
import { needing } from "./features.js";
import { aimingFinder } from "./finder.js";
import { capital, counted, dotted, fixed } from "./format.js";
import { Problem } from "./http.js";
import { announce, link, on } from "./link.js";
import { pad } from "./pad.js";
import { action, card, fetched } from "./parts.js";
import { ask } from "./sheet.js";

const ENOUGH_STARS = 4;
const QUALITY = {
  good: "The alignment is good",
  rough: "The alignment is rough",
  unchecked: "The alignment is not checked yet",
};
const CURE = {
  rough: "The stars do not agree well. Centre them with more care, or look for something loose.",
  unchecked: "Until four stars agree, a wrong one would not show. Add another.",
};

/** `active` is true while the guide has the Mount view; the event `aligning` says that it has changed. */
export const guide = { active: false };

export const isAligned = (mount) => mount.trusted && !mount.aligned_elsewhere;

/** The card that offers the guide, and the guide's own. */
export function alignment() {
  const state = fetched();
  const words = html("div.stack");
  const motion = html("p.note.live");
  const buttons = html("div.row");
  const finder = aimingFinder();
  const controls = html("div.aiming", finder.element, needing("jog", html("div.keypad", pad())));
  const element = card("Align the mount.span-12.guide", words, motion, controls, buttons);
  const offer = card("Alignment.last", state.element);
  element.hidden = true;
  // The stars that are left, the one in hand first, and how many have been synced on.
  let stars = [];
  let synced = 0;
  let syncButton = null;

  const refresh = () =>
    link.status.mount &&
    state.load(
      async () => ({ ...(await read("/mount/model")), trusted: isAligned(link.status.mount) }),
      ({ fit, summary, trusted }) => [
        html("p", trusted ? capital(summary) : "The mount does not know where it points yet."),
        html(
          "div.row",
          action("Align the mount", () => begin(fit), trusted ? "" : "primary"),
          trusted && fit?.stars > 0 && action("Add stars", () => begin(null)),
        ),
      ],
    );

  function show(content, actions, { aim = null, moving = false } = {}) {
    fill(words, content);
    fill(buttons, actions);
    finder.aim(aim);
    controls.hidden = !moving;
    activate(true);
  }

  function activate(active) {
    if (guide.active === active) return;
    guide.active = active;
    element.hidden = !active;
    announce("aligning", active);
  }

  function leave() {
    activate(false);
    refresh();
  }

  /** `outdated` is the fit to forget first, if any. */
  async function begin(outdated) {
    if (link.status.run.phase !== "idle") throw new Problem("End the run before you align.");
    const geometry = await read("/settings/mount.geometry");
    if (geometry.value !== geometry.in_use)
      throw new Problem("The mount’s geometry has been changed. Restart aptscope before you align.");
    const proposed = await read("/mount/stars");
    if (proposed.stars.length === 0)
      throw new Problem("No bright star is within the limits; check the site, limits and horizon.");
    const doubts = [
      proposed.daylight && "It is not dark yet. Keep the telescope well away from the Sun.",
      outdated?.stars > 0 && `This forgets the model’s ${counted(outdated.stars, "star")}.`,
    ].filter(Boolean);
    if (doubts.length && !(await ask("Align the mount now?", doubts.join(" "), "Align"))) return;
    // These stars are far too bright for a PMT.
    if (link.status.tube?.on) await voltageOff();
    if (link.status.mount.parked) await change("POST", "/mount/unpark");
    if (outdated?.stars > 0) await change("DELETE", "/mount/model");
    const { features } = await read("/mount/drive");
    if (features.includes("set_tracking")) await change("PUT", "/mount/tracking", { on: true });
    stars = proposed.stars;
    synced = 0;
    takeStar(isAligned(link.status.mount));
  }

  /** Nothing moves until it is asked for, since the observer has just been at the eyepiece. */
  function takeStar(slew) {
    const [star] = stars;
    const place = `${fixed(star.altitude_deg, 0, "°")} up in the ${star.compass}`;
    const side = star.pier_side === "unknown" ? "" : `, with the telescope ${star.pier_side} of the pier`;
    const goTo = () => change("POST", "/mount/goto", { target: star.name });
    syncButton = action(`Sync on ${star.name}`, () => sync(star), slew ? "" : "primary");
    show(
      html(
        "div",
        html("p.headline", `Star ${synced + 1}${synced < ENOUGH_STARS ? ` of ${ENOUGH_STARS}` : ""}: ${star.name}`),
        html("p.note", dotted(`Magnitude ${fixed(star.v_mag, 1)}`, place)),
        html(
          "p",
          slew
            ? "Stand clear and slew to it. Then centre it in the eyepiece and sync."
            : `Move to it with the motors${side}. Centre it in the eyepiece and sync.`,
        ),
      ),
      [
        slew && action(`Slew to ${star.name}`, goTo, "primary"),
        syncButton,
        action("Another star", () => skip(slew)),
        synced > 0 ? action("Finish now", showFit) : action("Cancel", leave),
      ],
      { aim: star, moving: true },
    );
  }

  function skip(slew) {
    if (stars.length < 2) throw new Problem("No other bright star is within the limits.");
    stars.push(stars.shift());
    return takeStar(slew);
  }

  async function sync({ name }) {
    try {
      await change("POST", "/mount/sync", { target: name });
    } catch (problem) {
      if (problem.code !== "sync_too_large") throw problem;
      if (synced > 0)
        throw new Problem(
          `The telescope is over 10° from where ${name} should be. If this star is right, the first was not: finish, and align again.`,
        );
      const doubt = "The mount believes that it points more than 10° from there.";
      if (!(await ask(`Is it really ${name}?`, doubt, "Sync"))) return;
      await change("POST", "/mount/sync", { target: name, force: true });
    }
    stars.shift();
    synced++;
    await (synced < ENOUGH_STARS && stars.length ? takeStar(true) : showFit());
  }

  async function showFit() {
    const { fit, summary } = await read("/mount/model");
    const settled = !fit || (fit.quality === "good" && fit.axis);
    show(fit ? describe(fit) : html("p", `Synced on ${counted(synced, "star")}: ${summary}.`), [
      action("Next: park position", showPark, settled ? "primary" : ""),
      stars.length > 0 && action("Add a star", () => takeStar(true), settled ? "" : "primary"),
      action("Align again", () => begin(fit)),
    ]);
  }

  async function showPark() {
    const { features } = await read("/mount/drive");
    if (!features.includes("set_park")) return leave();
    show(
      html(
        "div",
        html("p.headline", "Park position"),
        html(
          "p",
          "Move the telescope to where it should rest, clear of any roof. Until you set a place it parks towards the pole, where the Sun never comes.",
        ),
      ),
      [
        action("Set park here", () => setPark().then((done) => leave() ?? done)),
        action("Keep the park position", leave, "primary"),
      ],
      { moving: true },
    );
  }

  let trusted;
  on("status", ({ mount }) => {
    if (!mount) return;
    if (trusted !== undefined && trusted !== isAligned(mount)) refresh();
    trusted = isAligned(mount);
    offer.classList.toggle("foremost", !trusted);
    const slewing = mount.motion === "slewing";
    if (syncButton) syncButton.disabled = slewing;
    write(motion, slewing ? "Slewing…" : mount.interrupted ? `Ended early: ${mount.interrupted}` : "");
  });
  return { offer: needing("sync", offer), element, refresh };
}

export async function setPark() {
  await change("POST", "/mount/set-park");
  return { message: "The telescope will park here." };
}

function describe({ stars, rejected, rms_arcsec, quality, axis }) {
  const miss = quality === "unchecked" ? "" : `, which it misses by ${fixed(rms_arcsec, 0, "″")} rms`;
  return [
    html("p.headline", QUALITY[quality]),
    html("p", `The model has ${counted(stars, "star")}${miss}.`),
    rejected > 0 &&
      html("p.problem", `It left out ${counted(rejected, "star")} that disagreed with the rest.`),
    CURE[quality] && html("p.problem", CURE[quality]),
    axis
      ? [
          html("p", { id: "axis-advice" }, axis.advice.replaceAll("'", "′")),
          html(
            "p.note",
            `This is known to about ${fixed(axis.uncertainty_arcmin, 1, "′")}. The model allows for the error, so you may leave the mount as it stands.`,
          ),
        ]
      : html("p", "More stars are needed to measure how the mount stands."),
  ];
}
