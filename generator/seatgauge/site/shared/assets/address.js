// What a reader has chosen is kept in the address, so that it can be shared, and survives Back.

export const recalled = (name) => new URLSearchParams(location.search).getAll(name);

/** Empty values are left out. */
export function remember(name, ...values) {
  const address = new URL(location);
  address.searchParams.delete(name);
  for (const value of values.filter(Boolean)) address.searchParams.append(name, value);
  history.replaceState(history.state, "", address);
}
