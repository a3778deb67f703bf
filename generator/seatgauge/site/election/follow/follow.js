// "Follow my vote": the reader ranks candidates, and the ranking is kept in the address.

import { copiesLink, keptInAddress } from "./address.js";
import { element } from "./common.js";
import { journey } from "./journey.js";
import { byKeepFactors, shares, tellShares } from "./shares.js";
import { tell } from "./telling.js";

export function start(follow) {
  const actions = JSON.parse(follow.querySelector("script").textContent);
  const buttons = new Map([...follow.querySelectorAll("fieldset button")].map((one) => [Number(one.value), one]));
  const most = Number(follow.dataset.most);
  const output = follow.querySelector(".journey");
  let ranking = [];

  function show(asked) {
    const known = (asked ?? "").split(/\D+/).map(Number).filter((number) => buttons.has(number));
    ranking = [...new Set(known)].slice(0, most);
    for (const [number, button] of buttons) {
      const rank = ranking.indexOf(number) + 1;
      button.firstElementChild.textContent = rank || "";
      button.ariaPressed = rank > 0;
      button.ariaDisabled = !rank && ranking.length === most;
    }
    if (!ranking.length) return output.replaceChildren();
    const name = (one) => buttons.get(one).dataset.name;
    const { outcome, stages } = byKeepFactors(actions)
      ? tellShares(shares(ranking, actions), name)
      : tell(journey(ranking, actions), ranking, name);
    const items = stages.map(([heading, text]) => element("li", {}, element("b", {}, `${heading}. `), text));
    output.replaceChildren(
      element("p", { className: "outcome" }, `${outcome} `, element("a", { href: "#journey" }, "See how")),
      element("ol", { id: "journey" }, ...items),
    );
  }

  const keep = keptInAddress("vote", "follow", show);
  const rank = (numbers) => keep(numbers.slice(0, most).join("-") || null);
  for (const [number, button] of buttons) {
    button.addEventListener("click", () =>
      rank(ranking.includes(number) ? ranking.filter((other) => other !== number) : [...ranking, number]),
    );
  }
  follow.querySelector(".clear").addEventListener("click", () => rank([]));
  copiesLink(follow.querySelector(".copy"), () => rank(ranking));
}
