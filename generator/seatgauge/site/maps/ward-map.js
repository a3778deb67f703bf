// Reads out the ward that is pointed at, and makes the map one stop for Tab, with arrow keys inside.

import { recalled, remember } from "./address.js";
import { element } from "./common.js";
import { nameFirst } from "./map-taps.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function centre(ward) {
  const { x, y, width, height } = ward.getBBox();
  return [x + width / 2, y + height / 2];
}

/** The nearest ward in that direction, preferring one straight ahead. */
function towards(from, [right, down], wards) {
  const [x, y] = centre(from);
  const costs = wards.map((ward) => {
    const [dx, dy] = [centre(ward)[0] - x, centre(ward)[1] - y];
    const ahead = dx * right + dy * down;
    return ahead > 0.5 ? ahead + 2 * Math.abs(dx * down + dy * right) : Infinity;
  });
  const least = Math.min(...costs);
  return least < Infinity ? wards[costs.indexOf(least)] : from;
}

/** Page Up and Page Down go through the wards in order, so that none is out of reach. */
function destination(key, from, wards) {
  if (key in ARROWS) return towards(from, ARROWS[key], wards);
  const at = wards.indexOf(from);
  const to = { Home: 0, End: -1, PageUp: at - 1, PageDown: (at + 1) % wards.length }[key];
  return to === undefined ? null : wards.at(to);
}

/** All the maps of a page are shaded alike. */
function shade(choice) {
  for (const input of document.querySelectorAll(".ward-map input")) input.checked ||= input.value === choice;
}

export function start(figure) {
  const follow = () => shade(recalled("shade")[0] ?? figure.querySelector("input[checked]")?.value);
  addEventListener("popstate", follow);
  follow();
  figure.addEventListener("change", ({ target }) => {
    shade(target.value);
    remember("shade", !target.defaultChecked && target.value);
  });
  const drawing = figure.querySelector("svg");
  const wards = [...drawing.querySelectorAll("a")];
  const reading = figure.querySelector(".map-reading");
  // Neighbours would paint over a ward's own border.
  const ring = document.createElementNS(drawing.namespaceURI, "path");
  ring.classList.add("ring");
  drawing.append(ring);

  function show(ward) {
    reading.classList.add("chosen");
    const [name, facts] = ward.querySelector("title").textContent.split("\n");
    reading.replaceChildren(element("a", { href: ward.getAttribute("href") }, name), facts);
    ring.setAttribute("d", ward.querySelector("path").getAttribute("d"));
  }

  function makeTheStop(ward) {
    for (const other of wards) other.tabIndex = other === ward ? 0 : -1;
  }

  nameFirst(wards, show);
  for (const ward of wards) {
    ward.addEventListener("focus", () => makeTheStop(ward));
    ward.addEventListener("keydown", (event) => {
      const next = !(event.altKey || event.ctrlKey || event.metaKey) && destination(event.key, ward, wards);
      if (!next) return;
      event.preventDefault();
      next.focus();
    });
  }
  makeTheStop(wards[0]);
  figure.querySelector(".map-skip").hidden = true;
}
