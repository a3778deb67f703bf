// A ballot's journey in words.

const NAMED = 3; // of those whom it helped, in the answer

export function worth(value) {
  if (value < 0.0005) return "under 0.001";
  return value >= 0.9995 ? "over 0.999" : String(Number(value.toFixed(3)));
}

const votes = (value) => (value === 1 ? "a whole vote" : `${worth(value)} of a vote`);
const part = (value) => (value === 1 ? "all" : worth(value));
export const listed = (items) => new Intl.ListFormat("en-GB").format(items);

/** As in "Ash is already elected, and Elm and Oak are already excluded". */
function alreadyOut(passed, name) {
  const clauses = ["elected", "excluded"].flatMap((fate) => {
    const names = passed.filter(([, own]) => own === fate).map(([one]) => name(one));
    return names.length ? `${listed(names)} ${names.length > 1 ? "are" : "is"} already ${fate}` : [];
  });
  return clauses.join(", and ");
}

/** Why the ballot does not simply go to the choice after its holder. */
function hindrance({ holder, passed }, name) {
  if (!passed.length) return holder ? "" : "Your ballot has no next choice.";
  return `${alreadyOut(passed, name)}${holder ? "" : ". You ranked nobody else"}.`;
}

function surplus({ from, was, holder, value }, name) {
  if (!value) return `So ${was === 1 ? "your whole vote" : "the rest of your vote"} stays with ${name(from)}.`;
  const goes = holder ? `moves to ${name(holder)}` : "runs out";
  if (value >= was) return `Your ballot, ${value > was ? "now" : "still"} worth ${votes(value)}, ${goes}.`;
  return `Of your vote, ${worth(was - value)} stays, and ${worth(value)} ${goes}.`;
}

function told(event, name) {
  const { kind, from, holder, value, cut } = event;
  if (kind === "first") return [`Your ballot counts as a whole vote for ${name(holder)}.`];
  if (kind === "elected") return [`${name(holder)} is elected, with your help.`];
  if (kind === "excluded") return [`${name(holder)} is excluded.`];
  if (kind === "exclusion") {
    const goes = holder ? `moves from ${name(from)} to ${name(holder)}` : "runs out";
    return [hindrance(event, name), `Your ballot, worth ${votes(value)}, ${goes}.`];
  }
  const shared = `${name(from)} has more votes than the quota, and the surplus moves on.`;
  if (event.stays) return [shared, "Only the last batch of papers moves, and yours came earlier, so it helps nobody else."];
  if (cut) return [shared, "Your share of it is so small that rounding cuts it to nothing, so it helps nobody else."];
  return [shared, hindrance(event, name), surplus(event, name)];
}

/** Why the choices after the ballot's last holder got nothing. */
function unused({ kind, holder, value }, ranking, name) {
  const later = holder && value ? ranking.slice(ranking.indexOf(holder) + 1) : [];
  if (!later.length) return "";
  const causes = {
    elected: `The seats are filled without any surplus moving from ${name(holder)}`,
    excluded: `The seats are filled before your ballot is moved from ${name(holder)}`,
  };
  const cause = causes[kind] ?? `${name(holder)} is still in the count when the seats are filled`;
  return `${cause}, so ${later.length > 1 ? "your later choices get" : `${name(later[0])} gets`} nothing from you.`;
}

/** Where the vote ended up. */
function outcome(events, name) {
  const last = events.at(-1);
  const helped = events.filter(({ kind }) => kind === "elected").map(({ holder }) => name(holder));
  if (helped.length > NAMED + 1) helped.splice(NAMED, Infinity, `${helped.length - NAMED} others`);
  const opening = `Your vote helped to elect ${listed(helped) || "nobody"}.`;
  if (last.cut) return `${opening} Rounding cut the rest of it to nothing.`;
  if (last.kind === "elected" || !last.value) return opening;
  const rest = `In the end ${part(last.value)} of it`;
  if (!last.holder) return `${opening} ${rest} ran out of preferences.`;
  return `${opening} ${rest} was with ${name(last.holder)}, who was not elected.`;
}

/** The answer, and then each stage at which something happened to the ballot, under its heading. */
export function tell(events, ranking, name) {
  const stages = new Map();
  const say = (heading, said) => stages.set(heading, [...(stages.get(heading) ?? []), ...said.filter(Boolean)]);
  for (const event of events) say(`Stage ${event.stage}`, told(event, name));
  const ending = unused(events.at(-1), ranking, name);
  if (ending) say("The end", [ending]);
  return { outcome: outcome(events, name), stages: [...stages].map(([heading, said]) => [heading, said.join(" ")]) };
}
