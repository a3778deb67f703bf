// Draws a figure: its shared specification, with the data and parameters that the page holds.

import { element, fetchJson, focusableIfScrolling, root } from "./common.js";
import { start as offerSaving } from "./saving.js";

const specs = fetchJson(new URL("assets/charts.json", root));
const vega = new Promise((onload, onerror) => {
  document.head.append(element("script", { src: new URL("assets/vega.js", root), onload, onerror }));
});

function toRows(columns) {
  const names = Object.keys(columns);
  return (columns[names[0]] ?? []).map((_, row) =>
    Object.fromEntries(names.map((name) => [name, columns[name][row]])),
  );
}

/** Resolves to the Vega view. Each select in the figure sets the parameter of its name. */
export async function draw(figure, { data, params, height }) {
  const spec = structuredClone((await specs)[figure.dataset.chart]);
  const selects = [...figure.querySelectorAll("select")];
  await vega;
  const chosen = Object.fromEntries(selects.map((select) => [select.name, select.value]));
  const values = { root: root.href, ...params, ...chosen };
  for (const param of spec.params) param.value = values[param.name] ?? param.value;
  for (const [name, columns] of Object.entries(data)) {
    spec.datasets = { ...spec.datasets, [name]: toRows(columns) };
  }
  if (height) spec.height = height;
  const plot = figure.querySelector(".plot");
  const attributes = ["role", "aria-label"].map((name) => [name, plot.getAttribute(name)]);
  const { view } = await window.vegaEmbed(plot, spec, { actions: false, renderer: "svg" });
  // To a screen reader the chart is one image. Its figures are in the tables beside it.
  plot.querySelector("svg").setAttribute("aria-hidden", "true");
  for (const [name, value] of attributes) plot.setAttribute(name, value);
  for (const select of selects) {
    select.addEventListener("change", () => view.signal(select.name, select.value).runAsync());
  }
  focusableIfScrolling(plot.parentElement);
  offerSaving(figure);
  figure.classList.add("drawn");
  return view;
}

export async function start(figure) {
  try {
    const { url } = figure.dataset;
    const own = figure.querySelector("script").textContent;
    await draw(figure, url ? await fetchJson(url) : JSON.parse(own));
  } catch (error) {
    figure.querySelector("figcaption").append(" (The chart could not be loaded.)");
    throw error;
  }
}
