// The home page's search box, over the elections and councils in the site's search index.

import { element, fetchJson, number, plain, root } from "./common.js";

const SHOWN = 8;

/** The index holds escaped HTML. A template's content is inert, so this only decodes it. */
function firstText(html) {
  return element("template", { innerHTML: html }).content.firstChild?.textContent ?? "";
}

async function load() {
  const { docs } = await fetchJson(new URL("search/search_index.json", root));
  return docs
    .filter((entry) => /^(councils|elections)\/[^#]+\/$/.test(entry.location))
    .map((entry) => ({ location: entry.location, title: firstText(entry.title), text: firstText(entry.text) }))
    .map((entry) => ({ ...entry, plainTitle: plain(entry.title), plainText: plain(entry.text) }));
}

function search(entries, words) {
  const holds = (text) => words.every((word) => text.includes(word));
  const phrase = words.join(" ");
  const found = entries
    .filter((entry) => holds(`${entry.plainTitle} ${entry.plainText}`))
    .map((entry) => {
      const people = entry.text.split(", ").filter((name) => holds(plain(name)));
      const signs = [entry.plainTitle.startsWith(phrase), holds(entry.plainTitle), people.length];
      return { ...entry, people, merit: signs.filter(Boolean).length };
    });
  return found.sort((one, other) => other.merit - one.merit);
}

export function start(form) {
  const [input, status, list] = ["input", "p", "ul"].map((tag) => form.querySelector(tag));
  let entries;

  async function update() {
    const all = await (entries ??= load().catch(() => null));
    if (!all) return void (status.textContent = "The search index could not be loaded.");
    const words = plain(input.value).split(/[\s,]+/).filter(Boolean);
    const found = words.length ? search(all, words) : [];
    const items = found.slice(0, SHOWN).map(({ location, title, people }) => {
      const link = element("a", { href: new URL(location, root) }, title);
      if (people.length) link.append(element("small", {}, people.join(", ")));
      return element("li", {}, link);
    });
    list.replaceChildren(...items);
    if (!words.length) status.textContent = "";
    else if (found.length > SHOWN) status.textContent = `${number(found.length)} found. Add a year or a name to narrow it.`;
    else status.textContent = found.length ? `${found.length} found.` : "Nothing found. Try part of a name.";
  }

  input.addEventListener("input", update);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    await update();
    list.querySelector("a")?.click();
  });
  if (input.value) update();
}
