const form = document.querySelector("form");
const failures = [...document.querySelectorAll("details")];

/** @param {HTMLFormElement} filters */
function show(filters) {
  const wanted = [...new FormData(filters)].filter(([, value]) => value !== "");
  for (const failure of failures) {
    failure.hidden = !wanted.every(([name, value]) =>
      name === "text"
        ? failure.textContent?.toLowerCase().includes(String(value).toLowerCase())
        : failure.dataset[name] === value,
    );
  }
  const shown = failures.filter((failure) => !failure.hidden);
  document.getElementById("count")?.replaceChildren(`${shown.length} of ${failures.length}`);
}

if (form) {
  form.addEventListener("input", () => show(form));
  form.addEventListener("submit", (event) => event.preventDefault());
  // The fields are cleared only after the event.
  form.addEventListener("reset", () => setTimeout(() => show(form)));
  for (const cell of document.querySelector("table")?.querySelectorAll("button") ?? []) {
    cell.addEventListener("click", () => {
      for (const select of form.querySelectorAll("select")) {
        select.value = cell.dataset[select.name] ?? "";
      }
      show(form);
      form.scrollIntoView();
    });
  }
  show(form);
}
