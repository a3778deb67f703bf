// How well a word that was typed fits a word of a name.

import { plain } from "./common.js";
import { sameName, sound } from "./finder-spellings.js";

// From ALIKE on, a fit is a guess.
// A FAINT one is a slip in so short a word that it needs another name beside it.
export const [WHOLE, START, ALIKE, LOOSE, FAINT, NONE] = [0, 1, 2, 3, 3.5, 9];

export function wordsOf(text) {
  const joined = plain(text).replace(/\bnew south wales\b/g, "nsw").replace(/\b(ma?c) (?=\p{L}{3})/gu, "$1");
  return (joined.match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => (word === "saint" ? "st" : word));
}

/** The fewest letters to add, drop, change or swap with a neighbour. */
function typos(one, other) {
  const rows = [Array.from({ length: other.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= one.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= other.length; j++) {
      const changed = rows[i - 1][j - 1] + (one[i - 1] !== other[j - 1]);
      const swapped = i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1];
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, changed, swapped ? rows[i - 2][j - 2] + 1 : Infinity);
    }
  }
  return rows.at(-1).at(-1);
}

/** The first letter or the last must be right. */
function within(allowed, one, other) {
  const anchored = one[0] === other[0] || one.at(-1) === other.at(-1);
  return anchored && Math.abs(one.length - other.length) <= allowed && typos(one, other) <= allowed;
}

/** 2012 is no typo for 2017, nor 1 the start of 12. */
function fit(typed, word) {
  if (typed === word) return WHOLE;
  if (/^\d+$/.test(typed)) return /^(20|19\d|20\d)$/.test(typed) && word.length === 4 && word.startsWith(typed) ? START : NONE;
  if (word.startsWith(typed)) return START;
  if (typed.length >= 3 && sound(typed) === sound(word)) return ALIKE;
  if (sameName(typed, word)) return ALIKE + 0.1;
  if (typed.length >= 4 && within(1, typed, word)) return LOOSE;
  if (typed.length >= 6 && within(1, sound(typed), sound(word))) return LOOSE + 0.1;
  if (typed.length >= 8 && within(2, typed, word)) return LOOSE + 0.2;
  if (typed.length >= 2 && word.length >= 3 && within(1, typed, word)) return FAINT;
  // Some scripts put no space between words.
  return /[^a-z\d]/.test(typed) && word.includes(typed) ? LOOSE : NONE;
}

/** A function from a word to how well `typed` fits it. It remembers each answer. */
export function fitter(typed) {
  const known = new Map();
  return (word) => known.get(word) ?? known.set(word, fit(typed, word)).get(word);
}
