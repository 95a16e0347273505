// Runs Lockstep's cases on the compiler and the library of pico-engine, with no engine around them.

import { createInterface } from "node:readline";
import { compileFunction } from "node:vm";
// The compiler's entry point takes only text. These are its two halves, which take a tree.
import escodegen from "escodegen";
import compile from "krl-compiler/src/compile.js";
import parse from "krl-parser";
import { krl, stdlib } from "krl-stdlib";

/** @typedef {{status: string, bindings?: object, error?: {message: string}}} Answer */

const GREETING = { protocol: 1, name: "pico-engine", version: "1.3.0", languages: ["krl"] };

class NeedsEngine extends Error {}

function needsEngine() {
  throw new NeedsEngine("this needs a running engine");
}

const CONTEXT = {
  krl,
  log: { debug() {}, klog() {} },
  rsCtx: { getEnt: needsEngine },
  addDirective: needsEngine,
  useModule() {},
  module: (/** @type {string} */ name) => (name === "stdlib" ? stdlib : needsEngine()),
  configure: (/** @type {string} */ _name, /** @type {unknown} */ fallback) => fallback,
};

/**
 * The tree of a ruleset that provides each top-level name. Bare declarations become its `global`.
 * @param {string} source
 */
function asRuleset(source) {
  /** @type {any} */
  const tree = parse(source);
  const ruleset = Array.isArray(tree) ? { ...parse("ruleset main {}"), global: tree } : tree;
  const { loc } = ruleset;
  ruleset.meta ??= { loc, type: "RulesetMeta", properties: [] };
  /** @type {any[][]} */
  const [properties, statements] = [ruleset.meta.properties, ruleset.global];
  const configured = properties.flatMap((it) => it.value?.declarations ?? []);
  const declared = [...configured, ...statements].filter((it) => it.type === "Declaration");
  ruleset.global = statements.map((right, index) => {
    const left = { loc, type: "Identifier", value: `$statement${index}_` };
    return right.type === "Declaration"
      ? right
      : { loc, type: "Declaration", op: "=", left, right };
  });
  const key = { loc, type: "Keyword", value: "provides" };
  const ids = declared.map((it) => it.left);
  properties.push({ loc, type: "RulesetMetaProperty", key, value: { ids } });
  return { ruleset, names: ids.map((it) => it.value) };
}

/**
 * @param {any} value
 * @returns {object}
 */
function tagged(value) {
  switch (typeof value) {
    case "boolean":
      return { boolean: value };
    case "number":
      return { real: String(value).replace("Infinity", "inf").toLowerCase() };
    case "function":
      return { closure: null };
  }
  if (typeof value === "string" || krl.isRegExp(value)) {
    return { string: krl.toString(value).toWellFormed() };
  }
  if (Array.isArray(value)) {
    return { list: Array.from(value, tagged) };
  }
  if (!krl.isMap(value)) {
    return { none: null };
  }
  return { dictionary: Object.entries(value).map(([key, it]) => [key.toWellFormed(), tagged(it)]) };
}

/**
 * @param {string} source
 * @returns {Promise<Answer>}
 */
async function run(source) {
  let status = "syntax-error";
  try {
    const { ruleset, names } = asRuleset(source);
    const { estree } = compile(ruleset, { toLoc() {} });
    /** @type {any} */
    const module = {};
    compileFunction(escodegen.generate({ type: "Program", body: estree }), ["module"])(module);
    status = "runtime-error";
    const { provides } = await module.exports.init(CONTEXT.rsCtx, () => CONTEXT);
    const bindings = Object.fromEntries(names.map((name) => [name, tagged(provides[name])]));
    return { status: "ok", bindings };
  } catch (error) {
    const message = String(error).toWellFormed();
    if (error instanceof NeedsEngine) {
      status = "unsupported";
    } else if (error instanceof RangeError && message.includes("call stack")) {
      status = "limit";
    }
    return { status, error: { message } };
  }
}

/**
 * @param {string} line
 * @returns {Promise<object>}
 */
async function answer(line) {
  try {
    const { cmd, id, files } = JSON.parse(line);
    return cmd === "hello"
      ? GREETING
      : { id, output: "", ...(await run(files["main.krl"].toString())) };
  } catch (error) {
    return { status: "unsupported", error: { message: `not a request: ${error}` } };
  }
}

for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
  process.stdout.write(`${JSON.stringify(await answer(line))}\n`);
}
