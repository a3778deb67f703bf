// What the finder finds: councils, elections, and wards that have no ballots.

import { fitter, LOOSE, NONE, wordsOf } from "./finder-words.js";

// What a match is with, best first.
const [COUNCIL, NAME, IN_COUNCIL, TOWN, PERSON, PEOPLE] = [0, 1, 2, 3, 4, 5];
const FILLERS = ["the", "of", "and", "ward", "council", "election"];
// A district, then all or the start of the rest, then perhaps a year.
const POSTCODE = /^([A-Z]{1,2}\d[A-Z\d]?)(?:\s*\d[A-Z]{1,2}|\s+\d)?(?:[\s,]+(\d{4}))?$/;

/** From the index that search.py writes. */
export function prepare({ councils, contests, postcodes, towns }) {
  const councilWords = {};
  const councilEntries = Object.entries(councils).map(([key, { title, others, place }]) => {
    councilWords[key] = wordsOf([title, ...others].join(" "));
    const names = [title, ...others].map((text) => ({ text, words: wordsOf(text) }));
    return { address: `councils/${key}/`, title, place, names, context: [...wordsOf(place), ...FILLERS] };
  });
  const entries = contests.map((contest) => {
    const { name, number, council, year, byElection, people = [] } = contest;
    const when = wordsOf(`${year ?? ""} ${byElection ? "by" : ""}`);
    return {
      ...contest,
      words: wordsOf(`${name ?? ""} ${number ?? ""}`),
      councilWords: councilWords[council] ?? [],
      context: [...(councilWords[council] ?? []), ...wordsOf(councils[council]?.place ?? ""), ...when, ...FILLERS],
      people: people.map((text) => ({ text, words: wordsOf(text) })),
      towns: [],
    };
  });
  for (const [text, wards] of Object.entries(towns)) {
    const words = wordsOf(text);
    wards.forEach((ward, distance) => entries[ward].towns.push({ text, words, distance }));
  }
  return { councils: councilEntries, entries, postcodes };
}

const newestFirst = (one, other) => (other.year ?? 0) - (one.year ?? 0) || !!one.byElection - !!other.byElection;

function byPostcode({ entries, postcodes }, text) {
  const [, district, year] = text.trim().toUpperCase().match(POSTCODE) ?? [];
  if (!district || !Object.hasOwn(postcodes, district)) return { district };
  const wards = postcodes[district].map((ward) => entries[ward]);
  return { district, found: wards.filter((ward) => !year || ward.year === Number(year)).sort(newestFirst) };
}

/** Every typed word must fit `words` or `context`, and one that is no filler must fit `words` best. */
function match(typed, words, context) {
  let [worst, own] = [0, 0];
  for (const { word, fit } of typed) {
    const [inside, around] = [fit(words), fit(context)];
    if (Math.min(inside, around) === NONE) return null;
    worst = Math.max(worst, Math.min(inside, around));
    if (inside <= around) own += FILLERS.includes(word) && typed.length > 1 ? 0.1 : 1;
  }
  return own >= 1 ? { fit: worst, spare: words.length - own * 10 } : null;
}

/** Places come before people, and anything spelt as typed before a guess. */
const tier = ({ kind, fit }) => (kind < PERSON ? fit : fit < LOOSE ? 1.5 + fit / 10 : fit + 1);
const byMerit = (one, other) => tier(one) - tier(other) || one.kind - other.kind;

/** A council's wards go by year, even if some are named after it. */
function inOrder(one, other) {
  const group = ({ kind }) => (kind === IN_COUNCIL ? NAME : kind);
  const differences = [tier(one) - tier(other), group(one) - group(other), newestFirst(one, other)];
  return differences.find(Boolean) || one.kind - other.kind || one.distance - other.distance || one.spare - other.spare;
}

function bestMatch(entry, typed) {
  const ways = [];
  function attempt(kind, words, note, distance = 0) {
    const found = match(typed, words, entry.context);
    if (found) ways.push({ ...found, kind, why: note, distance });
  }
  for (const { text, words } of entry.names ?? []) {
    attempt(COUNCIL, words, text === entry.title ? entry.place : `Also known as ${text}`);
  }
  if (!entry.names) {
    attempt(NAME, entry.words);
    attempt(IN_COUNCIL, entry.context);
    for (const { text, words, distance } of entry.towns) attempt(TOWN, words, `In or around ${text}`, distance);
    for (const { text, words } of entry.people) attempt(PERSON, words, text);
    if (!ways.length) attempt(PEOPLE, [entry.words, ...entry.people.map(({ words }) => words)].flat());
  }
  const [best] = ways.sort((one, other) => byMerit(one, other) || one.spare - other.spare);
  return best && { ...entry, ...best, town: best.kind === TOWN, note: [entry.note, best.why].filter(Boolean).join(". ") };
}

function byName({ councils, entries }, text) {
  const typed = wordsOf(text).map((word) => ({ word, fit: fitter(word) }));
  const found = [...councils, ...entries].map((entry) => bestMatch(entry, typed)).filter(Boolean);
  found.sort(inOrder);
  // Guesses at a place stay beside people spelt as typed: Sterling may be meant for Stirling.
  const sure = found.filter(({ fit }) => fit < LOOSE);
  if (sure.some(({ kind }) => kind < PERSON)) return sure;
  const places = found.filter(({ kind }) => kind < PERSON);
  return sure.length || places.length ? [...sure, ...places] : found;
}

/** `district` is set if the text looks like a postcode, and `around` if it was read as one. */
export function search(index, text) {
  const { district, found } = byPostcode(index, text);
  return found ? { district, found, around: true } : { district, found: byName(index, text) };
}
