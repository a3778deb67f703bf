// To Material's search, a leading hyphen means "not", so --seats would find nothing. In the search
// box an option is therefore written with hyphens that only look the same, as it is in the index.

const OPTION = /(?<=^|\s)(?:[-‑]{2}|[—–])[\w‑-]*/g; // A phone may turn two hyphens into a dash.

export function start(input) {
  input.addEventListener("input", () => {
    const written = input.value.replace(OPTION, (option) => option.replace(/^[—–]/, "--").replaceAll("-", "‑"));
    if (written === input.value) return;
    const caret = input.selectionEnd + written.length - input.value.length;
    input.value = written;
    input.setSelectionRange(caret, caret);
  });
}
