// What this browser remembers. Where storage is forbidden, it lasts as long as the page.

const PREFIX = "aptscope.";
const fallback = new Map();

export function saved(name) {
  try {
    return fallback.get(name) ?? localStorage.getItem(PREFIX + name);
  } catch {
    return null;
  }
}

export function save(name, text) {
  try {
    localStorage.setItem(PREFIX + name, text);
  } catch {
    fallback.set(name, text);
  }
}
