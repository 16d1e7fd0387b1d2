// Finds an eclipsing binary in the catalogue, and says whether it suits this site and instrument.

import { read } from "./api.js";
import { html } from "./dom.js";
import { field } from "./fields.js";
import { dotted, fixed } from "./format.js";
import { path, query } from "./http.js";
import { icon } from "./icons.js";
import { link } from "./link.js";
import { fetched, item } from "./parts.js";
import { editProgramme } from "./programme-editor.js";
import { sheet } from "./sheet.js";

const TYPING_MS = 250;

/** Resolves to whether a programme was added or changed. */
export async function addStar() {
  const star = await sheet("Add a star", (close) => ({ content: searchForm(close) }));
  if (!star) return false;
  // The programme may go by another of the star's names, and is then not found.
  const old =
    star.has_programme && (await read(path`/programmes/${star.name}`).catch(() => undefined));
  return old ? editProgramme(old) : editProgramme(undefined, star);
}

function searchForm(choose) {
  const results = fetched("div.list.scroll");
  let timer;
  const search = field("Name, constellation or type", {
    placeholder: "such as SW Lac, Cyg or EW",
    autofocus: true,
    oninput() {
      clearTimeout(timer);
      timer = setTimeout(find, TYPING_MS);
    },
  });

  function find() {
    const typed = search.text();
    results.load(
      async () => ({ typed, ...(await read(`/catalogue${query({ search: typed })}`)) }),
      ({ stars, matches, faintest_v_mag }) => [
        !typed && html("p.note", "These suit your site best at this season."),
        stars.map((star) => {
          const suits = verdict(star, faintest_v_mag);
          return item(star.name, [figures(star), html("b.flagged", suits)], {
            onclick: () => choose({ ...star, verdict: suits }),
            end: icon("forward"),
          });
        }),
        matches > stars.length && html("p.note", `There are ${matches - stars.length} more.`),
        typed !== "" &&
          stars.length === 0 &&
          item(`No eclipsing binary is listed as ${typed}`, "Make a programme for it all the same.", {
            onclick: () => choose({ name: typed }),
            end: icon("forward"),
          }),
      ],
    );
  }

  find();
  return [search.element, results.element];
}

const figures = ({ type, v_mag, eclipses }) =>
  dotted(
    type,
    `V ${fixed(v_mag, 1)} to ${fixed(eclipses.primary_v_mag, 1)}`,
    fixed(eclipses.period_d, 3, " d"),
  );

function verdict({ suitability, in_reach_s, minima_a_month, dec_deg, has_programme }, faintest) {
  const hours = fixed(in_reach_s / 3600, 1, " h");
  const highest = 90 - Math.abs(link.status.site.lat_deg - dec_deg);
  const reach =
    highest > 0
      ? `Out of reach at this season: ${hours} a night. It culminates ${fixed(highest, 0, "°")} up.`
      : "It never rises at your site.";
  const words = {
    suits: `Suits your site: ${hours} a night, about ${fixed(minima_a_month, 0)} minima in 30 clear nights.`,
    too_bright: "Too bright for this photometer.",
    too_faint: `Too faint: this photometer measures well to V ${fixed(faintest, 1)}.`,
    hard_to_time: "Its eclipses are too shallow or too slow to time in a night.",
    out_of_reach: reach,
  };
  const reason = highest > 0 ? words[suitability] : reach;
  return has_programme ? `${reason} It has a programme already.` : reason;
}
