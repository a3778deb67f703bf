// Folded sections. Those that the page chooses open on a wide screen. All open for printing, and any
// when the address points into it.

function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (!target) return;
  const beneath = target.matches("h2") && target.nextElementSibling;
  let opened = false;
  for (let part = beneath?.matches?.(".fold") ? beneath : target; part; part = part.parentElement) {
    if (part.matches("details:not([open])")) opened = part.open = true;
  }
  if (opened) target.scrollIntoView();
}

export function start() {
  const folds = document.querySelectorAll(".fold");
  const chosen = document.querySelector("[data-script=folds]").dataset.open;
  const open = (some) => some.forEach((fold) => (fold.open = true));
  // A chart that was drawn out of sight may not have known its width.
  for (const fold of folds) fold.addEventListener("toggle", () => dispatchEvent(new Event("resize")));
  if (matchMedia("(min-width: 60em)").matches) {
    open(document.querySelectorAll(chosen));
    document.getElementById(location.hash.slice(1))?.scrollIntoView();
  }
  const asked = new URLSearchParams(location.search);
  reveal(location.hash || (asked.has("committee") ? "#pick" : asked.has("vote") ? "#follow" : ""));
  addEventListener("hashchange", () => reveal(location.hash));
  addEventListener("beforeprint", () => open(folds));
  // A link to where the address already points changes no hash. Any other must first leave its
  // place in the history, or Back would return to where it led.
  document.addEventListener("click", ({ target }) => {
    const link = target.closest?.("a[href]");
    if (link?.hash && link.href === location.href) reveal(link.hash);
  });
}
