// Finding by name. A query must fit one name: a place's or a person's. Its other words can only
// say where and when.

import { preparePeople } from "./finder-people.js";
import { ALIKE, FAINT, fitter, LOOSE, NONE, START, WHOLE, wordsOf } from "./finder-words.js";

// What a query has matched, best first.
const [COUNCIL, WARD, COUNCIL_YEAR, TOWN, PART_OF_COUNCIL, PART_OF_WARD, NEAR_TOWN, PERSON] = [0, 1, 2, 3, 4, 5, 6, 7];
const [CENTRE, NEAREST, , REPLACED] = [0, 1, 2, 3]; // how a town or a former council lies to an entry, as in finder_index.py
const LAST = 1e6;
const STYLES = ["council", "city", "shire", "regional", "municipal", "municipality"];
const FILLERS = new Set([...STYLES, ..."the of and in ward election elections result results".split(" ")]);
const TITLES = new Set(`cllr clr cr councillor councilor bailie provost mayor senator sen mr mrs ms miss mx dr prof
professor rev revd sir dame lord lady hon mp msp td obe mbe cbe jp jr jnr snr`.split(/\s+/));

const letters = (words) => words.filter((word) => !FILLERS.has(word)).join("").length;

/** A place may be typed with its words run together, as in MidCoast. */
function placeName(text) {
  const words = wordsOf(text);
  const runs = words.flatMap((_, from) => words.slice(from + 1, from + 3).map((_, more) => words.slice(from, from + more + 2).join("")));
  // Southside/Newington is two places.
  const parts = text.split(/\/|,| (?:and|agus|&) /).map((part) => wordsOf(part));
  return { text, words, runs, parts, length: letters(words) };
}

/** From the index that finder_index.py writes. */
export function prepareNames({ entries, regions, towns }) {
  const councils = new Map(entries.filter(({ whole }) => whole).map((entry) => [entry.council, entry.names.map(placeName)]));
  const forenames = new Set();
  preparePeople(entries);
  for (const entry of entries) {
    const { names, number, council, region, year, years = [year], byElection } = entry;
    const above = council ? councils.get(council) : [];
    const when = [...years.filter(Boolean).map(String), ...(byElection ? ["by", "byelection"] : [])];
    entry.names = [...names, ...(number ? [`${number}`] : [])].map(placeName);
    entry.context = [...above.flatMap(({ words, runs }) => [...words, ...runs]), ...wordsOf(regions[region] ?? ""), ...when];
    entry.place = entry.names.flatMap(({ words }) => words).concat(entry.context);
    entry.latest = entries[entry.latest];
    entry.towns = [];
    for (const { words } of entry.people) if (words.length > 1 && !FILLERS.has(words[0])) forenames.add(words[0]);
  }
  for (const [text, near] of Object.entries(towns)) {
    const name = placeName(text);
    near.forEach(([entry, nearness], order) => entries[entry].towns.push({ ...name, nearness, order }));
  }
  for (const entry of entries) {
    const named = [...entry.names, ...entry.towns, ...entry.people];
    entry.vocabulary = named.flatMap(({ words, runs = [] }) => words.concat(runs)).concat(entry.context);
  }
  return { entries, forenames };
}

function best(fit, words) {
  let found = { fit: NONE };
  for (const word of words) if (fit(word) < found.fit) found = { fit: fit(word), word };
  return found;
}

/** Gives each typed word to a different word of the name, or else to the context. Null if one fits neither. */
function match(typed, { words, runs = [] }, context) {
  const [own, fits] = [[], []];
  let placed = 0;
  for (const { word, fit, optional } of typed) {
    const inside = runs.includes(word) ? { fit: WHOLE, word } : best(fit, own.length ? without(words, own) : words);
    if (optional) {
      if (inside.fit === WHOLE) own.push(word);
      continue;
    }
    const around = word.length > 1 ? best(fit, context).fit : context.includes(word) ? WHOLE : NONE;
    if (Math.min(inside.fit, around) === NONE) return null;
    if (inside.fit <= around) own.push(inside.word), placed++;
    fits.push(Math.min(inside.fit, around));
  }
  return placed ? { own, fit: Math.max(...fits), cost: fits.reduce((sum, fit) => sum + fit), all: placed === fits.length } : null;
}

function without(words, used) {
  const left = [...words];
  for (const word of used) if (left.includes(word)) left.splice(left.indexOf(word), 1);
  return left;
}

/** `named` says that the query is the whole name of a place that is, or lies in, the entry. */
function* asPlace(entry, { typed, year, styled }) {
  if (entry.inferred && !year) return;
  for (const name of entry.names) {
    const found = match(typed, name, entry.whole ? entry.context : entry.place);
    if (!found || found.fit === FAINT) continue;
    const exact = letters(found.own) >= name.length;
    if (entry.inferred && !exact) continue;
    const kind = entry.whole ? (exact ? (year ? COUNCIL_YEAR : COUNCIL) : PART_OF_COUNCIL) : exact ? WARD : PART_OF_WARD;
    // The town of Leven comes before a ward of that name elsewhere, and after one that it is near.
    const order = kind !== WARD ? 0 : entry.towns.some(({ text }) => text === name.text) ? -1 : LAST;
    const named = exact || name.parts.some((part) => part.join() === found.own.join());
    yield { ...found, kind, order, named, why: entry.whole && name.text !== entry.title ? `Also known as ${name.text}` : "" };
  }
  const inCouncil = !entry.whole && !entry.inferred && match(typed, { words: entry.context }, []);
  if (inCouncil && inCouncil.fit < FAINT) yield { ...inCouncil, kind: PART_OF_WARD, order: 1 };
  for (const town of entry.towns) {
    const found = match(typed, town, entry.context);
    if (!found || found.fit === FAINT) continue;
    const { text, nearness, order, length } = town;
    if (nearness === REPLACED) {
      if (letters(found.own) >= length) yield { ...found, kind: styled ? COUNCIL : TOWN, named: true, why: `It replaced ${text}` };
      continue;
    }
    const here = nearness <= NEAREST && letters(found.own) >= length;
    const why = nearness === CENTRE ? `The centre of ${text} is here` : `In or around ${text}`;
    const joined = found.own.some((word) => town.runs.includes(word)); // Newtown before New Town
    const kind = !here || joined ? NEAR_TOWN : entry.region === "scotland" ? WARD : TOWN;
    yield { ...found, kind, town: true, named: here, why, order, doubtful: !here || nearness !== CENTRE };
  }
}

function* asPerson(entry, { typed, startsWithForename }) {
  for (const person of entry.people) {
    const found = match(typed, person, entry.place);
    // Two slips, or one in a short word, are too little to go on without a second name.
    if (!found || ((found.cost >= 2 * LOOSE || found.fit === FAINT) && found.own.length < 2)) continue;
    // "Gordon Brown" may not be the Brown who stood in Gordon Ward, nor "Iain Gordon" an Iain there.
    const mixed = startsWithForename && found.own.length === 1 && !found.all && typed.filter(isWord).length > 1;
    if (mixed && found.fit > START) continue;
    const fit = Math.max(found.fit, mixed ? LOOSE : WHOLE);
    yield { ...found, fit, cost: found.cost + (mixed ? 2 * LOOSE : 0), kind: PERSON, person: person.text, why: person.why, guess: fit > WHOLE };
  }
}

/** Any forename may be that of a candidate who is listed by surname alone. */
function* asSurname(entry, { typed }) {
  for (const { text, words } of entry.surnames) {
    const at = typed.findIndex(({ word }) => word === words[0]);
    const found = at > 0 && !typed.slice(0, at).some(isNumber) && match(typed.slice(at), { words }, entry.place);
    if (found?.fit === WHOLE) yield { ...found, fit: LOOSE, cost: 2 * LOOSE - 0.1, kind: PERSON, person: text, bySurname: true, why: "Listed by surname alone" };
  }
}

const isNumber = ({ word }) => /^\d+$/.test(word);
const isWord = (typed) => !typed.optional && !isNumber(typed);

/** Whatever is spelt as typed comes before what only starts so, and that before any guess. */
const level = ({ fit, cost }) => (fit <= START ? fit : 1 + cost);
const byMerit = (one, other) => level(one) - level(other) || one.kind - other.kind;
const inOrderOfWays = (one, other) => byMerit(one, other) || (one.order ?? 0) - (other.order ?? 0);
const regionOrder = ({ entry }) => (entry.region === "scotland" ? 0 : 1);

export const newestFirst = (one, other) => (other.year ?? 0) - (one.year ?? 0) || !!one.byElection - !!other.byElection;

function inOrder(one, other) {
  const ofTowns = [WARD, TOWN, NEAR_TOWN].includes(one.kind);
  return (
    byMerit(one, other) ||
    !!one.entry.abolished - !!other.entry.abolished ||
    (ofTowns && (regionOrder(one) - regionOrder(other) || !!other.entry.whole - !!one.entry.whole)) ||
    newestFirst(one.entry, other.entry) ||
    (one.order ?? 0) - (other.order ?? 0)
  );
}

/** The council of today that an entry belongs to; or failing that, the entry. */
const homeOf = (entry) => (entry.latest ?? entry).council ?? entry.title;

/** Another answer as good, which is not just the same one in another year. */
function isRival(one, other) {
  const [a, b] = [one.entry, other.entry];
  // Campbell is a suburb of Canberra, and many a candidate.
  if (one.town && other.person && other.fit === WHOLE) return true;
  // Lawson is a ward of Waverley, and a town in the Blue Mountains. A council outweighs
  // a ward of its name, and a town too if the query calls it a council.
  const outweighs = [COUNCIL, COUNCIL_YEAR].includes(one.kind) && !a.abolished && (one.styled || !other.town);
  if (!one.person && !outweighs && other.named && other.fit === WHOLE && homeOf(a) !== homeOf(b)) return true;
  if (byMerit(one, other) || a.abolished !== b.abolished || !a.council !== !b.council) return false;
  if (one.person) return one.person !== other.person || a.council !== b.council;
  return a.council !== b.council || !newestFirst(a, b);
}

function queryOf(words, forenames) {
  const isInitial = (at) => /^[a-z] \D/.test(`${words[at]} ${words[at + 1] ?? ""}`) && forenames.has(words[at - 1]);
  // Fillers, titles and middle initials need fit nothing, unless there is nothing else.
  const optional = (word, at) => FILLERS.has(word) || TITLES.has(word) || isInitial(at);
  const some = !words.every(optional);
  const typed = words.map((word, at) => ({ word, fit: fitter(word), optional: some && optional(word, at) }));
  return {
    typed,
    year: words.find((word) => /^\d{4}$/.test(word)),
    styled: words.some((word) => STYLES.includes(word)),
    startsWithForename: forenames.has(typed.find(isWord)?.word),
  };
}

function matches({ entries, forenames }, words) {
  const query = queryOf(words, forenames);
  const needed = query.typed.filter(({ optional }) => !optional);
  const possible = ({ vocabulary, surnames }) => surnames.length || needed.every(({ fit }) => vocabulary.some((word) => fit(word) < NONE));
  const found = entries.filter(possible).flatMap((entry) => {
    const [way] = [asPlace, asPerson, asSurname].flatMap((as) => [...as(entry, query)]).sort(inOrderOfWays);
    return way ? [{ guess: way.fit >= ALIKE, ...way, entry, year: query.year, styled: query.styled }] : [];
  });
  const sure = found.filter(({ guess }) => !guess);
  // Beside people spelt as typed stand the nearer guesses: an Ian may be an Iain, and Sterling Stirling.
  const isPlace = ({ kind, fit }) => kind < PERSON && fit === WHOLE;
  const wanted = ({ guess, fit, cost }) => !guess || !sure.length || (!sure.some(isPlace) && fit <= LOOSE && cost < 2 * LOOSE);
  return latestFirst(found.filter(wanted).sort(inOrder));
}

/** Unless a year was typed, a ward or a council of the past gives way to what followed it. */
function latestFirst(found) {
  const [first] = found;
  if (!first || first.year || first.person) return found;
  const { latest, title } = first.entry;
  const current = found.filter(({ entry, named, fit }) => !entry.latest && named && fit <= first.fit);
  // Of a ward that is gone, we know only the council.
  const heir = latest && { ...first, entry: latest, why: `For elections after ${title}`, doubtful: latest.whole };
  const lead = heir ? (current.find(({ entry }) => entry.council === latest.council) ?? heir) : first;
  return [lead, ...new Set([...current, ...found].filter(({ entry }) => entry !== lead.entry))];
}

/** `certain` says that the first was typed in whole words, is no guess, and has no rival. */
export function byName(index, text) {
  const words = wordsOf(text);
  let found = words.length ? matches(index, words) : [];
  if (words.length > 1 && found.every(({ guess, kind }) => guess || kind === NEAR_TOWN)) {
    // As in Mid Lothian, or O Donnell.
    const joined = words.slice(1).map((word, at) => words.toSpliced(at, 2, words[at] + word));
    found = joined.slice(0, 3).map((own) => matches(index, own)).find(([first]) => first?.fit === WHOLE) ?? found;
  }
  const [first, ...others] = found;
  return { found, certain: first?.fit === WHOLE && !first.doubtful && !others.some((other) => isRival(first, other)) };
}
