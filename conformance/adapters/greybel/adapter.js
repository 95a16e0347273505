// Runs Lockstep's cases on greybel, an independent MiniScript in TypeScript.

import { createInterface } from "node:readline";
import greybel from "greybel-interpreter";
import intrinsics from "greybel-intrinsics";

/** @typedef {{status: string, output?: string, error?: {message: string}}} Answer */

const GREETING = { protocol: 1, name: "greybel", version: "5.6.2", languages: ["miniscript"] };

/** Keeps what a program prints. */
class Transcript extends greybel.DefaultOutputHandler {
  text = "";

  /**
   * @override
   * @param {unknown} _vm
   * @param {string} message
   * @param {{appendNewLine?: boolean}} [options]
   */
  print(_vm, message, { appendNewLine = true } = {}) {
    this.text += appendNewLine ? `${message}\n` : message;
  }
}

/** Keeps greybel's own `#include` and `#import` away from the disk. */
class NoFiles extends greybel.DefaultResourceHandler {
  /** @override */
  async has() {
    return false;
  }

  /** @override */
  async get() {
    return "";
  }
}

/**
 * @param {string} source
 * @returns {Promise<Answer>}
 */
async function run(source) {
  const outputHandler = new Transcript();
  const handler = new greybel.HandlerContainer({ outputHandler, resourceHandler: new NoFiles() });
  const interpreter = new greybel.Interpreter({ api: intrinsics.init(), handler });
  let phase = "syntax-error";
  interpreter.once("start", () => {
    phase = "runtime-error";
  });
  try {
    await interpreter.run({ customCode: source });
    return { status: "ok", output: outputHandler.text.toWellFormed() };
  } catch (error) {
    const message = String(error).toWellFormed();
    return { status: phase, output: outputHandler.text.toWellFormed(), error: { message } };
  }
}

/**
 * @param {string} line
 * @returns {Promise<object>}
 */
async function answer(line) {
  try {
    const { cmd, id, files } = JSON.parse(line);
    return cmd === "hello" ? GREETING : { id, ...(await run(files["main.ms"].toString())) };
  } catch (error) {
    return { status: "unsupported", error: { message: `not a request: ${error}` } };
  }
}

for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
  process.stdout.write(`${JSON.stringify(await answer(line))}\n`);
}
