// Finding by postcode, wherever it stands in an address.

import { byName, newestFirst } from "./finder-names.js";
import { wordsOf } from "./finder-words.js";

// A district, and then all or the start of the rest.
const BRITISH = /\b([A-Z]{1,2}\d[A-Z\d]?)(?:\s*(\d[A-Z]{2})|\s*\d[A-Z]?)?\b/;
const SCOTTISH = /^(AB|DD|DG|EH|FK|G|HS|IV|KA|KW|KY|ML|PA|PH|TD|ZE)\d/;
const AUSTRALIAN = ["nsw", "act", "australia", "postcode"];

const results = (entries, why) => entries.map((entry) => ({ entry, why }));

export function britishPostcode(text) {
  const [whole, district, end] = text.toUpperCase().match(BRITISH) ?? [];
  return whole && { district, end, year: Number(text.match(/\b\d{4}\b/)?.[0]) };
}

export function unknownDistrict({ district }) {
  const hint = SCOTTISH.test(district) ? "Try" : "British postcodes work only for Scotland: try";
  return `We have no wards for the postcode district ${district}. ${hint} a town or a council.`;
}

/** `wardsOf(district)` fetches that district's postcodes, by their ward's code. */
export async function byBritish({ entries, postcodes, districts }, { district, end, year }, wardsOf) {
  const postcode = `${district} ${end}`;
  const wards = end && districts.includes(district) && (await wardsOf(district));
  const code = wards && Object.keys(wards).find((own) => wards[own].split(" ").includes(end));
  const own = code ? entries.filter((entry) => entry.code === code).sort(newestFirst) : [];
  const around = (postcodes[district] ?? []).map((at) => entries[at]).sort(newestFirst);
  const years = [...new Set([...own, ...around].map((entry) => entry.year))].sort();
  if (!years.length) return null;
  if (year && !years.includes(year)) return { found: [], missing: { year, years, what: end ? postcode : district } };

  const wanted = year || years.at(-1);
  const exact = results(own.filter((entry) => !year || entry.year === year), `The ward of ${postcode}`);
  if (exact[0]?.entry.year === wanted) return { found: exact, certain: true, status: `${postcode} is in this ward.` };
  const near = around.filter((entry) => entry.year === wanted || (!year && !own.length));
  const cause = own.length
    ? `The ward of ${postcode} had other boundaries in ${wanted}.`
    : code
      ? `We have no election for the ward of ${postcode} as it was drawn in 2020.`
      : wards
        ? `${postcode} is not in our list of postcodes, which is from 2020.`
        : end
          ? `We could not look up ${postcode}.`
          : "";
  const hint = !end && districts.includes(district) ? " A whole postcode gives its own ward." : "";
  const status = `${cause} These are the wards around the postcode district ${district}, nearest first.${hint}`;
  return { found: [...results(near, `Around ${district}`), ...exact], status: status.trim() };
}

/** Four digits may also be a year. Other words must then name the state, or a place in that postcode. */
export function byAustralian(index, text, named) {
  const words = wordsOf(text);
  const postcode = words.find((word) => /^\d{4}$/.test(word) && Object.hasOwn(index.postcodes, word));
  if (!postcode) return null;
  const areas = index.postcodes[postcode].map((at) => index.entries[at]).sort(newestFirst);
  const rest = words.filter((word) => word !== postcode && !AUSTRALIAN.includes(word));
  const asYear = named.found.filter(({ guess }) => !guess);
  const places = rest.length ? byName(index, rest.join(" ")).found.filter(({ guess, person }) => !guess && !person) : [];
  const meant = areas.filter((area) => places.some(({ entry }) => entry.title === area.title));
  const state = words.some((word) => AUSTRALIAN.includes(word)) && !index.entries.some(({ year }) => year === Number(postcode));
  if (rest.length && (asYear.length || !(meant.length || state))) return null;

  const found = results([...new Set([...meant, ...areas])], `Postcode ${postcode}`);
  const one = new Set(areas.map(({ council, title }) => council ?? title)).size === 1;
  const lies = `The Australian postcode ${postcode} lies ${one ? "here" : "across these areas"}.`;
  const status = asYear.length ? `${lies} The elections of the year ${postcode} follow.` : lies;
  return { found: [...found, ...asYear.filter(({ entry }) => !entry.whole)], certain: one && !asYear.length, status };
}
