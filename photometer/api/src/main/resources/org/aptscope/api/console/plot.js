// Points with error bars, on uPlot's axes. Its legend and titles are not used.

import uPlot from "/vendor/uplot/uPlot.esm.js";
import { html } from "./dom.js";
import { minute } from "./format.js";
import { on } from "./link.js";
import { colour } from "./theme.js";

const FONT = "12px system-ui, sans-serif";

/** An axis has a `label` for each tick, the `least` span it shows, and perhaps its tick `steps` or values that it `includes`. */
export const TIME_AXIS = {
  label: minute,
  least: 600_000,
  steps: [1, 2, 5, 10, 15, 30, 60, 120, 240, 480, 1440].map((minutes) => minutes * 60_000),
};

/**
 * `show(points, across)` takes objects with `x`, `y` and perhaps `error` and `flagged`; the x axis covers
 * `across`. `onpoint` is told the point nearest the pointer, or undefined.
 */
export function plot({ name, x, y, inverted, joined, strip, ink = "accent", onpoint = () => {} }) {
  const element = html(strip ? "div.plot.strip" : "div.plot", { role: "img" });
  let points = [];
  let across = [];
  let chart = null;

  const data = () => [points.map((point) => point.x), points.map((point) => point.y)];

  function yRange() {
    // One cloudy point must not flatten the rest; it is drawn at the edge.
    const good = points.filter((point) => !point.flagged);
    const ends = (good.length ? good : points).flatMap(({ y, error }) => [
      y - (error ?? 0),
      y + (error ?? 0),
    ]);
    return range([...ends, ...(y.includes ?? [])], y.least, 0.1);
  }

  function create(size) {
    const options = {
      ...size,
      padding: [8, 16, 0, 0],
      legend: { show: false },
      select: { show: false },
      cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
      scales: {
        x: {
          time: false,
          range: () =>
            range(
              across.map((point) => point.x),
              x.least,
              0.03,
            ),
        },
        y: { dir: inverted ? -1 : 1, range: yRange },
      },
      axes: [axis(x, 28, 64), axis(y, 58, 28)],
      series: [{}, { paths: () => null, points: { show: false } }],
      hooks: {
        draw: [(u) => draw(u, points, ink, joined)],
        setCursor: [(u) => onpoint(points[u.cursor.idx])],
      },
    };
    return new uPlot(options, data(), element);
  }

  new ResizeObserver(() => {
    const size = { width: element.clientWidth, height: element.clientHeight };
    if (size.width === 0) return;
    if (chart) chart.setSize(size);
    else chart = create(size);
  }).observe(element);
  on("theme", () => chart?.redraw());

  function show(next, span = next) {
    points = next.filter((point) => point.y != null).sort((a, b) => a.x - b.x);
    across = span;
    element.setAttribute("aria-label", `${name}: ${points.length} points`);
    chart?.setData(data());
  }

  return { element, show };
}

function axis({ label, steps }, size, space) {
  return {
    size,
    space,
    ...(steps && { incrs: steps }),
    font: FONT,
    stroke: () => colour("faint"),
    grid: { stroke: () => colour("line"), width: 1 },
    ticks: { show: false },
    values: (u, ticks, index, gap, step) => ticks.map((tick) => label(tick, decimals(step))),
  };
}

const decimals = (step) => (String(step).split(".")[1] ?? "").length;

function range(values, least, margin) {
  if (!values.length) return [0, least];
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const half = Math.max(high - low, least) * (0.5 + margin);
  return [(low + high) / 2 - half, (low + high) / 2 + half];
}

function draw(u, points, ink, joined) {
  const { ctx, bbox } = u;
  const px = devicePixelRatio;
  const radius = (points.length * 4 * px > bbox.width ? 1.7 : 2.6) * px;
  const yOf = (value) =>
    Math.min(Math.max(u.valToPos(value, "y", true), bbox.top), bbox.top + bbox.height);
  const [bars, dots, crosses] = [new Path2D(), new Path2D(), new Path2D()];
  for (const point of points) {
    const [x, y] = [u.valToPos(point.x, "x", true), yOf(point.y)];
    if (point.flagged) {
      // Off the scale, half of the cross is left: an arrowhead that points to where it lies.
      const beyond = Math.sign(u.valToPos(point.y, "y", true) - y);
      for (const arm of [3.5 * px, -3.5 * px].filter((length) => Math.sign(length) !== beyond)) {
        crosses.moveTo(x - arm, y + arm);
        crosses.lineTo(x, y);
        crosses.lineTo(x + arm, y + arm);
      }
      continue;
    }
    dots.moveTo(x + radius, y);
    dots.arc(x, y, radius, 0, 2 * Math.PI);
    if (joined) bars.lineTo(x, y);
    if (!point.error) continue;
    const ends = [yOf(point.y - point.error), yOf(point.y + point.error)];
    bars.moveTo(x, ends[0]);
    bars.lineTo(x, ends[1]);
    for (const end of ends) {
      bars.moveTo(x - radius, end);
      bars.lineTo(x + radius, end);
    }
  }
  ctx.save();
  ctx.lineWidth = px;
  ctx.strokeStyle = ctx.fillStyle = colour(ink);
  ctx.stroke(bars);
  ctx.fill(dots);
  ctx.lineWidth = 1.5 * px;
  ctx.strokeStyle = colour("alarm");
  ctx.stroke(crosses);
  ctx.restore();
}
