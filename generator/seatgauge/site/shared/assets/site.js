// Starts whatever this page has, loading each script only where it is needed.

import { focusableIfScrolling } from "./common.js";

const FEATURES = {
  "figure[data-chart]:not(.explorer *, .stepper *)": "./charts.js",
  ".explorer": "./explorer.js",
  ".full-list": "./full-list.js",
  ".finder": "./finder.js",
  ".listing": "./listing.js",
  ".md-search__input": "./option-search.js",
  ".md-search": "./search-results.js",
};

for (const [selector, script] of Object.entries(FEATURES)) {
  for (const target of document.querySelectorAll(selector)) {
    import(script).then((feature) => feature.start(target));
  }
}

// Any element can name its own: data-script="stepper" calls start(element) in stepper.js.
for (const target of document.querySelectorAll("[data-script]")) {
  for (const name of target.dataset.script.split(" ")) {
    import(`./${name}.js`).then((feature) => feature.start(target));
  }
}

// A site built without its address learns it here.
const cited = document.querySelector(".cite-address");
if (cited) cited.textContent ||= location.origin + location.pathname;

if (document.documentElement.matches(".embedding")) {
  import("./embedding.js").then(({ showAlone }) => showAlone(new URLSearchParams(location.search)));
}

// Material leaves its search dialog unnamed, and its wide tables out of the keyboard's reach.
document.querySelector(".md-search")?.setAttribute("aria-label", "Search");
document.querySelector(".md-search__scrollwrap")?.setAttribute("tabindex", "0");
const scrollers = ".md-typeset__scrollwrap, .formula, pre > code";
new ResizeObserver(() => document.querySelectorAll(scrollers).forEach(focusableIfScrolling)).observe(
  document.querySelector(".md-content"),
);
