// Stands in for the server, and for Material's script, when the page is one file.

const { address, source, files } = JSON.parse(document.getElementById("embedded").textContent);
const held = (wanted) => files[new URL(wanted, address).href];

window.fetch = async (wanted) => new Response(held(wanted), { status: held(wanted) ? 200 : 404 });

const src = Object.getOwnPropertyDescriptor(HTMLScriptElement.prototype, "src");
Object.defineProperty(HTMLScriptElement.prototype, "src", {
  ...src,
  set(wanted) {
    src.set.call(this, URL.createObjectURL(new Blob([held(wanted)], { type: "text/javascript" })));
  },
});

document.documentElement.className = "js";
if (matchMedia("screen and (prefers-color-scheme: dark)").matches) document.body.dataset.mdColorScheme = "slate";
// Left empty, the citation and each saved chart would show the reader's own folders.
document.querySelector(".cite-address").textContent = source;

import("seatgauge/site.js");
