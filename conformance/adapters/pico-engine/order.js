// Which files to install when a request does not say.

import parse from "krl-parser";

/**
 * A file's rid, and the rids of the modules that it uses. One that does not parse has neither.
 * @param {string} source
 * @returns {{rid?: string, uses: string[]}}
 */
function heading(source) {
  try {
    /** @type {any} */
    const { rid, meta } = parse(source);
    /** @type {any[]} */
    const properties = meta?.properties ?? [];
    const uses = properties.filter((it) => it.key.value === "use");
    return { rid: rid.value, uses: uses.map((it) => it.value.rid.value) };
  } catch {
    return { uses: [] };
  }
}

/**
 * The entry, after those of the files that it uses as modules, depth first.
 * @param {Record<string, string>} files
 */
export function defaultOrder(files) {
  const headings = new Map(Object.entries(files).map(([path, text]) => [path, heading(text)]));
  const fileOf = (/** @type {string} */ rid) =>
    headings.has(`${rid}.krl`) ? `${rid}.krl` : [...headings].find(([, it]) => it.rid === rid)?.[0];
  const seen = new Set();
  /** @type {(path: string | undefined) => string[]} */
  const visit = (path) => {
    if (path === undefined || seen.has(path)) {
      return [];
    }
    seen.add(path);
    return [...(headings.get(path)?.uses ?? []).map(fileOf).flatMap(visit), path];
  };
  return visit("main.krl");
}
