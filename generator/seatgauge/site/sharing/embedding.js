// A chart for another site to frame: its own page at ?embed=CHART, with everything else hidden.

import { element } from "./common.js";

const AROUND = 200; // pixels for the title and the credit, which wrap on a phone

const said = (selector) => document.querySelector(selector).textContent;
/** The count's chart makes sense only with its buttons and its story. */
const whole = (figure) => figure.closest(".stepper") ?? figure;
/** What the page says of all its figures, such as that the data is invented. */
const notices = () => [...document.querySelectorAll("article > .notice")];

function section(figure) {
  const before = (heading) => heading.compareDocumentPosition(figure) & Node.DOCUMENT_POSITION_FOLLOWING;
  return [...document.querySelectorAll("article :is(h2, h3)[id]")].findLast(before)?.id;
}

/** By name. One that a page repeats goes by its year, which stays when a later year is added. */
function charts() {
  const found = new Map();
  for (const figure of document.querySelectorAll("figure[data-chart]")) {
    const name = [figure.dataset.chart, section(figure)?.match(/\b\d{4}\b/)].filter(Boolean).join("-");
    let free = name;
    for (let copy = 2; found.has(free); copy += 1) free = `${name}-${copy}`;
    found.set(free, figure);
  }
  return found;
}

function snippet(figure) {
  const address = new URL(said(".cite-address"));
  address.searchParams.set("embed", [...charts()].find(([, own]) => own === figure)[0]);
  const pick = figure.closest(".explorer") && new URLSearchParams(location.search).get("committee");
  if (pick) address.searchParams.set("committee", pick);
  for (const { name, value } of figure.querySelectorAll("select")) address.searchParams.set(name, value);
  const height = [whole(figure), ...notices()].reduce((sum, part) => sum + part.offsetHeight, AROUND);
  const title = `Chart: ${said(".cite-title")}`;
  const frame = element("iframe", { src: address, title, width: "100%", height });
  frame.setAttribute("loading", "lazy");
  frame.setAttribute("style", "border:0");
  return frame.outerHTML;
}

/** The button that shows a figure's snippet beneath it, and hides it again. */
export function embedButton(figure) {
  const code = element("textarea", { readOnly: true, rows: 3 });
  const box = element("label", { className: "snippet" }, "Paste this into your page:", code);
  const button = element("button", { type: "button", ariaExpanded: false }, "Embed");
  button.addEventListener("click", () => {
    button.ariaExpanded = !box.isConnected;
    if (box.isConnected) return box.remove();
    code.value = snippet(figure);
    figure.append(box);
    code.focus();
    code.select();
  });
  return button;
}

/** Hides all but the chart that the address names. docs/overrides/main.html has hidden the page so far. */
export function showAlone(asked) {
  const figure = charts().get(asked.get("embed"));
  const shown = figure ? whole(figure) : element("p", {}, "This chart is no longer on its page.");
  if (!figure) document.querySelector("article").append(shown);
  for (const select of shown.querySelectorAll("select")) {
    for (const option of select.options) option.selected ||= option.value === asked.get(select.name);
  }
  const [address, anchor] = [said(".cite-address"), figure && section(figure)];
  const href = anchor ? `${address}#${anchor}` : address;
  const link = element("a", { href, target: "_blank" }, address);
  const title = element("h1", {}, said(".cite-title"));
  const words = `${document.querySelector(".cite").dataset.credit} `;
  const credit = element("p", { className: "aside embed-credit" }, words, link);
  const warnings = notices().map((notice) => notice.cloneNode(true));
  for (let part = shown; part !== document.body; part = part.parentElement) {
    if (part.matches("details")) part.open = true;
    part.classList.add("embed-path");
    for (const other of part.parentElement.children) other.classList.toggle("not-embedded", other !== part);
  }
  shown.before(title, ...warnings);
  shown.after(credit);
  document.head.append(element("base", { target: "_blank" }));
  document.documentElement.classList.replace("embedding", "embedded");
}
