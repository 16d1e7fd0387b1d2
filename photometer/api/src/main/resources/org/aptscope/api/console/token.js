// The token that a server on a network wants before it changes anything.

import { field } from "./fields.js";
import { html } from "./dom.js";
import { Problem, request } from "./http.js";
import { announce, on } from "./link.js";
import { save, saved } from "./saved.js";
import { form } from "./sheet.js";

/** `you` is this browser as a lock would name it. */
export const access = { you: null, may_change: true };

let asking = null;

// Asking at once lets the page say that it can only watch, before a key is pressed in vain.
on("connected", () =>
  check(saved("token")).catch(
    (problem) => problem.code === "wrong_token" && check("").catch(() => {}),
  ),
);

/** Calls `send(token)`, after asking for a token if the server refuses the saved one. */
export async function withToken(send) {
  if (access.may_change) {
    try {
      return await send(saved("token"));
    } catch (problem) {
      if (!["token_needed", "wrong_token"].includes(problem.code)) throw problem;
      await check("");
    }
  }
  if (!access.may_change && !(await askForToken()))
    throw new Problem("Nothing was changed, as that needs the token.");
  return send(saved("token"));
}

/** Resolves to true once a good token is saved. */
export function askForToken() {
  const token = field("Token", { autofocus: true });
  asking ??= form({
    title: "Enter the token",
    content: [
      html(
        "p",
        "Changes need the access token, from the file api-token in the observatory’s home folder. This browser will remember it.",
      ),
      token.element,
    ],
    action: "Use token",
    async submit() {
      if (!/^[!-~]+$/.test(token.text()))
        token.refuse("The token is one word of letters and digits.");
      await check(token.text());
    },
  }).finally(() => (asking = null));
  return asking;
}

async function check(token) {
  Object.assign(access, await request("GET", "/access", { token, seconds: 15 }));
  save("token", token ?? "");
  announce("access");
}
