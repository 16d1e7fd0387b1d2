// The catalogue's stars round what the observer is to centre, with the programme's places named.

import { read } from "./api.js";
import { fill, html, svg, write } from "./dom.js";
import { choice } from "./fields.js";
import { query } from "./http.js";
import { save, saved } from "./saved.js";

const HALF = 150;
const RADIUS = HALF - 2;
const LETTERS = { variable: "V", comparison: "C", check: "K", sky: "S" };
// The signs with which east and north run rightward and downward.
const WAYS_UP = { sky: [-1, -1], inverted: [1, 1], mirrored: [1, -1] };
const ZOOMS = [
  [4, "Wide"],
  [1, "Field"],
  [0.25, "Close"],
];

export function finderChart() {
  const picture = svg("svg.picture.finder", {
    viewBox: `${-HALF} ${-HALF} ${2 * HALF} ${2 * HALF}`,
    role: "img",
    "aria-label": "Finder chart",
  });
  const caption = html("p.note");
  const zoom = choice("Width", ZOOMS, 1, draw);
  const wayUp = choice(
    "Way up",
    [
      ["sky", "As the sky"],
      ["inverted", "Inverted"],
      ["mirrored", "Mirrored"],
    ],
    saved("way-up") in WAYS_UP ? saved("way-up") : "sky",
    (name) => {
      save("way-up", name);
      draw();
    },
  );
  const element = html("div.stack", picture, caption, zoom.element, wayUp.element);
  let aim = null;
  let latest = 0;

  async function draw() {
    const turn = ++latest;
    const { ra_deg, dec_deg, places, role } = aim;
    const field_deg = Math.min(90, aim.field_deg * zoom.value());
    const show = (stars) => fill(picture, marks(stars, places, role, field_deg, wayUp.value()));
    // The last object's chart must not stand while this one is fetched.
    show([]);
    const key = `${field_deg}° across. V variable, C comparison, K check, S sky.`;
    write(caption, key);
    const view = await read(`/sky/finder${query({ ra_deg, dec_deg, field_deg })}`).catch(
      () => null,
    );
    if (turn !== latest) return;
    if (view) show(view.stars);
    else write(caption, `${key} The other stars could not be fetched.`);
  }

  function show(next) {
    aim = next;
    draw();
  }

  return { element, show };
}

function marks(stars, places, aimed, field, wayUp) {
  const [right, down] = WAYS_UP[wayUp];
  const scale = (2 * RADIUS) / field;
  const at = ({ east_deg, north_deg }) => ({
    cx: right * east_deg * scale,
    cy: down * north_deg * scale,
  });
  const dot = (star) =>
    svg("circle.star", { ...at(star), r: Math.min(7, Math.max(1, 0.9 * (10 - star.v_mag))) });
  const inView = places.filter((place) => Math.hypot(place.east_deg, place.north_deg) < field / 2);
  return [
    svg("circle.ground", { r: RADIUS }),
    svg("text", { y: down * (HALF - 14) + 4 }, "N"),
    svg("text", { x: right * (HALF - 13), y: 4 }, "E"),
    stars.map(dot),
    inView.map((place) => {
      const { cx, cy } = at(place);
      const isSky = place.role === "sky";
      const clear = place.role === aimed ? 16 : 9;
      return [
        isSky
          ? svg("path.empty-sky", { d: `M${cx - 3} ${cy}h6M${cx} ${cy - 3}v6` })
          : dot({ ...place, v_mag: place.v_mag ?? 8 }),
        // The sky's letter goes beneath, since it is often close to a star's.
        svg("text.role", { x: cx, y: isSky ? cy + clear + 10 : cy - clear }, LETTERS[place.role]),
      ];
    }),
    svg("circle.aim", { r: 12 }),
  ];
}
