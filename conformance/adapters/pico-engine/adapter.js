// Speaks Lockstep's protocol for pico-engine.

import { createInterface } from "node:readline";
import { runGlobals } from "./globals.js";
import { runScenario } from "./scenario.js";

const GREETING = {
  protocol: 1,
  name: "pico-engine",
  version: "1.3.0",
  languages: ["krl"],
  outside: true,
};

/**
 * @param {string} line
 * @returns {Promise<object>}
 */
async function answer(line) {
  try {
    const request = JSON.parse(line);
    const { cmd, id, files, install, steps } = request;
    if (cmd === "hello") {
      return GREETING;
    }
    const run = steps || install ? runScenario(request) : runGlobals(files["main.krl"].toString());
    return { id, output: "", ...(await run) };
  } catch (error) {
    return { status: "unsupported", error: { message: `not a request: ${error}` } };
  }
}

/**
 * JSON in which half of a surrogate pair, which no UTF-8 text holds, is U+FFFD.
 * @param {object} value
 */
function wellFormed(value) {
  const escapes = /\\\\|(\\ud[89a-f][0-9a-f]{2})/g;
  return JSON.stringify(value).replace(escapes, (all, half) => (half ? "\ufffd" : all));
}

for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
  process.stdout.write(`${wellFormed(await answer(line))}\n`);
}
