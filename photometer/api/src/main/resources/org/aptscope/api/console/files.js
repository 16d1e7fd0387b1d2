// Files to and from the observer's device.

import { read } from "./api.js";
import { html } from "./dom.js";
import { Problem } from "./http.js";
import { perform } from "./parts.js";

const LARGEST_UPLOAD = 1024 * 1024;

/** Fetched first, because a plain link would show a refusal as a white page. */
export async function download(route) {
  const take = async (reply) => [
    await reply.blob(),
    /filename="(.+)"/.exec(reply.headers.get("Content-Disposition"))[1],
  ];
  const [content, name] = await read(route, { take, seconds: 300 });
  const address = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
  return { message: `Downloaded ${name}.` };
}

/** A button that asks for a file and passes it to `send`, and the hidden input that it needs. */
export function upload(label, send) {
  const input = html("input", { type: "file", hidden: true, "aria-label": label });
  input.addEventListener("change", async () => {
    const [file] = input.files;
    if (!file) return;
    await perform(() => {
      if (file.size > LARGEST_UPLOAD)
        throw new Problem(`The file ${file.name} is over 1 MiB; is it the right one?`);
      return send(file);
    });
    // So that the same file can be chosen again.
    input.value = "";
  });
  return [html("button", { type: "button", onclick: () => input.click() }, label), input];
}
