// "Pick your own committee". Every value, place and reason is looked up, never computed.

import { draw } from "./charts.js";
import { fetchJson, number } from "./common.js";

export async function start(explorer) {
  const seats = Number(explorer.dataset.seats);
  const { result } = explorer.dataset;
  const listed = explorer.dataset.listed === "true";
  const boxes = [...explorer.querySelectorAll("input")];
  const status = explorer.querySelector(".picked");
  const names = Object.fromEntries(boxes.map((box) => [box.value, box.dataset.name]));
  const named = (committee) => committee.split(" ").map((member) => names[member]).join(", ");
  const picked = () => boxes.filter((box) => box.checked).map((box) => box.value);
  const tick = (members) => boxes.forEach((box) => (box.checked = members.includes(box.value)));

  const asked = new URLSearchParams(location.search).get("committee") ?? result;
  tick(asked.split(/\D+/));

  let data, view;
  try {
    data = await fetchJson("committees.json");
  } catch (error) {
    status.textContent = "The committees could not be loaded. The table shows the result’s values.";
    throw error;
  }

  function describe(members, index) {
    const missing = seats - members.length;
    if (missing > 0) return `Pick ${missing} more.`;
    if (missing < 0) return `That is ${-missing} too many: there ${seats > 1 ? `are ${seats} seats` : "is one seat"}.`;
    if (index < 0) return "This committee is not among those that we scored.";
    const committee = members.join(" ");
    return `Your pick: ${named(committee)}${committee === result ? " (the result)" : ""}.`;
  }

  function show() {
    const members = picked();
    const index = data.committees.indexOf(members.join(" "));
    status.textContent = describe(members, index);
    for (const row of explorer.querySelectorAll("tr[data-measure]")) {
      const own = data.measures[row.dataset.measure];
      const [value, place, reason] = row.querySelectorAll("td");
      const fails = index >= 0 && own.shown[index] >= 1;
      value.className = fails ? "bad" : "";
      value.textContent = place.textContent = reason.textContent = "–";
      if (index < 0) continue;
      value.textContent = own.shown[index].toFixed(3) + (fails ? " fails" : "");
      place.textContent = listed
        ? `${number(own.place[index])} of ${number(data.committees.length)}`
        : "not known";
      reason.textContent = data.reasons[own.reason[index]];
    }
    view?.signal("chosen", members.join(" ")).runAsync();
  }

  function choose(members) {
    tick(members);
    const address = new URL(location);
    address.searchParams.set("committee", picked().join("-"));
    address.hash = "pick";
    history.replaceState(null, "", address);
    show();
  }

  for (const box of boxes) {
    box.addEventListener("change", () => choose(seats === 1 && box.checked ? [box.value] : picked()));
  }
  for (const button of explorer.querySelectorAll(".presets button")) {
    button.addEventListener("click", () => choose(button.value.split(" ")));
  }
  show();

  const rows = { committee: data.committees, names: data.committees.map(named) };
  for (const [measure, own] of Object.entries(data.measures)) rows[measure] = own.shown;
  const params = { result, chosen: result };
  view = await draw(explorer.querySelector("figure"), { data: { rows }, params });
  view.addEventListener("click", (_, item) => {
    if (item?.datum?.committee) choose(item.datum.committee.split(" "));
  });
  show();
}
