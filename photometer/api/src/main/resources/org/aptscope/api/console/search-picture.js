// Where the pinhole has looked for a star, and what it saw. North is up and east is left.

import { fill, html, svg, write } from "./dom.js";
import { counted, dotted, fixed } from "./format.js";
import { on } from "./link.js";
import { night } from "./night.js";

const HALF = 150;
const RULERS_ARCSEC = [600, 300, 120, 60, 30, 10, 5];

export function searchPicture() {
  const picture = svg("svg.picture.search.live", {
    viewBox: `${-HALF} ${-HALF} ${2 * HALF} ${2 * HALF}`,
    role: "img",
    "aria-label": "The search",
  });
  const caption = html("p.note");
  let due = false;

  function draw() {
    due = false;
    const ground = [
      svg("rect.ground", {
        x: 1 - HALF,
        y: 1 - HALF,
        width: 2 * HALF - 2,
        height: 2 * HALF - 2,
        rx: 10,
      }),
      svg("path.grid", { d: `M0 ${24 - HALF}V${HALF - 1}M${24 - HALF} 0H${HALF - 1}` }),
      svg("text", { y: 18 - HALF }, "N"),
      svg("text", { x: 13 - HALF, y: 4 }, "E"),
    ];
    fill(picture, ground, night.acquiring && marks(night));
    write(caption, describe(night));
  }

  on("search", () => {
    if (!due) requestAnimationFrame(draw);
    due = true;
  });
  draw();
  return [picture, caption];
}

function marks({ acquiring, probes, centred }) {
  const pinhole = acquiring.pinhole_arcsec / 2;
  const places = centred ? [...probes, centred] : probes;
  const furthest = Math.max(
    pinhole,
    ...places.flatMap((place) => [Math.abs(place.east_arcsec), Math.abs(place.north_arcsec)]),
  );
  // In whole pinholes, so that the scale does not change with every probe.
  const reach = (Math.ceil(furthest / pinhole) + 1) * pinhole;
  const scale = (HALF - 26) / reach;
  const at = (place) => ({ cx: -place.east_arcsec * scale, cy: -place.north_arcsec * scale });
  const ruler = RULERS_ARCSEC.find((arcsec) => arcsec <= reach * 0.6) ?? 1;
  const glow = 0.5 / Math.max(3, probes.filter((probe) => probe.star_seen).length);
  return [
    probes.map((probe) =>
      svg("circle.probe", {
        ...at(probe),
        r: pinhole * scale,
        "fill-opacity": probe.star_seen ? glow : 0,
      }),
    ),
    svg("polyline.trail", {
      points: places
        .map(at)
        .map(({ cx, cy }) => `${cx},${cy}`)
        .join(" "),
    }),
    probes.map((probe) =>
      svg(probe.star_seen ? "circle.seen" : "circle.ground", { ...at(probe), r: 2.5 }),
    ),
    svg("circle.aim", { ...(places.length && at(places.at(-1))), r: pinhole * scale }),
    centred && star(at(centred)),
    svg("path.ruler", { d: `M${14 - HALF} ${HALF - 16}v4h${ruler * scale}v-4` }),
    svg("text", { x: 14 - HALF + (ruler * scale) / 2, y: HALF - 19 }, `${ruler}″`),
  ];
}

const star = ({ cx, cy }) =>
  svg("path.star", { d: `M${cx} ${cy - 10}l2 8 8 2-8 2-2 8-2-8-8-2 8-2z` });

function describe({ acquiring, probes, centred }) {
  if (!acquiring) return "The pinhole’s search for each star is drawn here.";
  const outcome =
    centred &&
    `centred in ${fixed(centred.took_s, 1)} s, ${fixed(Math.hypot(centred.east_arcsec, centred.north_arcsec), 0)}″ from where it was expected`;
  return dotted(
    acquiring.object,
    counted(probes.length, "probe"),
    outcome ?? (probes.at(-1)?.star_seen ? "star in the pinhole" : "sky only"),
  );
}
