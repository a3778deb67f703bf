// Names the council that is pointed at, with a link to it.

import { element } from "./common.js";
import { nameFirst } from "./map-taps.js";

export function start(figure) {
  const councils = [...figure.querySelectorAll("svg a")];
  const name = figure.querySelector(".map-name");
  nameFirst(councils, (council) => {
    const href = council.getAttribute("href");
    name.classList.add("chosen");
    name.replaceChildren(element("a", { href }, council.ariaLabel));
    for (const other of councils) other.classList.toggle("chosen", other.getAttribute("href") === href);
  });
}
