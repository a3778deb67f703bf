// Finding by postcode, wherever it stands in an address.

import { afterStreet, byPart, YEAR } from "./finder-addresses.js";
import { newestFirst } from "./finder-names.js";
import { wordsOf } from "./finder-words.js";

// A district, and then all or the start of the rest.
const BRITISH = /\b([A-Z]{1,2}\d[A-Z\d]?)(?:\s*(\d[A-Z]{2})|\s*\d[A-Z]?)?\b/g;
const SCOTTISH = /^(AB|DD|DG|EH|FK|G|HS|IV|KA|KW|KY|ML|PA|PH|TD|ZE)\d/;
const AUSTRALIAN = ["nsw", "act", "australia", "postcode"];
const AMERICAN = /\b\d{5}(-\d{4})?\b/;

const results = (entries, why) => entries.map((entry) => ({ entry, why }));

/** In "Flat B2, 2012 Great Western Road G13 1HH" there is one postcode, and no year. */
export function britishPostcode(text) {
  const found = [...text.toUpperCase().matchAll(BRITISH)];
  const last = found.findLast(([, , end]) => end) ?? found.at(-1);
  if (!last) return null;
  const beside = text.slice(0, last.index).match(/^[\d\s,]*$/) ? text : text.slice(last.index);
  return { district: last[1], end: last[2], year: Number(beside.match(YEAR)?.[0]) };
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
  const held = (entry) => year || !entry.inferred; // A ward that is still to come shows only for its year.
  const coded = code ? entries.filter((entry) => entry.code === code).sort(newestFirst) : [];
  const own = coded.filter(held);
  const around = (postcodes[district] ?? []).map((at) => entries[at]).filter(held).sort(newestFirst);
  const years = [...new Set([...own, ...around].map((entry) => entry.year))].sort();
  if (!years.length) return null;
  if (year && !years.includes(year)) return { found: [], missing: { year, years, what: end ? postcode : district } };

  const wanted = year || (own.length < coded.length && own[0]?.year) || years.at(-1);
  const exact = results(own.filter((entry) => !year || entry.year === year), `The ward of ${postcode}`);
  if (exact[0]?.entry.year === wanted) return { found: exact, certain: true, status: `${postcode} is in this ward.` };
  const near = around.filter((entry) => entry.year === wanted || (!year && !own.length));
  const namesake = near.filter(({ council, names }) => council === own[0]?.council && names[0].words.join() === own[0].names[0].words.join());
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
  const status = `${cause} These are the wards around the postcode district ${district}, likeliest first.${hint}`;
  const elsewhere = ({ council }) => Number(council !== own[0]?.council);
  const others = near.filter((entry) => !namesake.includes(entry)).sort((one, other) => elsewhere(one) - elsewhere(other));
  const found = [...results(namesake, `Named like the ward of ${postcode}`), ...results(others, `Around ${district}`)];
  return { found: [...found, ...exact], status: status.trim() };
}

/** Four digits may also be a year. `named` is what the text finds if they are. */
export function byAustralian(index, text, named) {
  const place = afterStreet(text);
  const words = wordsOf(place);
  const postcode = words.findLast((word) => /^\d{4}$/.test(word) && Object.hasOwn(index.postcodes, word));
  if (!postcode) return null;
  const areas = index.postcodes[postcode].map((at) => index.entries[at]).sort(newestFirst);
  const rest = words.filter((word) => word !== postcode && !AUSTRALIAN.includes(word));
  const state = words.some((word) => AUSTRALIAN.includes(word));
  const known = byPart(index, place.replace(postcode, ""), true) ?? byPart(index, rest.join(" "), true);
  const inState = ({ entry }) => !words.includes("nsw") || entry.context.includes("nsw");
  const places = rest.length && known ? known.found.filter((one) => !one.person && inState(one)) : [];
  const meant = areas.filter((area) => places.some(({ entry }) => entry === area || (area.whole && entry.council === area.council)));
  const asYear = named.found.filter(({ guess }) => !guess);
  const isYear = index.entries.some(({ year }) => year === Number(postcode));
  function isAddress() {
    // "Redfern 2016" is a town in its postcode; "Sydney 2016" and "Newcastle NSW 2017" are elections.
    if (asYear.length) return meant.length && (state || asYear[0].town);
    if (places.length) return meant.length || (state && !isYear);
    return state || place !== text || !(known || isYear);
  }
  if (rest.length && !isAddress()) return null;

  const found = results([...new Set([...meant, ...areas])], `Postcode ${postcode}`);
  const one = new Set(areas.map(({ council, title }) => council ?? title)).size === 1;
  const lies = `The Australian postcode ${postcode} lies ${one ? "here" : "across these areas"}.`;
  if (rest.length) return { found, certain: meant.length > 0 && (one || (meant.length === 1 && known.certain)), status: lies };
  const status = asYear.length ? `${lies} The elections of the year ${postcode} follow.` : lies;
  return { found: [...found, ...asYear.filter(({ entry }) => !entry.whole)], certain: one && !asYear.length, status };
}

/** The American places that we do have, with any that the text names first. */
export function byAmerican({ entries, regions, postcodes }, text) {
  const places = entries.filter(({ whole, council, region }) => whole && !council && regions[region]?.endsWith("United States"));
  if (!AMERICAN.test(text) || !(places.length || Object.keys(postcodes).length)) return null;
  const named = places.filter(({ names }) => wordsOf(text).includes(names[0].words[0]));
  const status = `We hold no American postcodes.${places.length ? " These are the places that we have in the United States." : ""}`;
  return { found: results([...new Set([...named, ...places])]), status };
}
