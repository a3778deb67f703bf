// What a reader has chosen is kept in the address, so that it can be shared, and survives Back.

export const recalled = (name) => new URLSearchParams(location.search).getAll(name);

/** Empty values are left out. */
export function remember(name, ...values) {
  const address = new URL(location);
  address.searchParams.delete(name);
  for (const value of values.filter(Boolean)) address.searchParams.append(name, value);
  history.replaceState(history.state, "", address);
}

/**
 * Calls `show` with the parameter's value (or null), now and whenever Back or Forward changes it.
 * Going back to before any choice was made keeps the present one.
 * Returns the function that makes a new choice. `anchor` is where a link to the choice opens.
 */
export function keptInAddress(name, anchor, show) {
  let chosen;
  const follow = () => show((chosen = recalled(name)[0] ?? null));
  addEventListener("popstate", () => {
    if (!recalled(name).length) remember(name, chosen);
    follow();
  });
  follow();
  return (value) => {
    const address = new URL(location);
    if (value === null) address.searchParams.delete(name);
    else address.searchParams.set(name, value);
    address.hash = anchor;
    history.replaceState(null, "", address);
    follow();
  };
}

/** `settle` must put the choice in the address. Where copying is refused, the link is shown. */
export function copiesLink(button, settle) {
  const said = button.nextElementSibling;
  button.addEventListener("click", async () => {
    settle();
    try {
      await navigator.clipboard.writeText(location.href);
      said.textContent = "Copied.";
    } catch {
      said.textContent = `Copy this: ${location.href}`;
    }
  });
  for (const event of ["click", "change"]) {
    document.addEventListener(event, () => (said.textContent = ""), { capture: true });
  }
}
