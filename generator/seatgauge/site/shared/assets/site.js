// Starts whatever this page has, loading each script only where it is needed.

import { focusableIfScrolling } from "./common.js";

const FEATURES = {
  "figure[data-chart]:not(.explorer *)": "./charts.js",
  ".explorer": "./explorer.js",
  ".full-list": "./full-list.js",
  ".finder": "./finder.js",
  ".listing": "./listing.js",
};

for (const [selector, script] of Object.entries(FEATURES)) {
  for (const target of document.querySelectorAll(selector)) {
    import(script).then((feature) => feature.start(target));
  }
}

for (const link of document.querySelectorAll(".map a")) {
  const caption = link.closest(".map").querySelector(".map-name");
  for (const event of ["pointerenter", "focus"]) {
    link.addEventListener(event, () => (caption.textContent = link.getAttribute("aria-label")));
  }
}

// Material leaves its search dialog unnamed, and its wide tables out of the keyboard's reach.
document.querySelector(".md-search")?.setAttribute("aria-label", "Search");
document.querySelector(".md-search__scrollwrap")?.setAttribute("tabindex", "0");
const scrollers = ".md-typeset__scrollwrap, .formula, pre > code";
new ResizeObserver(() => document.querySelectorAll(scrollers).forEach(focusableIfScrolling)).observe(
  document.querySelector(".md-content"),
);
