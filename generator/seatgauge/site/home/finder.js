// The home page's search box.

import { recalled, remember } from "./address.js";
import { element, fetchJson, root } from "./common.js";
import { prepare, search } from "./finder-search.js";

const SHOWN = 8;
const MORE = 24;
const PAUSE = 100; // ms, so that quick typing is searched once

/** Each file is fetched once, unless that fails. */
const files = new Map();
function load(name, read = (data) => data) {
  const forget = () => void files.delete(name);
  if (!files.has(name)) files.set(name, fetchJson(new URL(`assets/${name}.json`, root)).then(read, forget));
  return files.get(name);
}

function item({ address, title, note, guess }) {
  const link = address ? element("a", { href: new URL(address, root) }, title) : element("span", { tabIndex: -1 }, title);
  if (guess) link.append(" ", element("mark", {}, "a guess"));
  if (note) link.append(element("small", {}, note));
  return element("li", {}, link);
}

export function start(form) {
  const [input, status, list, more] = ["input", "p", "ul", "button"].map((tag) => form.querySelector(tag));
  const loadIndex = () => load("finder", prepare);
  let waiting;
  let found = [];

  function extend(count) {
    const from = list.children.length;
    list.append(...found.slice(from, from + count).map(item));
    more.hidden = list.children.length >= found.length;
  }

  async function update() {
    clearTimeout(waiting);
    const text = input.value.trim();
    remember(input.name, text);
    const index = await loadIndex();
    if (!index) return void (status.textContent = "The list of elections could not be loaded.");
    const result = text && (await search(index, text, (district) => load(`postcodes/${district}`)));
    if (text !== input.value.trim()) return; // A later search has the last word.
    found = result ? result.found : [];
    status.textContent = result && result.status;
    list.replaceChildren();
    extend(SHOWN);
    return result;
  }

  input.addEventListener("focus", loadIndex);
  input.addEventListener("input", () => {
    clearTimeout(waiting);
    waiting = setTimeout(update, PAUSE);
  });
  more.addEventListener("click", () => {
    const from = list.children.length;
    extend(MORE);
    list.children[from].firstChild.focus();
  });
  form.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    const stops = [input, ...list.querySelectorAll("li > *")];
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  });
  // Enter opens only what the reader must have meant. Otherwise it goes to the list.
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const result = await update();
    const first = result && list.querySelector("li > *");
    if (result?.certain) first.click();
    else if (first) first.focus();
  });
  // An Enter that came before this script has put the query in the address too.
  input.value ||= recalled(input.name)[0] ?? "";
  if (input.value) update();
}
