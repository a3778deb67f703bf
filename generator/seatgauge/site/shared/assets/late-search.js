// Material asks for its search index as soon as any page loads. Hold that request back until the
// reader goes to search. This runs before Material's own script, and is no module.
(() => {
  const box = document.querySelector(".md-search");
  const toggle = document.getElementById("__search");
  const wanted = new Promise((now) => {
    box?.addEventListener("focusin", now);
    toggle?.addEventListener("change", now);
  });
  const { open, send } = XMLHttpRequest.prototype;
  XMLHttpRequest.prototype.open = function (method, address, ...rest) {
    if (String(address).endsWith("search/search_index.json")) {
      this.send = () => wanted.then(() => send.call(this));
    }
    open.call(this, method, address, ...rest);
  };
})();
