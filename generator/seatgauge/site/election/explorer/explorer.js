// "Pick your own winners". Values are looked up; only an unlisted committee's PSC is worked out.

import { copiesLink, keptInAddress } from "./address.js";
import { draw } from "./charts.js";
import { element, fetchJson, number, whenNear } from "./common.js";
import { worstServed } from "./psc.js";

const NAMED = 8; // of a coalition's candidates

export async function start(explorer) {
  const seats = Number(explorer.dataset.seats);
  const { result } = explorer.dataset;
  const listed = explorer.dataset.listed === "true";
  const boxes = [...explorer.querySelectorAll("input")];
  const status = explorer.querySelector(".picked");
  const names = Object.fromEntries(boxes.map((box) => [box.value, box.dataset.name]));
  const named = (committee) => committee.split(" ").map((member) => names[member]).join(", ");
  const picked = () => boxes.filter((box) => box.checked).map((box) => box.value).sort((a, b) => a - b);
  const tick = (members) => boxes.forEach((box) => (box.checked = members.includes(box.value)));

  const figure = explorer.querySelector("figure");
  const undrawn = figure.querySelector("figcaption").appendChild(element("span", { className: "hint" }));
  let data, view, coalitions, failed;

  function describe(members) {
    const missing = seats - members.length;
    if (missing > 0) return `Pick ${missing} more.`;
    if (missing < 0) return `That is ${-missing} too many: there ${seats > 1 ? `are ${seats} seats` : "is one seat"}.`;
    const committee = members.join(" ");
    return `Your pick: ${named(committee)}${committee === result ? " (the result)" : ""}.`;
  }

  async function workOut(members, [value, place, reason]) {
    coalitions ??= fetchJson("coalitions.json");
    const loaded = await coalitions.catch(() => (coalitions = null));
    if (members.join() !== picked().join()) return;
    if (!loaded) return void (reason.textContent = "The coalitions could not be loaded.");
    const found = worstServed(loaded, members, seats, Number(explorer.dataset.voters));
    place.textContent = "not known";
    if (!found.exact) {
      value.textContent = `≤ ${(Math.ceil(found.value * 1000) / 1000).toFixed(3)}`;
      reason.textContent = "A bound: any group left short is too small to be in our list.";
      return;
    }
    setValue(value, found.value < 1 ? Math.min(found.value, 0.999) : found.value);
    if (!found.worst) return void (reason.textContent = "No group of voters is short of a seat.");
    const { members: group, voters, held } = found.worst;
    const rest = group.length > NAMED ? ` and ${group.length - NAMED} more` : "";
    reason.textContent =
      `${number(voters)} ${voters === 1 ? "voter" : "voters"} put ${named(group.slice(0, NAMED).join(" "))}${rest} ` +
      `above everyone else and won ${held || "no"} ${held > 1 ? "seats" : "seat"}.`;
  }

  function setValue(cell, value) {
    cell.className = value >= 1 ? "bad" : "";
    cell.textContent = value.toFixed(3) + (value >= 1 ? " fails" : "");
  }

  /** What the chart marks, for its caption and a saved copy. It has no dot without both values. */
  function describeChart(committee, whole) {
    const measures = ["psc", figure.querySelector("select").value];
    const drawn = (own) => data?.committees.includes(own) && !measures.some((one) => data.bounds[own]?.[one]);
    const yours = whole && committee !== result;
    figure.dataset.shows = [
      drawn(result) ? `Result: ${named(result)}.` : "",
      yours && drawn(committee) ? `Your pick: ${named(committee)}.` : "",
    ].join(" ").trim();
    undrawn.textContent = data && whole && !drawn(committee) ? " Your pick has no dot: we lack its exact values." : "";
  }

  function show() {
    const members = picked();
    const committee = members.join(" ");
    status.textContent = describe(members) + (failed ? " The committees could not be loaded." : "");
    describeChart(committee, members.length === seats);
    // Until the rest arrive, the table holds the result's values, which suit no other pick.
    explorer.classList.toggle("waiting", !data && committee !== result);
    if (!data) return;
    const index = data.committees.indexOf(committee);
    for (const row of explorer.querySelectorAll("tr[data-measure]")) {
      const { measure } = row.dataset;
      const own = data.measures[measure];
      const [value, place, reason] = row.querySelectorAll("td");
      value.className = "";
      value.textContent = place.textContent = reason.textContent = "–";
      if (members.length !== seats) continue;
      if (index < 0) {
        if (measure === "psc") workOut(members, [value, place, reason]);
        else reason.textContent = "Not scored for these winners.";
        continue;
      }
      const bound = data.bounds[data.committees[index]]?.[measure];
      if (bound) Object.assign(value, { className: "text", textContent: bound });
      else setValue(value, own.shown[index]);
      place.textContent =
        listed && !bound ? `${number(own.place[index])} of ${number(data.committees.length)}` : "not known";
      reason.textContent = data.reasons[own.reason[index]];
    }
    view?.signal("chosen", committee).runAsync();
  }

  const keep = keptInAddress("committee", "pick", (asked) => {
    tick((asked ?? result).split(/\D+/));
    show();
  });
  const choose = (members) => keep(members.join("-"));
  copiesLink(explorer.querySelector(".copy"), () => choose(picked()));

  figure.addEventListener("change", show);
  for (const box of boxes) {
    box.addEventListener("change", () => choose(seats === 1 && box.checked ? [box.value] : picked()));
  }
  for (const button of explorer.querySelectorAll(".presets button")) {
    button.addEventListener("click", () => choose(button.value.split(" ")));
  }

  await whenNear(explorer);
  data = await fetchJson("committees.json").catch(() => void (failed = true));
  show();
  view = await draw(figure, () => {
    const rows = { committee: data.committees, names: data.committees.map(named) };
    for (const [measure, own] of Object.entries(data.measures)) {
      rows[measure] = own.shown.map((value, at) => (data.bounds[data.committees[at]]?.[measure] ? null : value));
    }
    return { data: { rows }, params: { result, chosen: result } };
  });
  view?.addEventListener("click", (_, item) => {
    if (item?.datum?.committee) choose(item.datum.committee.split(" "));
  });
  show();
}
