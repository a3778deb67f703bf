// Draws a figure: its shared specification, with the data and parameters that the page holds.

import { element, fetchJson, focusableIfScrolling, root, whenNear } from "./common.js";
import { start as offerSaving } from "./saving.js";

// Vega is most of a page's weight, so it is fetched only once some chart is about to be seen.
const tools = whenNear(...document.querySelectorAll("figure[data-chart]")).then(() =>
  Promise.all([
    fetchJson(new URL("assets/charts.json", root)),
    new Promise((onload, onerror) => {
      document.head.append(element("script", { src: new URL("assets/vega.js", root), onload, onerror }));
    }),
  ]),
);

function toRows(columns) {
  const names = Object.keys(columns);
  return (columns[names[0]] ?? []).map((_, row) =>
    Object.fromEntries(names.map((name) => [name, columns[name][row]])),
  );
}

async function embed(figure, { data, params, height }, specs) {
  const spec = structuredClone(specs[figure.dataset.chart]);
  const selects = [...figure.querySelectorAll("select")];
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

function ownContent(figure) {
  const { url } = figure.dataset;
  return url ? fetchJson(url) : JSON.parse(figure.querySelector("script").textContent);
}

/**
 * Resolves to the Vega view; or to null, once the figure says that it could not be drawn.
 * Each select in the figure sets the parameter of its name.
 */
export async function draw(figure, content = ownContent) {
  try {
    const [specs] = await tools;
    return await embed(figure, await content(figure), specs);
  } catch (error) {
    const why = "The chart could not be loaded. Reload the page to try again.";
    figure.querySelector(".plot").replaceWith(element("p", { className: "notice", role: "status" }, why));
    figure.classList.add("failed");
    console.error(error);
    return null;
  }
}

export const start = (figure) => draw(figure);
