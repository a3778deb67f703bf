// Keeps in the address the years that the reader has turned to, the latest first.

import { recalled, remember } from "./address.js";

export function start(links) {
  const years = [...links.querySelectorAll("a")].map((link) => link.hash.slice(1));
  const map = (year) => document.querySelector(`[data-year="${year}"]`);
  const chosen = () => recalled("year").filter((year) => years.includes(year));
  const unfold = (year) => map(year)?.matches("details") && (map(year).open = true);

  function keep(wanted) {
    remember("year", ...wanted);
    for (const link of links.querySelectorAll("a")) link.ariaCurrent = link.hash === `#${wanted[0]}` || null;
  }

  function turnTo(year) {
    if (!years.includes(year)) return;
    // An anchor of another year would send whoever opens this address there.
    if (location.hash && location.hash !== `#${year}`) history.replaceState(null, "", location.pathname + location.search);
    keep([year, ...chosen().filter((other) => other !== year)]);
    unfold(year);
  }

  chosen().forEach(unfold);
  keep(chosen());
  turnTo(location.hash.slice(1));
  // After a reload or Back, the browser itself returns to where the reader was.
  const arrived = performance.getEntriesByType("navigation")[0]?.type === "navigate";
  if (arrived && !location.hash) document.getElementById(chosen()[0])?.scrollIntoView();

  addEventListener("hashchange", () => turnTo(location.hash.slice(1)));
  for (const year of years) {
    map(year)?.addEventListener("change", () => turnTo(year));
    map(year)?.addEventListener("toggle", ({ target }) => {
      if (!target.open) keep(chosen().filter((other) => other !== year));
      else if (!chosen().includes(year)) turnTo(year);
    });
  }
}
