// What the finder finds, and what it says of that. Nothing here touches the page.

import { number } from "./common.js";
import { byName, prepareNames } from "./finder-names.js";
import { britishPostcode, byAustralian, byBritish, unknownDistrict } from "./finder-postcodes.js";

const YEAR = /\b(19|20)\d\d\b/;
const MANY = 8;
const inWords = new Intl.ListFormat("en-GB");

export const prepare = (index) => ({ ...index, ...prepareNames(index) });

/** If all but the year was found, the years that there are. */
function missingYear(index, text) {
  const year = text.match(YEAR)?.[0];
  const what = text.replace(YEAR, "").trim();
  const sure = year ? byName(index, what).found.filter(({ guess }) => !guess) : [];
  const years = [...new Set(sure.flatMap(({ entry }) => entry.years ?? entry.year ?? []))].sort();
  return years.length ? { found: [], missing: { year, years, what: `“${what}”` } } : null;
}

function report({ found, missing }, text) {
  if (missing) {
    return `Nothing found for ${missing.year}. For ${missing.what} we have ${inWords.format(missing.years.map(String))}.`;
  }
  if (/^\s*\d{4}\s*$/.test(text) && !found.length) return `Nothing found for ${text.trim()}, as a year or as a postcode.`;
  if (!found.length) return "Nothing found: no place or candidate here has that name.";
  if (found.every(({ entry, guess }) => !guess && (entry.inferred || !entry.address))) return "We have no such election.";
  const sure = found.filter(({ guess }) => !guess).length;
  const guesses = found.length - sure;
  if (!sure) return `No exact match. ${guesses > 1 ? "These are guesses, by" : "This is a guess, by"} a similar spelling.`;
  const also = guesses ? `, and ${number(guesses)} with a similar spelling` : "";
  return `${number(sure)} found${also}.${found.length > MANY ? " Add a year or a place to narrow it." : ""}`;
}

function shown({ entry, why, person, guess, year }) {
  const query = entry.council && entry.whole && year ? `?year=${year}` : "";
  const note = [person, why, entry.note].filter((part) => part && part !== entry.title).join(". ");
  return { address: entry.address && entry.address + query, title: entry.title, note, guess: !!guess };
}

async function find(index, text, wardsOf) {
  const postcode = britishPostcode(text);
  const located = postcode && (await byBritish(index, postcode, wardsOf));
  if (located) return located;
  const named = byName(index, text);
  if (postcode && named.found.every(({ guess }) => guess) && Object.keys(index.postcodes).length) {
    return { found: [], status: unknownDistrict(postcode) };
  }
  return byAustralian(index, text, named) ?? (named.found.every(({ guess }) => guess) ? missingYear(index, text) : null) ?? named;
}

/** `certain` says that Enter may open the first result. One with no address is only an answer. */
export async function search(index, text, wardsOf) {
  const result = await find(index, text, wardsOf);
  const found = result.found.map(shown);
  return { found, certain: !!(result.certain && found[0].address), status: result.status ?? report(result, text) };
}
