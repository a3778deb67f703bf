// The PSC value of any committee, from the solid coalitions.

/**
 * The coalition with the best claim to another seat, or null if none has one.
 * `exact` is false if a coalition too small to be listed could have a better claim.
 */
export function worstServed(coalitions, committee, seats, ballots) {
  const winners = new Set(committee.map(String));
  let worst = null;
  let claim = 0;
  for (const [index, voters] of coalitions.voters.entries()) {
    if (voters <= claim) break; // They come largest first.
    const members = coalitions.candidates[index].split(" ");
    const held = members.filter((member) => winners.has(member)).length;
    if (held < members.length && voters / (held + 1) > claim) {
      claim = voters / (held + 1);
      worst = { members, voters, held };
    }
  }
  const unlisted = coalitions.count > coalitions.voters.length ? coalitions.voters.at(-1) : 0;
  return { value: (Math.max(claim, unlisted) * seats) / ballots, exact: claim >= unlisted, worst };
}
