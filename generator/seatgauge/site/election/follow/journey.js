// One ballot's way through a count, from the count's actions alone. Values are exact fractions.

const SCALE = 10n ** 15n;

/** Only nothing becomes 0, however small the value. */
const asNumber = ([top, bottom]) => Number((top * SCALE) / bottom || (top && 1n)) / Number(SCALE);

/** A paper's value after a surplus. Some rules treat one with no next preference differently. */
function revalued([top, bottom], exhausted, [revaluing, numerator, denominator, decimals, ifExhausted]) {
  let [by, over] = [BigInt(numerator), BigInt(denominator)];
  if (exhausted && ifExhausted != null) [by, over] = [BigInt(Math.round(ifExhausted * Number(SCALE))), SCALE];
  if (revaluing === "scaled") [by, over] = [top * by, bottom * over];
  if (decimals == null) return [by, over];
  const unit = 10n ** BigInt(decimals);
  return [(by * unit) / over, unit];
}

/**
 * What happens to a ballot with this ranking, in order. Each event has a `stage`, a `kind`, the
 * ballot's `holder` afterwards (0 once it is non-transferable) and its `value` there.
 * The kinds are first, elected, excluded, and the two that move it `from` a candidate, where its
 * value `was` another: surplus and exclusion. These list the choices that it `passed` over, each
 * with its fate. A ballot that rounding has `cut` to nothing goes no further. Nor does one that
 * `stays` with a winner, because their surplus comes from a later batch of papers.
 */
export function journey(ranking, actions) {
  const fates = new Map();
  let [holder, value, arrived] = [ranking[0], [1n, 1n], 1];
  const events = [{ stage: 1, kind: "first", holder, value: 1 }];
  for (const [stage, kind, candidate, onlyValue, ...share] of actions) {
    const decision = kind === "elected" || kind === "excluded";
    if (decision) fates.set(candidate, kind);
    const was = asNumber(value);
    if (candidate !== holder || (onlyValue != null && Math.abs(onlyValue - was) > 1e-12)) continue;
    const passed = [];
    if (kind === "surplus" && (share[5] ?? arrived) !== arrived) {
      return [...events, { stage, kind, from: holder, was, holder, value: 0, passed, stays: true }];
    }
    if (!decision) {
      arrived = stage;
      const later = ranking.slice(ranking.indexOf(holder) + 1);
      while (fates.has(later[0])) passed.push([later[0], fates.get(later.shift())]);
      holder = later[0] ?? 0;
    }
    if (kind === "surplus") value = revalued(value, !holder, share);
    // Where a paper with no next preference takes no share, that is the rule, and not rounding.
    const cut = value[0] === 0n && !(holder === 0 && share[4] === 0);
    events.push({ stage, kind, from: candidate, was, holder, value: asNumber(value), passed, cut });
    if (value[0] === 0n) break;
  }
  return events;
}
