// Puts the views into the frame, and shows the one that the address names.

import { startBanners } from "./banners.js";
import { byId, fill, html } from "./dom.js";
import { withDevice } from "./features.js";
import { capital } from "./format.js";
import { startHeader } from "./header.js";
import { icon } from "./icons.js";
import { connect, link, on } from "./link.js";
import { mountView } from "./mount.js";
import { planView } from "./plan.js";
import { pmtView } from "./pmt.js";
import { resultsView } from "./results.js";
import { settingsView } from "./settings.js";
import { offerSetup, setupView } from "./setup.js";
import { closeSheets } from "./sheet.js";
import { systemView } from "./system.js";
import { tonightView } from "./tonight.js";

// A view gives its `cards`, and a `refresh` for what events do not carry, to be repeated `everyMs`.
// One that names a `device` has no tab while that device is absent, and one that is `unlisted` has none.
const BUILDERS = {
  tonight: tonightView,
  mount: mountView,
  pmt: pmtView,
  plan: planView,
  results: resultsView,
  settings: settingsView,
  system: systemView,
  setup: setupView,
};

const views = Object.entries(BUILDERS).map(([name, build]) => {
  const view = build();
  const tab = html("a", { href: `#${name}` }, icon(name), view.label ?? capital(name));
  if (view.device) withDevice(view.device, tab);
  return { ...view, name, tab, element: html("div.view", { id: `${name}-view` }, view.cards) };
});
let current;
let timer;

function show() {
  current = views.find((view) => `#${view.name}` === location.hash) ?? views[0];
  for (const view of views) {
    view.element.hidden = view !== current;
    if (view === current) view.tab.setAttribute("aria-current", "page");
    else view.tab.removeAttribute("aria-current");
  }
  closeSheets();
  byId("main").scrollTop = 0;
  refresh();
}

async function refresh() {
  const view = current;
  if (link.state === "live") await view.refresh();
  if (view !== current) return;
  clearTimeout(timer);
  if (view.everyMs) timer = setTimeout(refresh, Math.max(3000, view.everyMs / link.pace));
}

startHeader();
startBanners();
offerSetup();
fill(
  byId("nav"),
  html("span.brand", icon("brand"), "aptscope"),
  views.filter((view) => !view.unlisted).map((view) => view.tab),
);
fill(
  byId("main"),
  views.map((view) => view.element),
);
addEventListener("hashchange", show);
on("connected", refresh);
show();
connect();
