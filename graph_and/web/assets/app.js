// What the app's pages share: asking the server, and the search box.
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

// The server's answer as JSON. It asks again while the library is being updated.
async function ask(address, options = {}) {
  for (;;) {
    const response = await fetch(address, { ...options, headers: { Accept: "application/json" } }).catch(() => {
      throw new Error("The server does not answer.");
    });
    if (response.headers.has("Retry-After")) {
      await pause(1000 * response.headers.get("Retry-After"));
      continue;
    }
    const answer = await response.json().catch(() => ({ error: "Reload the page, and try again." }));
    if (answer.error) throw new Error(answer.error);
    return answer;
  }
}

// Puts a part of a page, as the server's templates made it, into `box`. The latest call wins.
async function fill(box, address) {
  box.dataset.asked = address;
  const answer = await ask(address).catch((error) => error);
  if (box.dataset.asked !== String(address)) return;
  if (answer instanceof Error) box.textContent = answer.message;
  else box.innerHTML = answer.html;
}

function withQuery(address, text) {
  const url = new URL(address, location);
  url.searchParams.set("q", text.trim());
  return url;
}

// One request at a time, and then one for whatever was typed meanwhile.
function whileTyping(field, look) {
  let isBusy = false;
  field.addEventListener("input", async () => {
    if (isBusy) return;
    isBusy = true;
    for (let text; text !== field.value; ) await look((text = field.value));
    isBusy = false;
  });
}

function searchAsYouType(form) {
  const [field, list] = [form.elements.q, form.querySelector('[role="listbox"]')];
  const chosen = () => list.querySelector('[aria-selected="true"]');
  function choose(option) {
    for (const each of list.children) each.ariaSelected = each === option;
    field.setAttribute("aria-activedescendant", option?.id ?? "");
    option?.scrollIntoView({ block: "nearest" });
  }
  function setOpen(isOpen) {
    list.hidden = !isOpen;
    field.ariaExpanded = isOpen;
    choose(null);
  }
  whileTyping(field, async (text) => {
    if (text.trim()) await fill(list, withQuery(list.dataset.source, text));
    setOpen(text.trim() !== "" && document.activeElement === field);
  });
  field.addEventListener("input", () => choose(null));
  field.addEventListener("blur", () => setOpen(false));
  list.addEventListener("mousedown", (event) => event.preventDefault()); // It would blur the field.
  field.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const stops = [null, ...list.querySelectorAll("a")];
    if (list.hidden || event.isComposing) return;
    if (step) choose(stops.at((stops.indexOf(chosen()) + step) % stops.length));
    else if (event.key === "Enter" && chosen()) chosen().click();
    else if (event.key === "Escape") setOpen(false);
    else return;
    event.preventDefault();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || isTyping(event)) return;
    event.preventDefault();
    field.select();
  });
}

function isTyping({ target, ctrlKey, metaKey, altKey }) {
  return ctrlKey || metaKey || altKey || target.matches("input:not([type=checkbox]), select, textarea");
}

searchAsYouType(document.querySelector(".search"));
for (const box of document.querySelectorAll("[data-fill]")) fill(box, box.dataset.fill);
