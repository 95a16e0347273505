// Drives the HTML report and the stepper in Chromium. `LOCKSTEP` and `CHROMIUM` name the programs.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const MARKUP = "</script><img src=x onerror=document.title=1>";

const lockstep = process.env.LOCKSTEP ?? "lockstep";
const folder = mkdtempSync(join(tmpdir(), "lockstep-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(() => browser.close().then(() => rmSync(folder, { recursive: true })));

/**
 * Writes a file, runs Lockstep beside it, and opens the page that it wrote.
 * @param {[name: string, text: string]} file
 * @param {string[]} command
 * @param {string} written
 */
async function open([name, text], command, written) {
  writeFileSync(join(folder, name), text);
  spawnSync(lockstep, command, { cwd: folder });
  const page = await browser.newPage();
  page.on("pageerror", (error) => assert.fail(error));
  await page.goto(pathToFileURL(join(folder, written)).href);
  return page;
}

test("the report filters its failures, and shows each", async () => {
  const cases = `lockstep-cases 1 sassy
=== remainder
$rest: 7 % 4; //=> 3
=== markup
$text: "${MARKUP}#{1}"; //=> "${MARKUP}1"
=== fine
$sum: 1 + 1; //=> 2
`;
  const adapters = ["shipped", "reference"].flatMap((profile) => [
    "--adapter",
    `'${lockstep}' serve --profile ${profile}`,
  ]);
  const page = await open(
    ["own.cases", cases],
    ["test", "--cases", "own.cases", ...adapters, "--html", "."],
    "index.html",
  );
  const shown = () => page.locator(".failure:visible summary").allInnerTexts();
  assert.deepEqual(
    (await page.locator("td").allInnerTexts()).map((it) => it.trim()),
    ["1 of 3", "3 of 3"],
  );

  await page.getByRole("button", { name: "1 of 3" }).click();
  assert.equal(await page.locator("[name=chapter]").inputValue(), "sassy/own");
  assert.equal((await shown()).length, 2);
  await page.locator("[name=column]").selectOption("1");
  assert.deepEqual(await shown(), []);
  await page.getByRole("button", { name: "Clear" }).click();
  await page.getByRole("searchbox").fill("deviation/integer-text");
  assert.match((await shown()).join(), /^wrong sassy\/own\/markup [^,]*$/);

  await page.locator(".failure:visible summary").click();
  assert.ok((await page.locator(".failure[open] pre").first().innerText()).includes(MARKUP));
  assert.equal(await page.locator("img").count(), 0);
  await page.setViewportSize({ width: 360, height: 700 });
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});

test("the report leads with the score and the causes", async () => {
  const cases = `lockstep-cases 1 sassy
=== both
$rest: 7 % 4; //=> 3
$text: "a#{1}"; //=> "a1"
=== one
$rest: [9 % 5]; //=> [4]
=== fine
$sum: 1 + 1; //=> 2
`;
  const adapter = `'${lockstep}' serve --profile shipped`;
  const page = await open(
    ["two.cases", cases],
    ["test", "--cases", "two.cases", "--adapter", adapter, "--html", "causes"],
    "causes/index.html",
  );
  assert.match(await page.locator(".score").innerText(), /^1 of 3 cases pass\. 2 causes\./);
  const [first, second] = await page.locator(".cause").all();
  assert.ok(first && second);
  assert.match(await first.innerText(), /^1\. wrong sassy\/deviation\/remainder 2 cases/);
  assert.match(await first.locator("pre").first().innerText(), /^[^\n]*%[^\n]*\n?$/);
  assert.deepEqual(await first.locator("mark").allInnerTexts(), ["(the end)", "."]);
  assert.match(await first.locator(".passage").innerText(), /%/);

  const shown = () => page.locator(".failure:visible").count();
  await second.getByRole("button").click();
  assert.equal(await shown(), 1);
  await first.getByRole("button").click();
  assert.equal(await shown(), 2);
});

test("the stepper goes forwards and backwards by keyboard", async () => {
  const program = `@use "builtin:debug";\n$a: debug-log("é${MARKUP}");\n$b: -(1 + 2);\n`;
  const page = await open(["a.patch", program], ["trace", "a.patch", "--html", "a.html"], "a.html");
  const text = (/** @type {string} */ selector) => page.locator(selector).innerText();
  assert.equal(await text("#source"), program);
  while ((await text("#rule")) !== "arithmetic/integer") {
    await page.keyboard.press("ArrowRight");
  }
  assert.equal(await text("mark"), "1 + 2");
  assert.match(await text("#meaning"), /wraps at 64 bits/);
  assert.deepEqual(await page.locator("ul").first().locator("li").allInnerTexts(), ["value 3"]);
  assert.equal(await text("#output"), `é${MARKUP}\n`);

  await page.keyboard.press("ArrowLeft");
  assert.equal(await text("#rule"), "prefix/operand");
  await page.keyboard.press("Home");
  assert.equal(await text("#output"), "");
  await page.keyboard.press("End");
  assert.equal(await text("#rule"), "pipeline/end");
  assert.equal(await page.locator("img").count(), 0);
});

test("the stepper shows the book's rule, as written and filled in", async () => {
  const command = ["trace", "--book", "a.krl", "--html", "a.html"];
  const page = await open(["a.krl", "x = 7 => 1 | 2\n"], command, "a.html");
  const text = (/** @type {string} */ selector) => page.locator(selector).innerText();
  while ((await text("#rule")) !== "condition/true") {
    await page.keyboard.press("ArrowRight");
  }
  assert.match(await text("#meaning"), /truthy\(v\)/);
  assert.match(await text("#instance"), /truthy\(7\.0\)/);
  assert.deepEqual(await page.locator("ul").first().locator("li").allInnerTexts(), [
    "constant(1.0)",
  ]);
});

test("the stepper has the start and the end of a long run", async () => {
  const program = "$sum: 0;\n@for $n from 0 to 100000 { $sum +: $n; }\n$end: 1 / 0;\n";
  const page = await open(["b.patch", program], ["trace", "b.patch", "--html", "b.html"], "b.html");
  await page.keyboard.press("End");
  await page.getByRole("button", { name: "Back" }).click();
  assert.equal(await page.locator("mark").innerText(), "1 / 0");
  assert.match(await page.locator("ul").nth(1).innerText(), /\$sum = 4999950000/);
  await page.getByRole("slider").fill("15000");
  assert.match(await page.locator("#count").innerText(), /after \d{6} left out/);
});
