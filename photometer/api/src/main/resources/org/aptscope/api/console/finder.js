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
  const picture = svg("svg.picture.search.live", {
    viewBox: `${-HALF} ${-HALF} ${2 * HALF} ${2 * HALF}`,
    role: "img",
    "aria-label": "The simulated finder",
  });
  const caption = html("p.note");
  const field = choice("View", FIELDS, 6);
  const element = card("Finder", picture, caption, field.element);
  element.classList.add("unsupported");
  let looking = false;

  async function look() {
    if (looking || element.offsetParent == null || document.hidden) return;
    looking = true;
    // The banner tells of a lost connection, and the last view stays.
    const view = await read(`/simulator/finder${query({ field_deg: field.value() })}`).catch(
      () => null,
    );
    looking = false;
    if (!view) return;
    fill(picture, marks(view));
    write(caption, describe(view));
  }

  on("status", (status) => element.classList.toggle("unsupported", !status.simulated));
  setInterval(look, LOOK_EVERY_MS);
  return element;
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
  const distance = away < 0.1 ? fixed(away * 3600, 0, "″") : fixed(away, 2, "°");
  return `${brightest.name} is ${distance} from the crosshair.`;
}
