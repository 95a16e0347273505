// Loads pico-engine-core with its way to the network cut. No other file imports the engine.

import { createRequire } from "node:module";
import "./clock.js";

const require = createRequire(import.meta.url);

function refuse() {
  throw new Error("the adapter has no network");
}

// The engine makes every request through `cross-fetch`, which this keeps from being loaded.
const fetchPath = createRequire(require.resolve("pico-engine-core")).resolve("cross-fetch");
require.cache[fetchPath] = /** @type {any} */ ({ loaded: true, exports: { default: refuse } });

/** The domains that need no pico, by name. */
export const PURE_DOMAINS = new Map(
  ["math", "random", "time"].map((name) => [
    name,
    require(`pico-engine-core/dist/modules/${name}.js`).default,
  ]),
);

/** @type {any} */
const SILENT = {
  child: () => SILENT,
  debug() {},
  error() {},
  info() {},
  klog() {},
  warn() {},
};

/**
 * An engine in memory, with one pico and a channel that is open to all.
 * A ruleset's URL is the name of its file.
 * @param {Record<string, string>} files
 * @returns {Promise<{core: any, eci: string}>}
 */
export async function startEngine(files) {
  const { PicoEngineCore, RulesetRegistryLoaderMem } = require("pico-engine-core");
  const core = new PicoEngineCore({
    leveldown: require("memdown")(),
    rsRegLoader: RulesetRegistryLoaderMem(async (/** @type {string} */ url) => files[url]),
    log: SILENT,
    getPicoLogs: async () => [],
  });
  // `core.start` would start the scheduler as well.
  await core.picoFramework.start();
  const channel = await core.picoFramework.rootPico.newChannel({
    eventPolicy: { allow: [{ domain: "*", name: "*" }], deny: [] },
    queryPolicy: { allow: [{ rid: "*", name: "*" }], deny: [] },
  });
  return { core, eci: channel.id };
}
