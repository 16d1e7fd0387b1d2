// Hides the controls of absent devices, and those that this mount has no use for.

import { read } from "./api.js";
import { on } from "./link.js";

const controls = [];
let connected = null;

/** The fastest jog in arcseconds a second, once it is known. */
export let topRate = Infinity;

/** Returns the element. `feature` is one of those of /mount/drive. */
export function needing(feature, element) {
  controls.push({ feature, element });
  return element;
}

/** Returns the element. `device` is a key of the status: mount, photometer, tube, filter or roof. */
export function withDevice(device, element) {
  on("status", (status) => element.classList.toggle("unsupported", status[device] == null));
  return element;
}

on("connected", () => (connected = null));

// A mount across the network tells what it can do only once it has been reached.
on("status", async ({ mount }) => {
  if (!mount || mount.connected === connected) return;
  connected = mount.connected;
  if (!connected) return;
  // If this fails the controls stay, and the server refuses what cannot be done.
  const drive = await read("/mount/drive").catch(() => null);
  topRate = drive?.top_rate_arcsec_per_s ?? topRate;
  for (const { feature, element } of controls)
    element.classList.toggle("unsupported", drive != null && !drive.features.includes(feature));
});
