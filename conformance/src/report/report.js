const form = document.querySelector("form");
const failures = [...document.querySelectorAll("details")].filter((it) => it.matches(".failure"));

/** @param {HTMLFormElement} filters */
function show(filters) {
  const wanted = [...new FormData(filters)].filter(([, value]) => value !== "");
  for (const failure of failures) {
    failure.hidden = !wanted.every(([name, value]) =>
      name === "text"
        ? failure.textContent?.toLowerCase().includes(String(value).toLowerCase())
        : failure.dataset[name]?.split("\n").includes(String(value)),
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
  for (const button of [...document.querySelectorAll("button")].filter((it) => !it.form)) {
    button.addEventListener("click", () => {
      for (const select of form.querySelectorAll("select")) {
        select.value = button.dataset[select.name] ?? "";
      }
      show(form);
      form.scrollIntoView();
    });
  }
  show(form);
}
