// Sorts a table by any heading: names from A, and numbers from the highest. It comes sorted by its second.

import { element } from "./common.js";

const collate = new Intl.Collator("en-GB").compare;

export function start(box) {
  const [heads, body] = [[...box.querySelectorAll("thead th")], box.querySelector("tbody")];

  function sort(column, direction) {
    const text = (row) => row.cells[column].textContent.trim();
    const value = (row) => Number(text(row).replace(/[^\d.]/g, ""));
    const compare = column ? (a, b) => value(a) - value(b) : (a, b) => collate(text(a), text(b));
    const sign = direction === "ascending" ? 1 : -1;
    // Empty cells come last, whichever the direction.
    body.append(...[...body.rows].sort((a, b) => !text(a) - !text(b) || sign * compare(a, b)));
    heads.forEach((head, place) => (head.ariaSort = place === column ? direction : null));
  }

  heads.forEach((head, column) => {
    const [usual, reverse] = column ? ["descending", "ascending"] : ["ascending", "descending"];
    const onclick = () => sort(column, head.ariaSort === usual ? reverse : usual);
    head.replaceChildren(element("button", { type: "button", onclick }, head.textContent));
  });
  heads[1].ariaSort = "descending";
}
