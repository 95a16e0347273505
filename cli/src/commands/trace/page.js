/** @typedef {[file: number, start: number, end: number]} Place Bytes of a source. */
/** @typedef {[count: number, rule: string, place: Place | null, state: number[][], output: string, instance: number | null]} Step */

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {{steps: Step[], texts: string[], rules: Record<string, string>, sources: Record<string, string>}} */
const { steps, texts, rules, sources } = JSON.parse(element("run").textContent ?? "");
const position = /** @type {HTMLInputElement} */ (element("position"));

/**
 * @param {string} tag
 * @param {string} text
 */
const create = (tag, text) => Object.assign(document.createElement(tag), { textContent: text });

/** @param {Place | null} place */
function showSource(place) {
  const [file, start, end] = place ?? [steps.find((step) => step[2])?.[2]?.[0] ?? -1, 0, 0];
  const bytes = new TextEncoder().encode(sources[texts[file]] ?? "");
  const [before, marked, after] = [
    bytes.slice(0, start),
    bytes.slice(start, end),
    bytes.slice(end),
  ].map((part) => new TextDecoder().decode(part));
  const [source, mark] = [element("source"), create("mark", marked)];
  element("file").textContent = texts[file] ?? "Source";
  source.replaceChildren(before, mark, after);
  if (
    place &&
    (mark.offsetTop < source.scrollTop ||
      mark.offsetTop > source.scrollTop + source.clientHeight - 30)
  ) {
    source.scrollTop = mark.offsetTop - source.clientHeight / 3;
  }
}

/**
 * @param {string} rule
 * @param {number | null} instance
 */
function showRule(rule, instance) {
  const paragraphs = (rules[rule] ?? "").split("\n\n").filter((text) => text.trim());
  const render = (/** @type {string} */ text) => {
    if (/^\n?( {4}|\|)/.test(text)) {
      return create("pre", text.replace(/^\n|^ {4}/gm, ""));
    }
    const paragraph = create("p", "");
    paragraph.append(
      ...text.split("`").map((piece, index) => (index % 2 ? create("code", piece) : piece)),
    );
    return paragraph;
  };
  element("rule").textContent = rule;
  element("meaning").replaceChildren(...paragraphs.map(render));
  element("filled").hidden = instance === null;
  element("instance").textContent = texts[instance ?? -1] ?? "";
}

/** @param {number} wanted */
function show(wanted) {
  const index = Math.max(0, Math.min(steps.length - 1, wanted));
  const [[count, rule, place, state, , instance], previous] = [steps[index], steps[index - 1]];
  const skipped = count - 1 - (previous?.[0] ?? 0);
  position.valueAsNumber = index;
  element("count").textContent =
    `step ${count} of ${steps.at(-1)?.[0]}${skipped ? `, after ${skipped} left out` : ""}`;
  showSource(place);
  showRule(rule, instance);
  document.querySelectorAll("ul").forEach((list, part) => {
    const className = (/** @type {number} */ text) =>
      previous?.[3][part].includes(text) ? "" : "new";
    list.replaceChildren(
      ...state[part].map((text) =>
        Object.assign(create("li", texts[text]), { className: className(text) }),
      ),
    );
  });
  const output = element("output");
  output.textContent = steps.slice(0, index + 1).reduce((all, step) => all + step[4], "");
  output.scrollTop = output.scrollHeight;
}

/** @type {Record<string, (index: number) => number>} */
const moves = {
  ArrowLeft: (index) => index - 1,
  ArrowRight: (index) => index + 1,
  PageUp: (index) => index - 100,
  PageDown: (index) => index + 100,
  Home: () => 0,
  End: () => steps.length,
  n: (index) =>
    Math.max(
      index,
      steps.findIndex((step, at) => at > index && step[1] === steps[index][1]),
    ),
  p: (index) => {
    const found = steps.findLastIndex((step, at) => at < index && step[1] === steps[index][1]);
    return found < 0 ? index : found;
  },
};

if (steps.length > 0) {
  position.max = String(steps.length - 1);
  position.addEventListener("input", () => show(position.valueAsNumber));
  element("back").addEventListener("click", () => show(position.valueAsNumber - 1));
  element("forward").addEventListener("click", () => show(position.valueAsNumber + 1));
  document.addEventListener("keydown", (event) => {
    const move = moves[event.key] ?? moves[event.key.toLowerCase()];
    if (move && !event.altKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      show(move(position.valueAsNumber));
    }
  });
  show(0);
} else {
  element("count").textContent = "no step was taken";
}
