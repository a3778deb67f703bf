// Other ways to write one name.

// The forms of a forename that neither start it nor sound like it.
const FORENAMES = `alasdair alastair alistair alister ally; alexander alex alec alick sandy; andrew andy drew;
anthony antony tony; archibald archie; barbara babs; catherine katherine kathryn kathleen cathy kathy kate katie;
charles charlie; christine christina chris tina; christopher chris; daniel dan danny; david dave davie davy;
deborah debra debbie; donald don donnie; douglas doug dougie; edward ed eddie ted; elizabeth liz lizzie beth betty;
euan ewan ewen; francis frank; frederick fred; geoffrey jeffrey geoff jeff; gerard gerald gerry; gillian jillian gill jill;
graham graeme grahame; gregory greg; henry harry; hugh hughie shug; ian iain; jacqueline jackie jacqui; james jim jimmy jamie;
jennifer jen jenny; john jon johnny jock; joseph joe; kenneth ken kenny; lawrence laurence larry laurie; lesley leslie les;
margaret maggie meg peggy; mairi mhairi; matthew matt; michael mike mick; neil neal niall; nicholas nick; patricia pat trish;
patrick pat paddy; peter pete; philip phil; rebecca becky; richard rick ricky dick; robert rob robbie bob bobby rab bert;
ronald ron ronnie; samuel sam; sean shaun shawn; stephen steven steve stevie; susan sue susie; terence terry;
thomas tom tommy tam; timothy tim; victoria vicky; william will willie bill billy`;

const families = new Map();
for (const family of FORENAMES.split(";").map((names) => names.trim().split(" "))) {
  for (const name of family) families.set(name, [...(families.get(name) ?? []), ...family]);
}

export const sameName = (one, other) => families.get(one)?.includes(other);

const SOUNDS = [
  [/^mac/, "mc"],
  [/ph/g, "f"],
  [/c(?!h)|q/g, "k"],
  [/ew/g, "u"],
  [/mps/g, "ms"],
  [/(ie|ey)$|y/g, "i"],
  [/e[ai]/g, "e"],
  [/(.)\1+/g, "$1"],
  [/(...)e$/, "$1"],
];
const sounds = new Map();

/** The same for Clark and Clarke, MacKay and McKay, Stewart and Stuart, White and Whyte. */
export function sound(word) {
  if (!sounds.has(word)) sounds.set(word, SOUNDS.reduce((text, [from, to]) => text.replace(from, to), word));
  return sounds.get(word);
}
