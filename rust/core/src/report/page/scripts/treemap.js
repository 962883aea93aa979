// A squarified treemap (Bruls, Huizing and van Wijk, 2000) of buttons, each tinted by the kinds of asset in it.

import { fill, h } from "./elements.js";
import { counted, size } from "./format.js";
import { assets } from "./model.js";

/** The first to match a class's name is its family. */
const FAMILIES = [
  { label: "Textures", hue: 172, pattern: /Texture/ },
  { label: "Meshes", hue: 212, pattern: /Mesh|Geometry|Groom/ },
  { label: "Materials", hue: 268, pattern: /Material/ },
  { label: "Audio", hue: 340, pattern: /Sound|Audio/ },
  { label: "Animation", hue: 22, pattern: /Anim|Skeleton|BlendSpace|Sequence|Rig/ },
  { label: "Levels", hue: 48, pattern: /World|Level|MapBuildData|Actor|Landscape/ },
  { label: "Blueprints", hue: 100, pattern: /Blueprint/ },
  { label: "Other", pattern: /^/ },
];
const familyOfClass = assets.classes.map((name) => FAMILIES.findIndex(({ pattern }) => pattern.test(name)));

const MAX_CELLS = 120;
/** A smaller cell would be too small to click. */
const MIN_CELL_SHARE = 0.0008;

const emptyGroup = (key) => ({ key, bytes: 0, count: 0, families: FAMILIES.map(() => 0) });

/** Sums `members` by `keyOf(asset)`, heaviest first. */
export function groupAssets(members, keyOf) {
  const groups = new Map();
  for (const asset of members) {
    const key = keyOf(asset);
    if (!groups.has(key)) groups.set(key, emptyGroup(key));
    const group = groups.get(key);
    group.bytes += assets.bytes[asset];
    group.count++;
    group.families[familyOfClass[assets.class[asset]]] += assets.bytes[asset];
  }
  return Array.from(groups.values())
    .filter(({ bytes }) => bytes > 0)
    .sort((a, b) => b.bytes - a.bytes);
}

/** `describe(key)` gives a group's `label`, any `path`, and what to do to `open` it. `onRest` opens the cell of smaller groups. */
export function treemap(groups, describe, onRest) {
  const total = sumOf(groups);
  const shown = groups.slice(0, MAX_CELLS).filter(({ bytes }, rank) => rank < 24 || bytes >= total * MIN_CELL_SHARE);
  const cells = shown.map((group) => ({ ...group, ...describe(group.key) }));
  const rest = groups.slice(shown.length);
  if (rest.length > 0) cells.push({ ...merged(rest), label: counted(rest.length, "smaller item"), open: onRest });
  cells.sort((a, b) => b.bytes - a.bytes);

  const element = h("div.treemap", { role: "group", "aria-label": "Treemap: arrow keys move", onkeydown: moveFocus });
  fill(element, cells.map(treemapButton));
  element.firstChild?.setAttribute("tabindex", 0);
  new ResizeObserver(() => arrange(element, cells)).observe(element);
  const { families } = merged(groups);
  const key = (family, index) =>
    families[index] > 0 && h("li", tinted("span.swatch", family), family.label, h("b", size(families[index])));
  return cells.length > 0 && [element, h("ul.legend", FAMILIES.map(key))];
}

const sumOf = (items) => items.reduce((sum, { bytes }) => sum + bytes, 0);

function merged(groups) {
  const whole = emptyGroup();
  for (const { bytes, count, families } of groups) {
    whole.bytes += bytes;
    whole.count += count;
    families.forEach((familyBytes, family) => (whole.families[family] += familyBytes));
  }
  return whole;
}

function tinted(selector, { hue }, style = {}, attributes = {}) {
  return h(`${selector}.family.${hue ? "" : "other"}`, { ...attributes, style: { ...style, "--hue": hue ?? 0 } });
}

/** Its colour is that of its heaviest family, and a strip along its foot shows any mixture. */
function treemapButton({ label, path = label, bytes, count, families, open }) {
  const title = `${path}: ${size(bytes)} in ${counted(count, "asset")}`;
  const parts = FAMILIES.map((family, index) => ({ ...family, bytes: families[index] })).filter(
    (part) => part.bytes > 0,
  );
  parts.sort((a, b) => b.bytes - a.bytes);
  const strip = parts.map((part) => tinted("span", part, { flex: part.bytes }));
  const button = tinted(
    "button",
    parts[0],
    {},
    { type: "button", title, "aria-label": title, tabindex: -1, onclick: open },
  );
  const caption = h("span.label", h("b.clipped", label), h("span.clipped", size(bytes)));
  return fill(button, parts.length > 1 && h("span.mixture", strip), caption);
}

function arrange(element, cells) {
  squarify(cells, element.clientWidth, element.clientHeight).forEach((box, position) => {
    for (const [side, pixels] of Object.entries(box)) element.children[position].style[side] = `${pixels}px`;
  });
}

/** A box for each of `items`, which are heaviest first. */
function squarify(items, width, height) {
  const scale = (width * height) / sumOf(items);
  const areas = items.map(({ bytes }) => bytes * scale);
  const free = { left: 0, top: 0, width, height };
  const boxes = [];
  while (boxes.length < areas.length) {
    const [along, across, length, depth] =
      free.width >= free.height ? ["top", "left", "height", "width"] : ["left", "top", "width", "height"];
    const strip = nextStrip(areas.slice(boxes.length), free[length]);
    const thickness = strip.reduce((sum, area) => sum + area) / free[length];
    let offset = free[along];
    for (const area of strip) {
      boxes.push({ [along]: offset, [across]: free[across], [length]: area / thickness, [depth]: thickness });
      offset += area / thickness;
    }
    free[across] += thickness;
    free[depth] -= thickness;
  }
  return boxes;
}

/** The leading areas, for as long as each one more brings the strip's boxes nearer to squares. */
function nextStrip(areas, side) {
  const worstAspect = (sum, least) => Math.max((side ** 2 * areas[0]) / sum ** 2, sum ** 2 / (side ** 2 * least));
  let taken = 1;
  for (let sum = areas[0]; taken < areas.length; sum += areas[taken++]) {
    if (worstAspect(sum + areas[taken], areas[taken]) > worstAspect(sum, areas[taken - 1])) break;
  }
  return areas.slice(0, taken);
}

function moveFocus(event) {
  const { nextSibling, previousSibling } = event.target;
  const next = {
    ArrowRight: nextSibling,
    ArrowDown: nextSibling,
    ArrowLeft: previousSibling,
    ArrowUp: previousSibling,
  };
  if (!(event.key in next)) return;
  event.preventDefault();
  next[event.key]?.focus();
}
