// The sky as seen lying down with one's head to the north: the zenith in the middle, east on the left.

import { read } from "./api.js";
import { fill, html, svg, write } from "./dom.js";
import { on } from "./link.js";
import { explain } from "./message.js";

const RADIUS = 164;
const HALF = 180;
const NAMED_BRIGHTER_THAN = 1.5;
const TOUCH_REACH = 22;
const LONGEST_LABEL = 16;

/** `onpick` is given the name of what is touched. */
export function skyChart(onpick) {
  const heavens = svg("g");
  const goal = svg("circle.goal", { r: 11 });
  const aim = svg(
    "g.aim",
    svg("circle", { r: 7 }),
    svg("path", { d: "M0-13v6M0 13v-6M-13 0h6M13 0h-6" }),
  );
  const picture = svg(
    "svg.picture.sky.live",
    { viewBox: `${-HALF} ${-HALF} ${2 * HALF} ${2 * HALF}`, role: "img", "aria-label": "The sky" },
    frame(),
    heavens,
    goal,
    aim,
  );
  const caption = html("p.note");
  let touchable = [];

  picture.addEventListener("click", (event) => {
    const touch = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      picture.getScreenCTM().inverse(),
    );
    const distance = (object) => Math.hypot(place(object).x - touch.x, place(object).y - touch.y);
    const [nearest] = touchable
      .filter((object) => distance(object) < TOUCH_REACH)
      .sort((a, b) => distance(a) - distance(b));
    if (nearest) onpick(nearest.name);
  });

  on("status", ({ mount }) => {
    put(aim, mount);
    put(goal, mount?.motion === "slewing" ? mount.target : null);
  });
  put(aim, null);
  put(goal, null);

  async function refresh() {
    try {
      const sky = await read("/sky");
      const bodies = sky.bodies.filter(
        ({ name }) => !["Uranus", "Neptune", "Pluto"].includes(name),
      );
      touchable = [...sky.programmes, ...bodies, ...sky.stars.filter((star) => star.v_mag < 3)];
      fill(heavens, closed(sky), marks(sky, bodies), labels(sky, bodies));
      const reasons = [...new Set(sky.closed.map((piece) => piece.reason))].join("; ");
      write(
        caption,
        `The cross-hair is the telescope; diamonds are programmes. Touch a star to choose it.${reasons && ` Hatched: ${reasons}.`}`,
      );
    } catch (error) {
      write(caption, explain(error));
    }
  }

  return { content: [picture, caption], refresh };
}

function place({ azimuth_deg, altitude_deg }) {
  const r = (RADIUS * (90 - altitude_deg)) / 90;
  const azimuth = (azimuth_deg * Math.PI) / 180;
  return { x: -r * Math.sin(azimuth), y: -r * Math.cos(azimuth) };
}

function put(mark, where) {
  mark.setAttribute("visibility", where ? "visible" : "hidden");
  if (!where) return;
  const { x, y } = place({ ...where, altitude_deg: Math.max(0, where.altitude_deg) });
  mark.setAttribute("transform", `translate(${x.toFixed(1)} ${y.toFixed(1)})`);
}

function frame() {
  return [
    svg(
      "pattern",
      {
        id: "hatch",
        width: 4,
        height: 4,
        patternUnits: "userSpaceOnUse",
        patternTransform: "rotate(45)",
      },
      svg("path.hatch", { d: "M2 0v4" }),
    ),
    svg("circle.ground", { r: RADIUS }),
    [1, 2].map((thirds) => svg("circle.grid", { r: (RADIUS * thirds) / 3 })),
    svg("path.grid", { d: `M0 ${-RADIUS}V${RADIUS}M${-RADIUS} 0H${RADIUS}` }),
    [..."NESW"].map((letter, i) =>
      svg(
        "text.compass",
        { ...place({ azimuth_deg: 90 * i, altitude_deg: -5 }), dy: "0.35em" },
        letter,
      ),
    ),
  ];
}

function closed({ closed: pieces, closed_width_deg }) {
  const outline = ({ azimuth_deg, from_altitude_deg, to_altitude_deg }) => {
    const corner = (side, altitude_deg) =>
      Object.values(
        place({ azimuth_deg: azimuth_deg + (side * closed_width_deg) / 2, altitude_deg }),
      );
    return `M${corner(-1, from_altitude_deg)} ${corner(1, from_altitude_deg)} ${corner(1, to_altitude_deg)} ${corner(-1, to_altitude_deg)}z`;
  };
  return svg("path.closed", { d: pieces.map(outline).join("") || null });
}

function marks(sky, bodies) {
  const disc = (selector, object, r, opacity) =>
    svg(selector, { cx: place(object).x, cy: place(object).y, r, opacity });
  return [
    sky.stars.map((star) =>
      disc(
        "circle.star",
        star,
        0.5 + 0.4 * Math.max(0, 4.5 - star.v_mag),
        star.v_mag > 3.5 ? 0.6 : 1,
      ),
    ),
    bodies.map((body) => disc("circle.body", body, ["Sun", "Moon"].includes(body.name) ? 5.5 : 3)),
    sky.programmes
      .map(place)
      .map(({ x, y }) => svg("path.programme", { d: `M${x} ${y - 4}l4 4-4 4-4-4z` })),
  ];
}

/** The most important first; a name goes below its object, or above, or is left out. */
function labels(sky, bodies) {
  const taken = [];
  const label = (selector) => (object) => {
    const text =
      object.name.length > LONGEST_LABEL
        ? `${object.name.slice(0, LONGEST_LABEL - 1)}…`
        : object.name;
    const half = text.length * 3.3;
    const x = Math.min(Math.max(place(object).x, half - HALF), HALF - half);
    const isFree = (y) =>
      taken.every((box) => Math.abs(box.x - x) > box.half + half || Math.abs(box.y - y) > 11);
    const y = [14, -8].map((shift) => place(object).y + shift).find(isFree);
    if (y === undefined) return null;
    taken.push({ x, y, half });
    return svg(selector, { x, y }, text);
  };
  const landmarks = [
    ...bodies,
    ...sky.stars.filter((star) => star.v_mag < NAMED_BRIGHTER_THAN || star.name === "Polaris"),
  ];
  return [sky.programmes.map(label("text.name.ours")), landmarks.map(label("text.name"))];
}
