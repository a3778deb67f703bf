// A ballot's journey in words.

const worth = (value) => (value > 0 && value < 0.0005 ? "under 0.001" : String(Number(value.toFixed(3))));
const votes = (value) => (value === 1 ? "a whole vote" : `${worth(value)} of a vote`);
const part = (value) => (value === 1 ? "all" : worth(value));
const listed = (items) => new Intl.ListFormat("en-GB").format(items);

/** Those whom the ballot ranks between two holders, and who were already elected or excluded. */
function passedOver({ from, holder }, ranking, name) {
  const skipped = ranking.slice(ranking.indexOf(from) + 1, holder ? ranking.indexOf(holder) : undefined);
  return skipped.length ? ` It passes over ${listed(skipped.map(name))}, already elected or excluded.` : "";
}

function surplus({ from, was, holder, value }, name) {
  const shared = `${name(from)} has more votes than the quota, and the surplus moves on.`;
  if (!value) return `${shared} Your ballot has no next choice, so it all stays with ${name(from)}.`;
  const goes = holder ? `moves to ${name(holder)}` : "runs out, as you ranked nobody else still in the count";
  if (value >= was) return `${shared} Your ballot, ${value > was ? "now" : "still"} worth ${votes(value)}, ${goes}.`;
  return `${shared} Of your vote, ${worth(was - value)} stays, and ${worth(value)} ${goes}.`;
}

function told(event, ranking, name) {
  const { kind, from, holder, value } = event;
  if (kind === "first") return `Your ballot counts as a whole vote for ${name(holder)}.`;
  if (kind === "elected") return `${name(holder)} is elected, with your help.`;
  if (kind === "excluded") return `${name(holder)} is excluded.`;
  if (kind === "surplus") return surplus(event, name) + passedOver(event, ranking, name);
  const goes = holder ? `moves from ${name(from)} to ${name(holder)}` : "runs out: you ranked nobody else still in the count";
  return `Your ballot, worth ${votes(value)}, ${goes}.${passedOver(event, ranking, name)}`;
}

/** Where the vote ended up. */
function outcome(events, name) {
  const last = events.at(-1);
  const helped = events.filter(({ kind }) => kind === "elected").map(({ holder }) => name(holder));
  const opening = helped.length ? `Your vote helped to elect ${listed(helped)}.` : "Your vote helped to elect nobody.";
  if (last.kind === "elected" || !last.value) return opening;
  const rest = `In the end ${part(last.value)} of it`;
  if (!last.holder) return `${opening} ${rest} ran out of preferences.`;
  return `${opening} ${rest} was with ${name(last.holder)}, who was not elected.`;
}

/** The answer, and then each stage at which something happened to the ballot. */
export function tell(events, ranking, name) {
  const stages = new Map();
  for (const event of events) {
    stages.set(event.stage, [...(stages.get(event.stage) ?? []), told(event, ranking, name)]);
  }
  return { outcome: outcome(events, name), stages: [...stages].map(([stage, said]) => [stage, said.join(" ")]) };
}
