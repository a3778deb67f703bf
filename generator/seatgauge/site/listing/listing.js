// Filters and sorts the table of all elections. The address holds both, so a view can be shared.

import { element, number, plain } from "./common.js";

const AT_FIRST = 200; // rows; thousands would make each keystroke wait for the layout
const collate = new Intl.Collator("en-GB", { numeric: true }).compare;

/** A row's value under each heading that sorts. A missing one is null. */
function read(row, heads) {
  const values = {};
  heads.forEach((head, column) => {
    const { order } = head.dataset;
    const text = order === "gap" ? row.dataset.gap : row.cells[column].textContent.trim();
    values[order] = text === "" ? null : head.matches(".text") ? text : parseFloat(text.replaceAll(",", ""));
  });
  return { row, values, words: plain(`${values.name} ${values.council ?? ""} ${values.year ?? ""}`) };
}

function hasGap(gap, wanted) {
  if (gap === null) return false;
  return wanted === "none" ? gap === 0 : wanted === "some" ? gap > 0 : gap >= wanted;
}

function matches({ row, values, words }, wanted) {
  return (
    plain(wanted.text).split(/[\s,]+/).every((word) => words.includes(word)) &&
    ["collection", "council"].every((name) => !wanted[name] || row.dataset[name] === wanted[name]) &&
    ["year", "seats"].every((name) => !wanted[name] || values[name] === Number(wanted[name])) &&
    (!wanted.gap || hasGap(values.gap, wanted.gap)) &&
    (!wanted.closeness || values.enough !== null) &&
    (!wanted.disagree || values.rules === "disagree")
  );
}

/** Rows without the value come last, whichever the direction. */
function sorted(rows, { sort, order }) {
  if (!sort) return rows;
  return [...rows].sort((one, other) => {
    const [a, b] = [one.values[sort], other.values[sort]];
    if (a === null || b === null) return (a === null) - (b === null);
    return (order ? -1 : 1) * (typeof a === "string" ? collate(a, b) : a - b);
  });
}

/** The page holds the first rows as a table, and the rest as text, which is read only when needed. */
function allRows(listing, heads) {
  const rest = element("template", { innerHTML: listing.querySelector("noscript")?.textContent ?? "" });
  const rows = [listing, rest.content].flatMap((part) => [...part.querySelectorAll("tbody tr")]);
  return rows.map((row) => read(row, heads));
}

/** What the filters leave, in words. */
function caption(form) {
  const chosen = (name) => form.elements[name]?.value && form.elements[name].selectedOptions[0].text;
  const [text, gap, seats] = [form.elements.text.value.trim(), chosen("gap")?.toLowerCase(), chosen("seats")];
  const where = [chosen("council") || chosen("collection"), chosen("year")].filter(Boolean).join(", ");
  const parts = [
    where && `in ${where}`,
    seats && `for ${seats} ${seats === "1" ? "seat" : "seats"}`,
    gap && `with ${gap.endsWith("gap") ? gap : `a gap of ${gap}`}`,
    form.elements.closeness?.checked && "whose closeness we know",
    form.elements.disagree.checked && "where the rules disagree",
    text && `matching “${text}”`,
  ].filter(Boolean);
  return parts.length ? `Elections ${parts.join(", ")}` : "Every election on this site";
}

export function start(listing) {
  const [form, status, body, more] = ["form", "[role=status]", "tbody", ".more"].map((s) => listing.querySelector(s));
  const heads = [...listing.querySelectorAll("thead th")];
  const sortable = heads.filter((head) => head.dataset.order);
  const total = Number(listing.dataset.count);
  let rows;
  const fields = [...form.elements].filter((field) => field.name);
  let ordering = {};
  let all = false; // whether the reader has asked for every row

  function describe(count, limit) {
    const part = count > limit ? `, showing the first ${limit}` : "";
    status.textContent = `${number(count)} of ${number(total)}${part}. Choose a heading to sort.`;
    more.hidden = !part;
    more.textContent = `Show all ${number(count)}`;
    listing.querySelector(".scroll").ariaLabel = listing.querySelector("caption").textContent = caption(form);
  }

  function show() {
    const limit = all ? Infinity : AT_FIRST;
    rows ??= allRows(listing, heads);
    const wanted = Object.fromEntries(new FormData(form));
    const found = sorted(rows.filter((row) => matches(row, wanted)), ordering);
    body.replaceChildren(...found.slice(0, limit).map(({ row }) => row));
    describe(found.length, limit);
    for (const head of sortable) {
      head.ariaSort = head.dataset.order !== ordering.sort ? null : (ordering.order ?? "ascending");
    }
    for (const row of listing.querySelector("table").rows) {
      heads.forEach((head, column) => row.cells[column].classList.toggle("sorted", !!head.ariaSort));
    }
  }

  function update() {
    const state = [...new FormData(form), ...Object.entries(ordering), ["all", all && "yes"]].filter(([, value]) => value);
    history.replaceState(null, "", Object.assign(new URL(location), { search: new URLSearchParams(state) }));
    show();
  }

  /** Whatever in the address this site has no choice for is passed over. */
  function restore() {
    const state = new URLSearchParams(location.search);
    for (const field of fields) {
      if (field.type === "checkbox") field.checked = state.get(field.name) === field.value;
      else field.value = state.get(field.name) ?? "";
      if (field.selectedIndex < 0) field.value = "";
    }
    const sort = sortable.map((head) => head.dataset.order).find((name) => name === state.get("sort"));
    ordering = { sort, order: sort && state.get("order") === "descending" ? "descending" : undefined };
    all = state.get("all") === "yes";
    if (state.size) show();
    else describe(total, AT_FIRST);
  }

  for (const head of sortable) {
    const onclick = () => {
      ordering = { sort: head.dataset.order, order: head.ariaSort === "ascending" ? "descending" : undefined };
      update();
    };
    head.replaceChildren(element("button", { type: "button", onclick }, head.textContent));
  }
  form.addEventListener("input", ({ target }) => {
    // A council of one place and the name of another would leave nothing.
    const other = form.elements[{ collection: "council", council: "collection" }[target.name]];
    if (other && target.value) other.value = "";
    all = false;
    update();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("reset", () => {
    [ordering, all] = [{}, false];
    setTimeout(update);
  });
  more.addEventListener("click", () => {
    all = true;
    update();
    body.rows[AT_FIRST].querySelector("a").focus();
  });
  restore();
}
