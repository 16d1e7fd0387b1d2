// Inputs. Lists, switches and numbers are built here, as a phone draws its own in white.

import { fill, html, write } from "./dom.js";
import { Problem } from "./http.js";
import { icon } from "./icons.js";
import { item } from "./parts.js";
import { sheet } from "./sheet.js";

const SEARCH_ABOVE = 12;

/** A labelled box. `size` is short or long; the other options are the input's attributes. */
export function field(label, { value, size, ...attributes } = {}) {
  const input = html("input", {
    type: "text",
    autocomplete: "off",
    autocapitalize: "off",
    autocorrect: "off",
    spellcheck: "false",
    ...attributes,
  });
  const reason = html("small", { role: "alert" });
  const text = () => input.value.trim();
  input.addEventListener("input", () => mark(""));
  set(value);

  function set(next) {
    input.value = next ?? "";
    mark("");
  }

  function mark(why) {
    write(reason, why);
    input.setAttribute("aria-invalid", String(why !== ""));
  }

  function refuse(why) {
    mark(why);
    input.focus();
    reason.scrollIntoView({ block: "nearest" });
    throw Object.assign(new Problem(why), { shownAtField: true });
  }

  /** Null if the box is empty. Some keypads have only a comma, but 1,000 could mean two things. */
  function number() {
    if (text() === "") return null;
    const plain = text().replace("−", "-").replace(",", ".");
    if (/^[1-9]\d{0,2},\d{3}$/.test(text()))
      refuse("Use a point for decimals, and nothing between thousands.");
    if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i.test(plain)) refuse("This must be a number.");
    return Number(plain);
  }

  return {
    element: html(size ? `label.field.${size}` : "label.field", html("span", label), input, reason),
    input,
    text,
    number,
    set,
    refuse,
  };
}

/** A row of buttons, of which one is down. `options` are pairs of value and label. */
export function choice(label, options, value, onchange = () => {}) {
  const buttons = options.map(([option, text]) =>
    html("button", { type: "button", onclick: () => onchange(set(option)) }, text),
  );
  function set(next) {
    buttons.forEach((button, i) =>
      button.setAttribute("aria-pressed", String(options[i][0] === next)),
    );
    return (value = next);
  }
  set(value);
  return {
    element: html("div.choice", { role: "group", "aria-label": label }, buttons),
    value: () => value,
    set,
  };
}

/** One of a long list, chosen on a sheet. `offer` takes objects with `value`, `name` and perhaps `detail`. */
export function picker(label, onchange = () => {}) {
  const shown = html("span");
  const button = html("button.picker", { type: "button", onclick: choose }, shown, icon("down"));
  let options = [];
  let chosen;

  function offer(next, wanted = chosen?.value) {
    options = next;
    chosen = options.find((option) => option.value === wanted) ?? options[0];
    write(shown, chosen?.name ?? "None");
  }

  async function choose() {
    const picked = await sheet(label, (close) => ({
      content: searchable(options, (option) =>
        item(option.name, option.detail, {
          onclick: () => close(option),
          pressed: option === chosen,
        }),
      ),
    }));
    if (!picked) return;
    offer(options, picked.value);
    onchange(picked.value);
  }

  return {
    element: html("label.field", html("span", label), button),
    offer,
    choose: (value) => offer(options, value),
    value: () => chosen?.value,
  };
}

/** The rows of named things, under a search box if they are many. */
export function searchable(things, row) {
  const key = (text) => text.toLowerCase().replace(/\s/g, "");
  const list = html("div.list.scroll");
  const search = field("Find", { oninput: show });
  function show() {
    const found = things.filter((thing) => key(thing.name).includes(key(search.text())));
    fill(list, found.length ? found.map(row) : html("p.empty", "There are none."));
  }
  show();
  return [things.length > SEARCH_ABOVE && search.element, list];
}
