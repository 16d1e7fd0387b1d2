// One star's night through one filter, with the check star beneath it on a scale of its own.

import { html, write } from "./dom.js";
import { clockSecond, counted, dotted, fixed, signed, zoneWord } from "./format.js";
import { TIME_AXIS, plot } from "./plot.js";

/** `show` takes the API's points. */
export function lightCurve() {
  const readout = html("p.note.readout");
  let summary = "";
  const common = {
    x: TIME_AXIS,
    y: { label: fixed, least: 0.02 },
    inverted: true,
    onpoint: (point) => write(readout, point ? describe(point.source) : summary),
  };
  const variable = plot({ ...common, name: "Light curve" });
  const check = plot({
    ...common,
    name: "Check star",
    y: { label: fixed, least: 0.05 },
    strip: true,
    ink: "second",
  });

  function show(points) {
    const marks = points.map((source) => ({
      x: Date.parse(source.time),
      flagged: source.flags.length > 0,
      source,
    }));
    variable.show(
      marks.map((mark) => ({ ...mark, y: mark.source.delta_mag, error: mark.source.error_mag })),
      marks,
    );
    check.show(
      marks.map((mark) => ({ ...mark, y: mark.source.check_delta_mag })),
      marks,
    );
    const flagged = points.filter((point) => point.flags.length);
    const reasons = [...new Set(flagged.flatMap((point) => point.flags))].join(", ");
    summary = dotted(
      counted(points.length, "point"),
      flagged.length && `× ${flagged.length} flagged (${reasons})`,
      zoneWord() === "UTC" ? "times in UTC" : "local times",
    );
    write(readout, summary);
  }

  const element = html(
    "div.curve",
    html("p.note", "Variable − comparison, mag"),
    variable.element,
    html("p.note", "Check − comparison, mag"),
    check.element,
    readout,
  );
  return { element, show };
}

const magnitude = ({ delta_mag, error_mag }) =>
  signed(delta_mag, 3) + (error_mag == null ? "" : ` ± ${fixed(error_mag, 3)}`);

const describe = (point) =>
  dotted(
    clockSecond(point.time),
    magnitude(point),
    `check ${signed(point.check_delta_mag, 3)}`,
    point.flags.join(", "),
  );
