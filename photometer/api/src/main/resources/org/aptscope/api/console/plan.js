// The Plan view: the night's eclipses, the programmes and the observers.

import { change, read } from "./api.js";
import { fill, html } from "./dom.js";
import { searchable } from "./fields.js";
import { upload } from "./files.js";
import { counted, dotted, fixed } from "./format.js";
import { query } from "./http.js";
import { icon } from "./icons.js";
import { observers } from "./observers.js";
import { action, card, fetched, item } from "./parts.js";
import { editProgramme } from "./programme-editor.js";
import { addStar } from "./star-search.js";
import { timeline } from "./timeline.js";

export function planView() {
  const night = timeline();
  const people = observers();
  const list = fetched();
  const warnings = html("div.scroll", { hidden: true });

  const refresh = () =>
    Promise.all([
      list.load(
        () => read("/programmes"),
        ({ programmes }) => searchable(programmes, row),
      ),
      night.refresh(),
      people.refresh(),
    ]);
  const edit = async (programme) => void ((await editProgramme(programme)) && refresh());
  const row = (programme) =>
    item(programme.name, describe(programme), {
      onclick: () => edit(programme),
      end: icon("forward"),
    });

  async function importList(file) {
    const result = await change(
      "POST",
      `/programmes/import${query({ file_name: file.name })}`,
      file,
    );
    fill(
      warnings,
      result.warnings.map((warning) => html("p.problem", warning)),
    );
    warnings.hidden = result.warnings.length === 0;
    refresh();
    const kept = result.kept.length ? `, and left ${result.kept.length} that you already had` : "";
    const stars = result.catalogued ? ` The catalogue took ${counted(result.catalogued, "star")}.` : "";
    const titles = result.columns.map((column) => `${column.title} as ${column.read_as}`);
    const columns = titles.length ? ` Columns used: ${titles.join(", ")}.` : "";
    const imported = counted(result.imported.length, "programme");
    return { message: `Imported ${imported}${kept}.${stars}${columns}` };
  }

  const buttons = html(
    "div.row",
    action("Add a star", async () => void ((await addStar()) && refresh()), "primary"),
    action("New programme", () => edit()),
    upload("Import a list", importList),
  );
  const cards = [
    card("Eclipses.span-12", night.content),
    card("Programmes.span-8", buttons, warnings, list.element),
    html("div.stack.span-4", card("Observers", people.content)),
  ];
  return { cards, device: "photometer", refresh, everyMs: 300_000 };
}

function describe({ variable, comparison, eclipses, filters }) {
  return dotted(
    variable.v_mag != null && `V ${fixed(variable.v_mag, 1)}`,
    eclipses && fixed(eclipses.period_d, 3, " d"),
    `vs ${comparison.name}`,
    filters.join(" "),
  );
}
