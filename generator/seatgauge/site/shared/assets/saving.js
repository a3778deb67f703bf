// Saves a figure's drawing as PNG or SVG, on white, with its title above and the credit below.

import { element, root } from "./common.js";
import { embedButton } from "./embedding.js";

const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 16;
const NARROWEST = 340;
const PIXELS = 2; // of a PNG, to each of the page's
const CREDIT_SIZE = 11;
const FONT = "system-ui, sans-serif";
const PAINT = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-opacity", "opacity"];
const TYPE = ["font-size", "font-weight", "text-anchor", "dominant-baseline", "paint-order"];

function shape(tag, attributes, ...children) {
  const made = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

const rulerFor = (font) => Object.assign(element("canvas").getContext("2d"), { font });

function wrapped(text, font, width) {
  const ruler = rulerFor(font);
  const lines = [];
  const words = /https?:\S+|\S{1,30}/gu; // A longer word would run off the picture.
  for (const word of text.trim().match(words) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && ruler.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** A copy that needs no style sheet, in the light theme whichever the reader has. */
function standalone(drawing) {
  const { dataset } = document.body;
  const scheme = dataset.mdColorScheme;
  dataset.mdColorScheme = "default";
  const copy = drawing.cloneNode(true);
  const copies = copy.querySelectorAll("*");
  drawing.querySelectorAll("*").forEach((part, index) => {
    const style = getComputedStyle(part);
    for (const name of part.matches("text") ? [...PAINT, ...TYPE] : PAINT) {
      // A gradient's address would be the page's.
      copies[index].style.setProperty(name, style.getPropertyValue(name).replace(/url\("[^#]*/, 'url("'));
    }
  });
  dataset.mdColorScheme = scheme;
  for (const name of ["style", "class", "aria-hidden"]) copy.removeAttribute(name);
  return copy;
}

function framed(figure) {
  const drawing = figure.querySelector("svg");
  const size = drawing.getBoundingClientRect();
  const said = (selector) => document.querySelector(selector).textContent;
  const address = rulerFor(`${CREDIT_SIZE}px ${FONT}`).measureText(said(".cite-address"));
  const inner = Math.max(size.width, address.width, NARROWEST);
  const parts = [];
  let y = MARGIN;
  function write(text, points, weight, fill) {
    for (const line of wrapped(text, `${weight} ${points}px ${FONT}`, inner)) {
      y += points * 1.35;
      parts.push(shape("text", { x: MARGIN, y, fill, "font-size": points, "font-weight": weight }, line));
    }
  }
  const choices = [...figure.querySelectorAll("select")].map(
    (select) => `${select.labels[0]?.firstChild.textContent.trim() ?? ""}: ${select.selectedOptions[0].text}.`,
  );
  write(said(".cite-title"), 16, 700, "#111");
  // What the page warns of, such as that a court voided the election, holds for its charts too.
  for (const notice of document.querySelectorAll("article > .notice:not(.synthetic)")) write(notice.textContent, 13, 700, "#8f3a06");
  // A hint tells the reader what to do on the page. `data-shows` is what the reader has done there.
  const caption = [...figure.querySelector("figcaption").childNodes]
    .filter((part) => !part.matches?.(".hint, noscript"))
    .map((part) => (part.matches?.("br") ? " " : part.textContent));
  write([caption.join(""), figure.dataset.shows ?? "", ...choices].join(" "), 13, 400, "#111");
  const copy = standalone(drawing);
  const place = { x: MARGIN, y: y + MARGIN, width: size.width, height: size.height };
  for (const [name, value] of Object.entries(place)) copy.setAttribute(name, value);
  parts.push(copy);
  y += size.height + 1.5 * MARGIN;
  const invented = document.querySelector(".synthetic") ? "Synthetic data. " : "";
  const credit = document.querySelector(".cite").dataset.credit;
  write(`${invented}${credit} ${said(".cite-address")}`, CREDIT_SIZE, 400, "#515d68");
  const [width, height] = [inner + 2 * MARGIN, y + MARGIN].map(Math.ceil);
  const paper = shape("rect", { width, height, fill: "#fff" });
  return shape("svg", { width, height, "font-family": FONT }, paper, ...parts);
}

async function asPng(file) {
  const image = element("img", { src: URL.createObjectURL(file) });
  await image.decode();
  const canvas = element("canvas", { width: PIXELS * image.width, height: PIXELS * image.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((done) => canvas.toBlob(done));
}

async function save(figure, ending) {
  const text = new XMLSerializer().serializeToString(framed(figure));
  const svg = new Blob([text], { type: "image/svg+xml" });
  const page = location.pathname.split("/").findLast((part) => part && part !== "index.html");
  const download = `${page ?? "seatgauge"}-${figure.dataset.chart ?? "figure"}.${ending}`;
  element("a", { download, href: URL.createObjectURL(ending === "png" ? await asPng(svg) : svg) }).click();
}

/** Adds the buttons to a figure that holds an svg and a figcaption. */
export function start(figure) {
  const button = (ending) => {
    const name = ending.toUpperCase();
    const onclick = () => save(figure, ending);
    return element("button", { type: "button", ariaLabel: `Save as ${name}`, onclick }, name);
  };
  const embed = root.protocol === "file:" ? [] : [" ", embedButton(figure)]; // One file has no address.
  figure.append(element("div", { className: "saving" }, "Save as ", button("png"), " ", button("svg"), ...embed));
}
