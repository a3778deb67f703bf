// A full threshold table, loaded when it is opened and shown a page at a time.

import { element, fetchJson, number } from "./common.js";

const PAGE = 200;
const MARKS = { granted: "✓ granted", unmet: "✕ cannot be met", undecided: "? undecided" };

function row(details, data, index) {
  const candidates = data.candidates[index];
  const members = candidates.split(" ");
  const divisors = details.dataset.divisors.split(" ");
  const marks = data.marks[details.dataset.method][candidates] ?? {};
  const cells = divisors.map((divisor, seat) => {
    if (seat >= members.length) return element("td");
    const shares = (data.voters[index] * divisors.length) / (details.dataset.voters * divisor);
    const cell = element("td", {}, (shares < 1 ? Math.min(shares, 0.999) : shares).toFixed(3));
    const mark = marks[seat + 1];
    if (mark) {
      cell.className = mark === "granted" ? "good" : "bad";
      cell.append(element("small", {}, MARKS[mark]));
    }
    return cell;
  });
  const names = members.map((member) => data.names[member]).join(", ");
  const head = element("th", { scope: "row", className: "wide" }, names);
  return element("tr", {}, head, element("td", {}, number(data.voters[index])), ...cells);
}

async function fill(details) {
  const status = details.querySelector("p");
  status.textContent = "Loading…";
  const data = await fetchJson("coalitions.json").catch(() => null);
  if (!data) return void (status.textContent = "The list could not be loaded.");
  const box = details.previousElementSibling.cloneNode(true);
  const body = box.querySelector("tbody");
  const more = element("button", { type: "button" }, "Show more");
  box.ariaLabel = box.querySelector("caption").textContent = details.firstElementChild.textContent;
  body.replaceChildren();
  more.onclick = () => {
    const end = Math.min(body.rows.length + PAGE, data.voters.length);
    for (let index = body.rows.length; index < end; index++) body.append(row(details, data, index));
    status.textContent = `Showing ${number(end)} of ${number(data.voters.length)}.`;
    more.hidden = end === data.voters.length;
  };
  status.before(box);
  status.after(more);
  more.click();
}

export function start(details) {
  if (details.open) fill(details);
  else details.addEventListener("toggle", () => fill(details), { once: true });
}
