// A finger covers several areas of a map, so its first tap only says which one it found.

/** Calls `show` with whichever of these links is pointed at, tapped or focused. */
export function nameFirst(areas, show) {
  let shown;
  let firstTap = false;
  const choose = (area) => show((shown = area));
  for (const area of areas) {
    area.addEventListener("pointerenter", (event) => event.pointerType === "touch" || choose(area));
    area.addEventListener("focus", () => choose(area));
    area.addEventListener("pointerdown", (event) => {
      firstTap = event.pointerType === "touch" && area !== shown;
    });
    area.addEventListener("click", (event) => {
      if (firstTap) event.preventDefault();
      firstTap = false;
      choose(area);
    });
  }
}
