// One ballot under Meek's method, where all that matters is how it is shared out at the end.

import { listed, worth } from "./telling.js";

const KEPT = "kept";

export const byKeepFactors = (actions) => actions.some((action) => action[4] === KEPT);

/** Each choice's `fate` and the `stage` of it, their `keep` factor, and their `share` of the vote. */
export function shares(ranking, actions) {
  const ends = new Map(ranking.map((one) => [one, { one, keep: 1 }]));
  for (const [stage, kind, candidate, , revaluing, numerator, denominator] of actions) {
    const change = revaluing === KEPT ? { keep: numerator / denominator } : { fate: kind, stage };
    Object.assign(ends.get(candidate) ?? {}, change);
  }
  let left = 1;
  return [...ends.values()].map((end) => {
    const reached = left;
    left *= 1 - end.keep;
    return { ...end, reached, share: reached * end.keep };
  });
}

const part = (share) => (share === 1 ? "your whole vote" : `${worth(share)} of your vote`);

function told({ fate, stage, keep, reached, share }) {
  if (!keep) return `Excluded at stage ${stage}, so your vote passes by.`;
  if (fate !== "elected") return `Holds ${part(share)}, but is not elected.`;
  return `Elected, and keeps ${part(share)}.${keep < 1 ? ` The other ${worth(reached - share)} passes on.` : ""}`;
}

/** As `tell` in telling.js, with a heading for each choice that the vote reaches. */
export function tellShares(ends, name) {
  const reached = ends.filter((end) => end.reached);
  const last = reached.at(-1);
  const left = last.reached - last.share;
  const helped = reached.filter(({ fate }) => fate === "elected").map(({ one, share }) => `${name(one)} (${share === 1 ? "all of it" : worth(share)})`);
  const lines = reached.map((end) => [name(end.one), told(end)]);
  let outcome = `Your vote helped to elect ${listed(helped) || "nobody"}.`;
  if (left) {
    outcome += ` In the end ${left === 1 ? "all" : worth(left)} of it ran out of preferences.`;
    lines.push(["The end", `You ranked nobody else, so ${part(left)} runs out.`]);
  } else {
    if (last.fate !== "elected") outcome += ` In the end ${part(last.share)} was with ${name(last.one)}, who was not elected.`;
    if (ends.length > reached.length) lines.push(["The end", "Nothing is left for your later choices."]);
  }
  return { outcome, stages: lines };
}
