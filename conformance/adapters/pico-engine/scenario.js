// Installs a request's rulesets on a fresh pico, and takes its steps.

import { setClock } from "./clock.js";
import { ending, stopStatus } from "./ending.js";
import { startEngine } from "./engine.js";
import { defaultOrder } from "./order.js";
import { Outside } from "./outside.js";
import { Pico } from "./pico.js";

/**
 * @typedef {{event: string, attrs?: object, time?: number, answers?: object}} EventStep
 * @typedef {{query: string, args?: object, answers?: object}} QueryStep
 * @typedef {object} Request
 * @property {Record<string, string>} files
 * @property {string[]} [install]
 * @property {(EventStep | QueryStep)[]} [steps]
 * @property {object} [answers]
 */

/**
 * @param {Pico} pico
 * @param {EventStep | QueryStep} step
 * @param {number} number its place among the steps, from 1
 */
async function take(pico, step, number) {
  try {
    if ("query" in step) {
      return { result: await pico.query(step.query, step.args ?? {}) };
    }
    setClock(step.time ?? number);
    return { directives: await pico.signal(step.event, step.attrs ?? {}) };
  } catch (error) {
    if (stopStatus(error)) {
      throw error;
    }
    return { failed: true, error: { message: String(error) } };
  }
}

/**
 * @param {Request} request
 * @returns {Promise<object>}
 */
export async function runScenario({ files, install, steps, answers }) {
  const paths = install ?? defaultOrder(files);
  const absent = paths.find((path) => typeof files[path] !== "string");
  if (absent !== undefined) {
    throw new Error(`there is no file ${absent}`);
  }
  const engine = await startEngine(files);
  const [pico, outside] = [new Pico(engine), new Outside()];
  outside.cutOff(engine.core.modules);
  outside.learn(answers);
  let status = "syntax-error";
  try {
    setClock(0);
    const rulesets = [];
    for (const path of paths) {
      rulesets.push(await pico.compile(path));
    }
    status = "runtime-error";
    if (answers) {
      const rids = rulesets.map((it) => it.rid);
      outside.supplyModules(pico.modules, rids);
    }
    for (const ruleset of rulesets) {
      await pico.install(ruleset);
    }
    const taken = [];
    for (const [index, step] of (steps ?? []).entries()) {
      outside.learn(step.answers);
      const response = await take(pico, step, index + 1);
      const actions = outside.drain();
      const entities = await pico.entities();
      taken.push({ ...response, ...(actions.length > 0 && { actions }), entities });
    }
    return { status: "ok", steps: taken };
  } catch (error) {
    return ending(error, status);
  } finally {
    setClock(undefined);
  }
}
