// The skyline unrolled from north through east, with the place at which the telescope aims.

import { fill, svg } from "./dom.js";
import { on } from "./link.js";

const LEFT = 26;
const TOP = 8;
const HEIGHT = 135;
const LOWEST = -5;
const COMPASS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

export const compassPoint = (azimuth) => COMPASS[Math.round(azimuth / 45) % 8];

const x = (azimuth) => LEFT + azimuth;
const y = (altitude) => TOP + (HEIGHT * (90 - Math.max(LOWEST, altitude))) / (90 - LOWEST);

export function horizonPicture() {
  const skyline = svg("g");
  const aim = svg("path.aim");
  const element = svg(
    "svg.picture.horizon",
    { viewBox: `0 0 ${LEFT + 368} ${TOP + HEIGHT + 20}`, role: "img", "aria-label": "Skyline" },
    svg("rect.ground", { x: LEFT, y: TOP, width: 360, height: HEIGHT }),
    skyline,
    [0, 30, 60, 90].map((altitude) => [
      svg("path.grid", { d: `M${LEFT} ${y(altitude)}h360` }),
      svg("text", { x: LEFT / 2, y: y(altitude) + 4 }, `${altitude}°`),
    ]),
    [0, 90, 180, 270, 360].map((azimuth) => [
      svg("path.grid", { d: `M${x(azimuth)} ${TOP}v${HEIGHT}` }),
      svg("text", { x: x(azimuth), y: TOP + HEIGHT + 15 }, compassPoint(azimuth)),
    ]),
    aim,
  );
  on("status", ({ mount }) =>
    aim.setAttribute(
      "d",
      mount?.trusted ? `M${x(mount.azimuth_deg) - 7} ${y(mount.altitude_deg)}h14m-7 -7v14` : "",
    ),
  );

  function show(points, floor) {
    const sorted = points.toSorted((a, b) => a.azimuth_deg - b.azimuth_deg);
    const closed = (line) =>
      svg("path.closed", {
        d: `M${x(0)} ${y(LOWEST)}${line.map(([az, alt]) => `L${x(az)} ${y(alt)}`).join("")}V${y(LOWEST)}z`,
      });
    fill(
      skyline,
      closed([
        [0, floor],
        [360, floor],
      ]),
      sorted.length > 0 && closed(allRound(sorted)),
      sorted.map((point) =>
        svg("circle.point", { cx: x(point.azimuth_deg), cy: y(point.altitude_deg), r: 3 }),
      ),
    );
  }

  return { element, show };
}

/** Pairs of azimuth and altitude from 0 to 360; the last point is joined to the first through north. */
function allRound(sorted) {
  const line = sorted.map((point) => [point.azimuth_deg, point.altitude_deg]);
  const [first, last] = [line[0], line.at(-1)];
  const gap = first[0] + 360 - last[0];
  const north = gap ? last[1] + ((first[1] - last[1]) * (360 - last[0])) / gap : first[1];
  return [[0, north], ...line, [360, north]];
}
