// Night or day, and how dim the night is. A new browser starts at night, which harms nobody.

import { fill, html } from "./dom.js";
import { choice } from "./fields.js";
import { icon } from "./icons.js";
import { announce, link } from "./link.js";
import { save, saved } from "./saved.js";
import { ask } from "./sheet.js";

const root = document.documentElement;

export function themeButton() {
  const button = html("button.bare", { id: "theme", type: "button", onclick: toggle });

  async function toggle() {
    const theme = root.dataset.theme === "day" ? "night" : "day";
    const dazzles = theme === "day" && !(link.status?.sun_altitude_deg > 0);
    if (
      dazzles &&
      !(await ask(
        "Switch to the day theme?",
        "It is bright, and will spoil your night vision.",
        "Switch",
      ))
    )
      return;
    save("theme", theme);
    apply(theme);
  }

  function apply(theme) {
    const other = theme === "day" ? "night" : "day";
    root.dataset.theme = theme;
    document.querySelector("meta[name=theme-color]").content = colour("page");
    button.setAttribute("aria-label", `Switch to the ${other} theme`);
    fill(button, icon(other));
    announce("theme");
  }

  apply(saved("theme") === "day" ? "day" : "night");
  return button;
}

export function dimmer() {
  const apply = () => root.style.setProperty("--dimming", saved("dimming") ?? "0");
  const levels = [
    ["0", "Full"],
    ["0.3", "Dim"],
    ["0.55", "Dimmest"],
  ];
  apply();
  return choice("Night brightness", levels, saved("dimming") ?? "0", (level) => {
    save("dimming", level);
    apply();
  }).element;
}

/** A colour of theme.css, for a canvas. */
export const colour = (name) => getComputedStyle(root).getPropertyValue(`--${name}`).trim();
