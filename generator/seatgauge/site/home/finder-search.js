// What the finder finds, and what it says of that. Nothing here touches the page.

import { number } from "./common.js";
import { afterStreet, byPart, YEAR } from "./finder-addresses.js";
import { byName, prepareNames } from "./finder-names.js";
import { britishPostcode, byAmerican, byAustralian, byBritish, unknownDistrict } from "./finder-postcodes.js";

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

function report({ found, missing, part }, text, { postcodes }) {
  const advice = Object.keys(postcodes).length ? " For a place, try its postcode." : "";
  if (missing) {
    return `Nothing found for ${missing.year}. For ${missing.what} we have ${inWords.format(missing.years.map(String))}.`;
  }
  if (/^\s*\d{4}\s*$/.test(text) && !found.length) return `Nothing found for ${text.trim()}, as a year or as a postcode.`;
  if (!found.length) return `Nothing found: no place or candidate here has that name.${advice}`;
  if (found.every(({ entry, guess }) => !guess && (entry.inferred || !entry.address))) return "We have no such election.";
  const sure = found.filter(({ guess }) => !guess).length;
  const guesses = found.length - sure;
  if (!sure) {
    const [{ bySurname, person, own }] = found;
    const how = bySurname ? "the surname." : `a similar spelling.${person && own.length > 1 ? "" : advice}`;
    return `No exact match. ${guesses > 1 ? "These are guesses" : "This is a guess"}, by ${how}`;
  }
  if (part) return `${number(sure)} found for “${part}”, which is the part that we know.`;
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
  const australian = byAustralian(index, text, named);
  if (australian || named.found.some(({ guess }) => !guess)) return australian ?? named;
  if (postcode && Object.keys(index.postcodes).length) return { found: [], status: unknownDistrict(postcode) };
  const american = byAmerican(index, afterStreet(text));
  const otherYears = named.found.some(({ bySurname }) => bySurname) ? null : missingYear(index, text);
  const misspelt = named.found.some((guess) => guess.named); // as in "Newburgh, Fiffe"
  return american ?? otherYears ?? (misspelt ? null : byPart(index, text, !named.found.length)) ?? named;
}

/** `certain` says that Enter may open the first result. One with no address is only an answer. */
export async function search(index, text, wardsOf) {
  const result = await find(index, text, wardsOf);
  const found = result.found.map(shown);
  return { found, certain: !!(result.certain && found[0].address), status: result.status ?? report(result, text, index) };
}
