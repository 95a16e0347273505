// Holds the protocol's schema to what Lockstep says. `LOCKSTEP` names the program.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Ajv2020 } from "ajv/dist/2020.js";

const schema = readFileSync(new URL("../../../docs/protocol.schema.json", import.meta.url), "utf8");
const isValid = new Ajv2020({ strictTypes: false }).compile(JSON.parse(schema));

/**
 * @param {string} command
 * @param {object[]} lines
 */
function lockstep(command, lines) {
  const input = lines.map((line) => `${JSON.stringify(line)}\n`).join("");
  const options = { input, maxBuffer: 1 << 28 };
  const output = execFileSync(process.env.LOCKSTEP ?? "lockstep", [command], options).toString();
  return output.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));
}

test("every request of the corpus fits the schema, and so does its answer", () => {
  const runs = lockstep("export", []).map((line) => ({ cmd: "run", ...line }));
  const requests = [{ cmd: "hello", protocol: 1 }, ...runs];
  const answers = lockstep("serve", requests);
  assert.equal(answers.length, requests.length);
  for (const line of [...requests, ...answers]) {
    assert.ok(isValid(line), JSON.stringify(line));
  }
});

test("a number that is not a string does not", () => {
  assert.ok(!isValid({ status: "ok", bindings: { r: { integer: 3 } } }));
});
