// The home page's search box.

import { element, fetchJson, number, root } from "./common.js";
import { prepare, search } from "./finder-search.js";
import { LOOSE } from "./finder-words.js";

const SHOWN = 8;
const MORE = 24;
const PAUSE = 100; // ms, so that quick typing is searched once

function report({ district, found, around }, index) {
  if (around && found.length) {
    return `The wards around the postcode district ${district}, newest first. We go by the district alone, so this cannot tell you which ward an address is in.`;
  }
  if (!found.length) {
    if (!district || !Object.keys(index.postcodes).length) return "Nothing found. Try part of a name.";
    return `We have no wards for the postcode district ${district}. Postcodes work only for Scotland: try a town or a council.`;
  }
  const guess = found[0].fit >= LOOSE ? " with a similar spelling" : "";
  return `${number(found.length)} found${guess}.${found.length > SHOWN ? " Add a year or a name to narrow it." : ""}`;
}

function item({ address, title, note }) {
  const link = element("a", { href: new URL(address, root) }, title);
  if (note) link.append(element("small", {}, note));
  return element("li", {}, link);
}

export function start(form) {
  const [input, status, list, more] = ["input", "p", "ul", "button"].map((tag) => form.querySelector(tag));
  let loading;
  let waiting;
  let found = [];

  function load() {
    loading ??= fetchJson(new URL("assets/finder.json", root)).then(prepare, () => (loading = null));
    return loading;
  }

  function extend(count) {
    const from = list.children.length;
    list.append(...found.slice(from, from + count).map(item));
    more.hidden = list.children.length >= found.length;
  }

  async function update() {
    clearTimeout(waiting);
    const index = await load();
    if (!index) return void (status.textContent = "The list of elections could not be loaded.");
    const result = input.value.trim() && search(index, input.value);
    found = result ? result.found : [];
    status.textContent = result && report(result, index);
    list.replaceChildren();
    extend(SHOWN);
    return result;
  }

  input.addEventListener("focus", load);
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
    const stops = [input, ...list.querySelectorAll("a")];
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  });
  // The first of the wards around a place need not be the reader's, so Enter does not choose it.
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const result = await update();
    const first = list.querySelector("a");
    if (result?.around || found[0]?.town) first?.focus();
    else first?.click();
  });
  if (input.value) update();
}
