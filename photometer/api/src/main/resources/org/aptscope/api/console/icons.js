// Line icons. Emoji would bring their own colours into the night.

import { svg } from "./dom.js";

const ring = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const PATHS = {
  brand: `${ring(12, 12, 10)}M12 7l1.2 3.8L17 12l-3.8 1.2L12 17l-1.2-3.8L7 12l3.8-1.2z`,
  tonight: "M2 6h4c4 0 3.5 13 6 13s2-13 6-13h4",
  mount: `${ring(12, 12, 6.5)}M12 2v6M12 16v6M2 12h6M16 12h6`,
  pmt: "M13 2L5 14h6l-1 8 9-13h-6z",
  plan: "M3 6h9M8 12h13M5 18h10",
  results: "M5 3h10l4 4v14H5zM9 17v-3M12 17v-7M15 17v-5",
  settings: `${ring(12, 12, 6.5)}${ring(12, 12, 2.5)}M12 2v3.5M12 18.5V22M2 12h3.5M18.5 12H22M5 5l2.4 2.4M19 5l-2.4 2.4M5 19l2.4-2.4M19 19l-2.4-2.4`,
  system: `M3 7h9M18 7h3M3 17h3M12 17h9${ring(15, 7, 3)}${ring(9, 17, 3)}`,
  day: `${ring(12, 12, 4)}M12 2v2M12 20v2M2 12h2M20 12h2M5 5l1.5 1.5M19 5l-1.5 1.5M5 19l1.5-1.5M19 19l-1.5-1.5`,
  night: "M20 14.5A8.5 8.5 0 1 1 9.5 4 7 7 0 0 0 20 14.5z",
  down: "M7 10l5 5 5-5",
  back: "M14 7l-5 5 5 5",
  forward: "M10 7l5 5-5 5",
  close: "M7 7l10 10M17 7L7 17",
  download: "M12 4v11M7 11l5 5 5-5M5 20h14",
};

export const icon = (name) =>
  svg("svg.icon", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: PATHS[name] }));
