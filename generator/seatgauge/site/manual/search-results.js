// What Material's search leaves undone: closing over its own page, and a way on from no result.

import { element, fetchJson, root } from "./common.js";

/** A site of one election has no finder. */
const hasFinder = async () =>
  (await fetchJson(new URL("assets/finder.json", root))).entries.filter(({ whole }) => !whole).length > 1;

// On a narrow screen Material locks the page while the search is open. Some time after it closes,
// Material unlocks the page, and puts it back where it was.
function showOnThisPage({ target }) {
  const link = target.closest("a");
  if (link?.pathname !== location.pathname || !document.body.hasAttribute("data-md-scrolllock")) return;
  const unlocked = new MutationObserver(() => {
    unlocked.disconnect();
    (document.getElementById(decodeURIComponent(link.hash.slice(1))) ?? document.body).scrollIntoView();
  });
  unlocked.observe(document.body, { attributeFilter: ["data-md-scrolllock"] });
  const toggle = document.getElementById("__search");
  if (toggle.checked) toggle.click();
}

export function start(box) {
  const [input, said, list] = ["__input", "-result__meta", "-result__list"].map((end) => box.querySelector(`.md-search${end}`));
  list.addEventListener("click", showOnThisPage);

  const link = element("a", {}, "Try the finder");
  const pointer = element("p", { className: "to-finder", hidden: true }, link, ", which knows places, postcodes and other spellings.");
  list.after(pointer);
  let finder;
  new MutationObserver(async () => {
    const none = () => said.textContent.startsWith("No matching");
    link.href = new URL(`?${new URLSearchParams({ find: input.value })}`, root);
    pointer.hidden = !(none() && (await (finder ??= hasFinder())) && none());
  }).observe(said, { childList: true });
}
