// How well a word that was typed fits a word of a name.

import { plain } from "./common.js";

export const [WHOLE, START, LOOSE, NONE] = [0, 1, 2, 3];

export function wordsOf(text) {
  const words = plain(text).match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.map((word) => (word === "saint" ? "st" : word));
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

/** A loose fit is a little worse for each typo. 2012 is no typo for 2017, nor 1 the start of 12. */
function fit(typed, word) {
  if (typed === word) return WHOLE;
  if (/^\d+$/.test(typed)) return /^(20|19\d|20\d)$/.test(typed) && word.length === 4 && word.startsWith(typed) ? START : NONE;
  if (word.startsWith(typed)) return START;
  const allowed = typed.length >= 8 ? 2 : typed.length >= 4 ? 1 : 0;
  const count = allowed && Math.abs(typed.length - word.length) <= allowed ? typos(typed, word) : Infinity;
  if (count <= allowed) return LOOSE + count / 10;
  return (typed.length >= 3 || /[^a-z]/.test(typed)) && word.includes(typed) ? LOOSE + 0.15 : NONE;
}

/** A function from a list of words to the best fit among them. It remembers each word's. */
export function fitter(typed) {
  const known = new Map();
  return (words) => {
    let best = NONE;
    for (const word of words) {
      if (!known.has(word)) known.set(word, fit(typed, word));
      best = Math.min(best, known.get(word));
    }
    return best;
  };
}
