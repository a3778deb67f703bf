// Sorting and filtering for the table of all elections.

import { element, number, plain } from "./common.js";

const COLUMN = { text: 0, council: 1, year: 2, seats: 3, value: 6, rules: 8 };

function matches(cells, wanted) {
  const value = parseFloat(cells[COLUMN.value]);
  return (
    plain(`${cells[COLUMN.text]} ${cells[COLUMN.council]}`).includes(plain(wanted.text.trim())) &&
    ["council", "year", "seats"].every((name) => !wanted[name] || cells[COLUMN[name]] === wanted[name]) &&
    (!wanted.low || value >= wanted.low) &&
    (!wanted.high || value <= wanted.high) &&
    (!wanted.disagree || cells[COLUMN.rules] === "disagree")
  );
}

export function start(listing) {
  const [form, status, body] = ["form", "[role=status]", "tbody"].map((s) => listing.querySelector(s));
  const rows = [...body.rows].map((row) => ({ row, cells: [...row.cells].map((c) => c.textContent) }));
  const heads = [...listing.querySelectorAll("thead th")];

  function filter() {
    const wanted = Object.fromEntries(new FormData(form));
    for (const { row, cells } of rows) row.hidden = !matches(cells, wanted);
    const shown = rows.filter(({ row }) => !row.hidden).length;
    status.textContent = `Showing ${number(shown)} of ${number(rows.length)}. Choose a heading to sort.`;
  }

  function sort(head, column) {
    const sign = head.ariaSort === "ascending" ? -1 : 1;
    for (const other of heads) other.removeAttribute("aria-sort");
    head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const size = (text) => parseFloat(text.replaceAll(",", "")) || 0;
    const compare = head.matches(".text") ? new Intl.Collator("en-GB").compare : (a, b) => size(a) - size(b);
    rows.sort((one, other) => sign * compare(one.cells[column], other.cells[column]));
    body.append(...rows.map(({ row }) => row));
  }

  heads.forEach((head, column) => {
    const onclick = () => sort(head, column);
    head.replaceChildren(element("button", { type: "button", onclick }, head.textContent));
  });
  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  filter();
}
