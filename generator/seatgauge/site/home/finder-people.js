// The candidates of an entry. Where a source gives surnames alone, a full name must still find them.

import { wordsOf } from "./finder-words.js";

const RECENT = 6; // years, within which one surname in one city is taken for one person

/** Gives each entry its `people`; and its `surnames`, if other years show that those are all it has. */
export function preparePeople(entries) {
  for (const entry of entries) {
    entry.people = (entry.people ?? []).map((text) => ({ text, words: wordsOf(text) }));
    entry.surnames = [];
  }
  for (const entry of entries.filter(({ region, year }) => year && region !== "own")) {
    const listed = entry.people.filter(({ text }) => !text.startsWith("Write-in"));
    if (!listed.length || listed.some(({ text }) => text.includes(" "))) continue;
    const recent = entries.filter(({ region, year }) => region === entry.region && Math.abs(year - entry.year) <= RECENT);
    const known = recent.sort((one, other) => other.year - one.year).flatMap(({ people }) => people);
    const inFull = listed.flatMap(({ text }) => {
      const full = known.find((person) => person.text.endsWith(` ${text}`));
      return full ? { ...full, why: `Listed as ${text}, by surname alone` } : [];
    });
    if (inFull.length < 2) continue;
    entry.surnames = listed;
    entry.people.push(...inFull);
  }
}
