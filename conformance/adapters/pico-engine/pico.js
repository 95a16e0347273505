// One pico of the real engine: its rulesets, its events and queries, and its entity variables.

import { Stop } from "./ending.js";

/** How many events one step may raise. */
const MOST_RAISED = 20_000;

/**
 * The text before the first separator, and the rest.
 * @param {string} text
 * @param {string} separator
 */
function halves(text, separator) {
  const [first, ...rest] = text.split(separator);
  return [first, rest.join(separator)];
}

/** @param {unknown} value */
function plain(value) {
  return JSON.parse(JSON.stringify(value) ?? "null");
}

export class Pico {
  #core;
  #eci;
  #pico;
  #raised = 0;

  /** @param {{core: any, eci: string}} engine */
  constructor({ core, eci }) {
    this.#eci = eci;
    this.#core = core;
    this.#pico = core.picoFramework.rootPico;
    const raise = this.#pico.raiseEvent.bind(this.#pico);
    this.#pico.raiseEvent = (/** @type {unknown[]} */ ...args) => {
      if (++this.#raised > MOST_RAISED) {
        throw new Stop("limit", `more than ${MOST_RAISED} events were raised`);
      }
      return raise(...args);
    };
    // The queue starts its work from a timer, which costs each step a millisecond.
    const { queue } = this.#pico;
    queue.push = (/** @type {object} */ transaction) => {
      queue.txnLog.push(Object.freeze(transaction));
      queueMicrotask(() => queue.doWork());
    };
  }

  /** The engine's record of which modules the pico's rulesets use. */
  get modules() {
    return this.#core.addPico(this.#pico.id);
  }

  /**
   * @param {string} url
   * @returns {Promise<{rid: string, url: string, ruleset: object}>}
   */
  compile(url) {
    // `flush` is this behind a cache with timers.
    return this.#core.rsRegistry.flushBase(url);
  }

  /** @param {{url: string, ruleset: object}} compiled */
  install({ url, ruleset }) {
    return this.#pico.install(ruleset, { url, config: {} });
  }

  /**
   * @param {string} event `domain:name`
   * @param {object} attrs
   */
  async signal(event, attrs) {
    this.#raised = 0;
    const [domain, name] = halves(event, ":");
    /** @type {{directives: any[]}} */
    const { directives } = await this.#core.eventWait({
      eci: this.#eci,
      domain,
      name,
      data: { attrs },
    });
    return directives.map(({ name, options, meta }) => ({
      name: plain(name),
      options: plain(options),
      rid: meta.rid,
      rule: meta.rule_name,
    }));
  }

  /**
   * @param {string} query `rid/name`
   * @param {object} args
   */
  async query(query, args) {
    const [rid, name] = halves(query, "/");
    return plain(await this.#core.query({ eci: this.#eci, rid, name, args }));
  }

  /** The entity variables by rid and name, as the database holds them. */
  async entities() {
    const prefix = ["entvar", this.#pico.id];
    const range = { gte: prefix, lte: [...prefix, undefined] };
    const entities = Object.create(null);
    for await (const { key, value } of this.#core.picoFramework.db.createReadStream(range)) {
      const [, , rid, name] = key;
      entities[rid] = { ...entities[rid], [name]: value };
    }
    return entities;
  }
}
