// The time that the engine sees. It is in UTC, and stands still while a scenario has set it.

process.env.TZ = "UTC";

const realNow = Date.now;

/** @type {number | undefined} */
let stoppedAt;

Date.now = () => stoppedAt ?? realNow();

// `new Date()` does not ask `Date.now`, and `time:new` takes today's date from it.
globalThis.Date = new Proxy(Date, {
  construct: (target, args) => Reflect.construct(target, args.length ? args : [Date.now()]),
});

/** @param {number | undefined} time milliseconds since 1970, or nothing for the real time */
export function setClock(time) {
  stoppedAt = time;
}
