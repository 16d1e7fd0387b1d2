// The view through a simulated telescope's finder. North is up and east is left.

import { read } from "./api.js";
import { fill, html, svg, write } from "./dom.js";
import { choice } from "./fields.js";
import { fixed } from "./format.js";
import { query } from "./http.js";
import { on } from "./link.js";
import { card } from "./parts.js";

const HALF = 150;
const RADIUS = HALF - 2;
const NAMED = 4;
const LOOK_EVERY_MS = 400;
const FIELDS = [
  [60, "Eye 60°"],
  [6, "Finder 6°"],
  [0.3, "Eyepiece 18′"],
];

export function finderCard() {
  const field = choice("View", FIELDS, 6);
  return simulatedOnly(card("Finder", watch(field.value, describe), field.element));
}

/** A finder that says how far a star is from the crosshair, and narrows its field as the star comes near. */
export function aimingFinder() {
  let star = null;
  let field = FIELDS[0][0];
  function direct(view) {
    if (!star) return "";
    const turn = ((star.ra_deg - view.ra_deg + 540) % 360) - 180;
    const east = turn * Math.cos((star.dec_deg * Math.PI) / 180);
    const north = star.dec_deg - view.dec_deg;
    const away = Math.hypot(east, north);
    [field] = FIELDS.findLast(([width]) => away < 0.4 * width) ?? FIELDS[0];
    const [, name] = FIELDS.find(([width]) => width === view.field_deg);
    return `${name}: ${star.name} is ${angle(east)} ${east < 0 ? "west" : "east"} and ${angle(north)} ${north < 0 ? "south" : "north"}.`;
  }
  const element = simulatedOnly(html("div.finder", watch(() => field, direct)));
  return { element, aim: (next) => (element.hidden = !(star = next)) };
}

function simulatedOnly(element) {
  element.classList.add("unsupported");
  on("status", (status) => element.classList.toggle("unsupported", !status.simulated));
  return element;
}

/** A picture and its caption, kept fresh while they are in sight. */
function watch(field, words) {
  const picture = svg("svg.picture.search.live", {
    viewBox: `${-HALF} ${-HALF} ${2 * HALF} ${2 * HALF}`,
    role: "img",
    "aria-label": "The simulated finder",
  });
  const caption = html("p.note");
  let looking = false;

  async function look() {
    if (looking || picture.getClientRects().length === 0 || document.hidden) return;
    looking = true;
    // The banner tells of a lost connection, and the last view stays.
    const view = await read(`/simulator/finder${query({ field_deg: field() })}`).catch(() => null);
    looking = false;
    if (!view) return;
    fill(picture, marks(view));
    write(caption, words(view));
  }

  setInterval(look, LOOK_EVERY_MS);
  return [picture, caption];
}

function marks({ field_deg, stars }) {
  const scale = (2 * RADIUS) / field_deg;
  return [
    svg("circle.ground", { r: RADIUS }),
    svg("path.grid", { d: `M0 ${24 - HALF}V${RADIUS}M${24 - HALF} 0H${RADIUS}` }),
    svg("text", { y: 18 - HALF }, "N"),
    svg("text", { x: 13 - HALF, y: 4 }, "E"),
    stars.map((star, rank) => {
      const [cx, cy] = [-star.east_deg * scale, -star.north_deg * scale];
      return [
        svg("circle.star", { cx, cy, r: Math.max(1, 4 - 0.7 * (star.v_mag - stars[0].v_mag)) }),
        rank < NAMED && svg("text", { x: cx, y: cy - 8 }, star.name),
      ];
    }),
  ];
}

function describe({ stars: [brightest] }) {
  if (!brightest) return "No star is in view.";
  const away = Math.hypot(brightest.east_deg, brightest.north_deg);
  return `${brightest.name} is ${angle(away)} from the crosshair.`;
}

function angle(degrees) {
  const size = Math.abs(degrees);
  return size < 0.1 ? fixed(size * 3600, 0, "″") : fixed(size, 2, "°");
}
