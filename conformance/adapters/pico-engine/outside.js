// Stand-ins for all that reaches outside the pico. They record actions, and give set answers.

import { krl } from "krl-stdlib";
import { Stop } from "./ending.js";

const HTTP =
  "url qs headers body auth json form parseJSON autoraise autosend dontFollowRedirect".split(" ");

/**
 * The parameters of each action, which the engine keeps to itself.
 * @type {Record<string, string[]>}
 */
const PARAMETERS = {
  "ctx:delChannel": ["eci"],
  "ctx:delPico": ["eci"],
  "ctx:event": ["eci", "domain", "name", "attrs", "host"],
  "ctx:eventQuery": ["eci", "domain", "name", "attrs", "rid", "queryName", "args"],
  "ctx:flush": ["url"],
  "ctx:install": ["url", "config"],
  "ctx:newChannel": ["tags", "eventPolicy", "queryPolicy"],
  "ctx:newPico": ["rulesets"],
  "ctx:putChannel": ["eci", "tags", "eventPolicy", "queryPolicy"],
  "ctx:uninstall": ["rid"],
  "ctx:upsertChannel": ["tags", "eventPolicy", "queryPolicy"],
  "event:send": ["options", "host"],
  "http:delete": HTTP,
  "http:get": HTTP,
  "http:head": HTTP,
  "http:patch": HTTP,
  "http:post": HTTP,
  "http:put": HTTP,
  "schedule:clear": [],
  "schedule:remove": ["id"],
};

/** The marks by which the engine knows a member's kind. */
const BOTH = { $krl_action: true, $krl_function: true };

/**
 * What a stand-in does when it is taken as an action.
 * @type {WeakMap<object, (ctx: unknown, args: any) => unknown>}
 */
const asAction = new WeakMap();

// Compiled code calls an action as it calls a function, but passes it through this check first.
const { assertAction } = krl;
Object.assign(krl, {
  assertAction: (/** @type {any} */ value) => asAction.get(assertAction(value)) ?? value,
});

/**
 * The arguments by the parameters' names, as the engine binds them. Without parameters, as given.
 * @param {string[] | undefined} parameters
 * @param {any} args
 */
function bind(parameters, args) {
  if (!parameters) {
    return { ...args };
  }
  const byName = (/** @type {unknown[]} */ ...values) =>
    Object.fromEntries(values.map((value, index) => [parameters[index], value]));
  return krl.Action(parameters, byName)(/** @type {any} */ (null), args);
}

export class Outside {
  /** @type {Map<string, unknown>} */
  #answers = new Map();
  /** @type {object[]} */
  #actions = [];

  /** @param {object | undefined} answers more answers, which replace those of the same name */
  learn(answers) {
    this.#answers = new Map([...this.#answers, ...Object.entries(answers ?? {})]);
  }

  /** The actions taken since this was last called. */
  drain() {
    return this.#actions.splice(0);
  }

  /**
   * Replaces the members of an engine's domains that reach outside.
   * @param {Record<string, any>} domains
   */
  cutOff(domains) {
    const { rid } = domains.ctx;
    for (const domain of ["ctx", "http", "schedule"]) {
      const members = Object.entries(domains[domain]);
      domains[domain] = Object.fromEntries(
        members.map(([name, real]) => [name, this.#standIn(`${domain}:${name}`, real)]),
      );
    }
    domains.ctx.rid = rid;
    domains.schedule.at = this.#statement("schedule:at");
    domains.schedule.repeat = this.#statement("schedule:repeat");
    domains.event = { ...domains.event, send: this.#standIn("event:send", domains.event.send) };
    domains.dido = this.#module("dido");
    domains.ursa = this.#module("ursa");
  }

  /**
   * Makes a pico use a stand-in for each module that is not one of these.
   * @param {any} corePico
   * @param {string[]} rids
   */
  supplyModules(corePico, rids) {
    const use = corePico.use.bind(corePico);
    /** @type {(krlCtx: any, rid: string, alias: string | null, configure: unknown) => unknown} */
    corePico.use = (krlCtx, rid, alias, configure) => {
      if (rids.includes(rid)) {
        return use(krlCtx, rid, alias, configure);
      }
      const user = krlCtx.rsCtx.ruleset.rid;
      corePico.dependencies[user] ??= { krlCtx, uses: {} };
      const { uses } = corePico.dependencies[user];
      uses[rid] = { ...uses[rid], [alias ?? rid]: { module: this.#module(alias ?? rid) } };
    };
  }

  /**
   * A module that has every member, each both a function and an action.
   * @param {string} alias
   */
  #module(alias) {
    return new Proxy({}, { get: (_, name) => this.#standIn(`${alias}:${String(name)}`, BOTH) });
  }

  /**
   * @param {string} name
   * @param {object} marks
   */
  #standIn(name, marks) {
    const standIn = Object.assign(() => this.#answer(name), marks);
    const parameters = marks === BOTH ? undefined : PARAMETERS[name];
    asAction.set(standIn, (_ctx, args) => this.#act(name, bind(parameters, args)));
    return standIn;
  }

  /**
   * What the `schedule` statement calls. A read of the member passes no arguments.
   * @param {string} name
   */
  #statement(name) {
    return (/** @type {unknown} */ _ctx, /** @type {any} */ args) => {
      if (!args) {
        return this.#answer(name);
      }
      const { domain, domainAndType: event, time, timespec, attrs } = args;
      return this.#act(name, { domain, name: args.name, event, time, timespec, attrs });
    };
  }

  /** @param {string} name */
  #answer(name) {
    if (!this.#answers.has(name)) {
      throw new Stop("unsupported", `${name} has no answer`);
    }
    return structuredClone(this.#answers.get(name));
  }

  /**
   * @param {string} name
   * @param {object} args
   */
  #act(name, args) {
    this.#actions.push({ name, args: JSON.parse(JSON.stringify(args)) });
    return structuredClone(this.#answers.get(name) ?? null);
  }
}
