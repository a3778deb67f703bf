// Opened from disk, a folder does not give its index.html, and a browser loads no module.
// So this is a plain script.

if (location.protocol === "file:" && document.querySelector(".md-header")) {
  for (const link of document.querySelectorAll("a[href]")) {
    const address = new URL(link.getAttribute("href"), location);
    if (address.protocol !== "file:" || !address.pathname.endsWith("/")) continue;
    address.pathname += "index.html";
    link.setAttribute("href", address);
  }
  // The page is then as it is for a reader without JavaScript.
  document.documentElement.classList.replace("js", "no-js");
  for (const part of document.querySelectorAll(".listing noscript")) part.outerHTML = part.textContent;
  document.querySelector("article").insertAdjacentHTML(
    "afterbegin",
    `<p class="notice">This site was opened from disk, so it has no charts or search. For those, run
    <code>python -m http.server --bind 127.0.0.1</code> in the site’s folder and open
    <code>http://127.0.0.1:8000/</code>, or build it again with <code>--serve</code>.</p>`,
  );
}
