// What the page scripts share. Users' text only ever reaches the page through textContent.

/** The site's root, wherever it is served from. */
export const root = new URL("..", import.meta.url);

export async function fetchJson(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} answered ${response.status}`);
  return response.json();
}

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const number = (value) => value.toLocaleString("en-GB");

/** Lower case, without accents or apostrophes: the form in which searches compare text. */
export const plain = (text) => text.normalize("NFKD").replace(/[\p{M}'’]/gu, "").toLowerCase();

/** Let the keyboard reach whatever scrolls sideways. */
export function focusableIfScrolling(box) {
  if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
}

/** Resolves once any of these is on the screen or close to it, or the page is being printed. */
export function whenNear(...targets) {
  return new Promise((now) => {
    if (root.protocol === "file:") return now(); // A page that is one file holds all it needs.
    const seen = (entries) => entries.some((entry) => entry.isIntersecting) && now();
    const observer = new IntersectionObserver(seen, { rootMargin: "100px" });
    for (const target of targets) observer.observe(target);
    addEventListener("beforeprint", () => now());
  });
}
