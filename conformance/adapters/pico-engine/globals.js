// Evaluates one file's top-level names on the compiler and the library, with no pico around them.

import { compileFunction } from "node:vm";
// The compiler's entry point takes only text. These are its two halves, which take a tree.
import escodegen from "escodegen";
import compile from "krl-compiler/src/compile.js";
import parse from "krl-parser";
import { krl, stdlib } from "krl-stdlib";
import { ending, Stop } from "./ending.js";
import { PURE_DOMAINS } from "./engine.js";

/** @returns {never} */
function needsEngine() {
  throw new Stop("unsupported", "this needs a running engine");
}

const DOMAINS = new Map([["stdlib", stdlib], ...PURE_DOMAINS]);

const CONTEXT = {
  krl,
  log: { debug() {}, klog() {}, warn() {} },
  rsCtx: { getEnt: needsEngine },
  addDirective: needsEngine,
  useModule() {},
  module: (/** @type {string} */ name) => DOMAINS.get(name) ?? needsEngine(),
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
 * @returns {Promise<object>}
 */
export async function runGlobals(source) {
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
    return ending(error, status);
  }
}
