// Hides the controls that this mount has no use for; another maker's may lack several.

import { read } from "./api.js";
import { on } from "./link.js";

const controls = [];
let connected = null;

/** Returns the element. `feature` is one of those of /mount/drive. */
export function needing(feature, element) {
  controls.push({ feature, element });
  return element;
}

on("connected", () => (connected = null));

// A mount across the network tells what it can do only once it has been reached.
on("status", async ({ mount }) => {
  if (mount.connected === connected) return;
  connected = mount.connected;
  if (!connected) return;
  // If this fails the controls stay, and the server refuses what cannot be done.
  const drive = await read("/mount/drive").catch(() => null);
  for (const { feature, element } of controls)
    element.classList.toggle("unsupported", drive != null && !drive.features.includes(feature));
});
