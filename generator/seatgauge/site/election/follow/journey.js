// One ballot's way through a count, from the count's actions alone. Values are exact fractions.

const SCALE = 10n ** 15n;
const asNumber = ([top, bottom]) => Number((top * SCALE) / bottom) / Number(SCALE);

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
 * value `was` another: surplus and exclusion.
 */
export function journey(ranking, actions) {
  const closed = new Set();
  let [holder, value] = [ranking[0], [1n, 1n]];
  const events = [{ stage: 1, kind: "first", holder, value: 1 }];
  for (const [stage, kind, candidate, onlyValue, ...share] of actions) {
    const decision = kind === "elected" || kind === "excluded";
    if (decision) closed.add(candidate);
    const was = asNumber(value);
    if (candidate !== holder || (onlyValue != null && Math.abs(onlyValue - was) > 1e-12)) continue;
    if (!decision) holder = ranking.find((next) => !closed.has(next)) ?? 0;
    if (kind === "surplus") value = revalued(value, !holder, share);
    events.push({ stage, kind, from: candidate, was, holder, value: asNumber(value) });
  }
  return events;
}
