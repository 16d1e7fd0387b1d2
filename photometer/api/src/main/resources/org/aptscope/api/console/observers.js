// The observers, whose codes go into the reports.

import { change, read } from "./api.js";
import { html } from "./dom.js";
import { field } from "./fields.js";
import { dotted } from "./format.js";
import { path } from "./http.js";
import { icon } from "./icons.js";
import { action, fetched, item } from "./parts.js";
import { ask, form } from "./sheet.js";

export function observers() {
  const list = fetched("div.list");
  const edit = async (observer) => (await editObserver(observer)) && refresh();
  const row = (observer) => {
    const codes = dotted(
      observer.aavso_code && `AAVSO ${observer.aavso_code}`,
      observer.baa_code && `BAA ${observer.baa_code}`,
    );
    return item(observer.name, codes || "no codes", {
      onclick: () => edit(observer),
      end: icon("forward"),
    });
  };
  const refresh = () =>
    list.load(
      () => read("/observers"),
      ({ observers }) =>
        observers.length
          ? observers.map(row)
          : html("p.note", "Reports for the AAVSO and the BAA need an observer’s code."),
    );
  return { content: [list.element, action("Add an observer", () => edit())], refresh };
}

function editObserver(old) {
  const name = field("Name", { value: old?.name, autocapitalize: "words" });
  const aavso = field("AAVSO code", { value: old?.aavso_code, autocapitalize: "characters" });
  const baa = field("BAA code", { value: old?.baa_code, autocapitalize: "characters" });

  function submit() {
    const body = {
      name: name.text() || name.refuse("Give a name."),
      aavso_code: aavso.text(),
      baa_code: baa.text(),
    };
    return old
      ? change("PUT", path`/observers/${old.name}`, body)
      : change("POST", "/observers", body);
  }

  const remove = async () =>
    (await ask(`Remove ${old.name}?`, "Their measurements are kept.", "Remove")) &&
    change("DELETE", path`/observers/${old.name}`);

  const content = [name.element, html("div.row.top", aavso.element, baa.element)];
  return form({
    title: old ? `Edit ${old.name}` : "New observer",
    content,
    action: "Save",
    submit,
    remove: old && remove,
  });
}
