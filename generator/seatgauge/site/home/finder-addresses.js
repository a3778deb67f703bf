// Finding the place in an address, when the whole of it is no name.

import { byName } from "./finder-names.js";
import { WHOLE, wordsOf } from "./finder-words.js";

export const YEAR = /\b(19|20)\d\d\b/;
const WAYS = `street st road rd avenue ave drive dr lane ln place pl terrace crescent cres close court ct way square sq
gardens grove parade pde highway hwy boulevard blvd circuit wynd brae loan row`.split(/\s+/);
const STREET = new RegExp(`^.*?\\p{L}\\s+(${WAYS.join("|")})\\b\\.?`, "iu");
const MOST_PARTS = 6;

/** Without the house and the street, whose number is no year and whose name is no town. */
export const afterStreet = (text) => text.replace(STREET, "").replace(/^[\s,]+/, "");

/** The ways to leave off the end of a list, longest first. */
const starts = (parts, between) => parts.map((_, less) => parts.slice(0, parts.length - less).join(between));

/** A whole name, spelt as typed: a place's, or more than one word of a person's. */
const isKnown = ({ guess, fit, named, person, own }) => !guess && fit === WHOLE && (person ? own.length > 1 : named);

/**
 * What the first `part` that we know finds, or null. Commas divide the parts. If `loosely`, so do
 * spaces, unless the text may be a person's name. What we pass over may be another country, so
 * nothing is certain unless that is only the street.
 */
export function byPart(index, text, loosely) {
  const place = afterStreet(text);
  const year = place.match(YEAR)?.[0] ?? "";
  const pieces = place.replace(YEAR, "").split(",").map((piece) => piece.trim()).filter(Boolean).slice(-MOST_PARTS);
  const parts = pieces.flatMap((_, from) => starts(pieces.slice(from), ", "));
  const isPersons = (part) => place === text && index.forenames.has(wordsOf(part)[0]);
  if (loosely) parts.push(...pieces.flatMap((piece) => (isPersons(piece) ? [] : starts(piece.split(/\s+/).slice(0, MOST_PARTS), " ").slice(1))));
  for (const part of parts) {
    const { found, certain } = byName(index, `${part} ${year}`);
    const known = found.filter(isKnown);
    if (known.length) return { found: known, certain: certain && part === parts[0] && known[0] === found[0], part };
  }
  return null;
}
