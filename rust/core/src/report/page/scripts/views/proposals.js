// Proposed changes as pictures, for an artist to judge by eye.

import { assetLink } from "../drawer.js";
import { dropdown, fill, h, paged, panel, searchBox, toggle } from "../elements.js";
import { count, counted, folderOf, matcher, percent, sentence, signedSize, size } from "../format.js";
import { assets, audit, data, findAsset } from "../model.js";

/** The assets that the reader has turned down, kept while they move between views. */
const declined = new Set();

export function texturesView() {
  const gallery = h("div.stack");
  const setClass = (name) => (isOn) => gallery.classList.toggle(name, isOn);
  const tools = [toggle("Swap sides", setClass("swapped")), toggle("Zoom 3×", setClass("zoomed"))];
  const explanation =
    "Each pair shows the spot that loses most, one texture pixel to one page pixel, before block compression. " +
    "Normal maps are shown as a glossy grey surface under a light. " +
    "Swap sides to flick between them. Sizes are cooked bytes, estimated.";
  const orders = {
    "Largest saving first": (row) => row.new_bytes - row.bytes,
    "Most loss first": (row) => -row.loss,
  };
  const view = { title: "Texture reductions", noun: "texture", explanation, tools, orders, card: textureCard };
  return [findingsPanel(data.textures?.findings ?? []), proposalsView(data.textures, gallery, view)];
}

/** Folded, so that a long list does not push the pictures off the screen. */
function findingsPanel(findings) {
  if (findings.length === 0) return false;
  const item = ({ texture, by_name: byName }) =>
    h("li", assetLink(texture), h("span.quiet.small", ` by its ${byName ? "name" : "pixels"} · ${folderOf(texture)}`));
  const group = (kind) => {
    const alike = findings.filter((finding) => finding.kind === kind);
    const summary = h("summary", h("b", counted(alike.length, "texture")), `: ${alike[0].advice}`);
    return h("details", summary, paged(h("ul"), alike, item, 50));
  };
  const kinds = new Set(findings.map((finding) => finding.kind));
  const explanation = "No plan mends these. Each was reduced only as far as both of its roles allow.";
  return panel(`Import mistakes: ${count(findings.length)}`, explanation, Array.from(kinds, group));
}

export function lodsView() {
  const explanation =
    "Error is the distance from the original, as a share of the mesh's size. " +
    "LODs make a mesh cheaper to draw, and add to the build. Sizes are cooked bytes, estimated.";
  const orders = {
    "Most saved first": (row) => -(row.placed_triangles_saved ?? 0),
    "Most triangles first": (row) => -row.triangles,
    "Most error first": (row) => -(row.lods.at(-1)?.error ?? 0),
  };
  const view = { title: "LOD chains", noun: "mesh", explanation, tools: [], orders, card: meshCard };
  return proposalsView(data.meshes, h("div.stack.chains"), view);
}

function proposalsView(proposals, gallery, { title, noun, explanation, tools, orders, card }) {
  if (proposals === null) return panel(title, `No ${noun} was examined for this report.`);
  const { cards: rows, examined } = proposals;
  if (rows.length === 0) return panel(title, `No change is proposed for the ${counted(examined, noun)} examined.`);
  const exclusions = h("div.exclusions");
  const state = { search: "", order: Object.keys(orders)[0] };
  const refresh = (change) => {
    Object.assign(state, change);
    const [matches, key] = [matcher(state.search), orders[state.order]];
    const shown = rows.filter((row) => matches(row.name)).sort((a, b) => key(a) - key(b));
    const cards = paged(h("ol.cards"), shown, (row) => card(row, declineBox(row.name, exclusions)), 24);
    fill(gallery, shown.length > 0 ? cards : h("p.quiet", "Nothing matches."));
  };
  refresh({});
  showExclusions(exclusions);
  const toolbar = h(
    "div.toolbar",
    searchBox("Search by name", "", (search) => refresh({ search })),
    dropdown(
      "Order",
      Object.keys(orders).map((name) => [name, name]),
      state.order,
      (order) => refresh({ order }),
    ),
    tools,
  );
  const heading = `${title}: ${count(rows.length)} of ${counted(examined, noun)}`;
  return [panel(heading, explanation, toolbar, picturesLeftOut(proposals)), gallery, exclusions];
}

function picturesLeftOut({ cards: rows, pictured }) {
  const text = `To keep this file small, only the first ${count(pictured)} have pictures. For more, run audit with `;
  return pictured < rows.length && h("p.notice", text, h("code", `--pictures ${rows.length}`), ".");
}

function declineBox(name, exclusions) {
  const onchange = (event) => {
    if (event.target.checked) declined.add(name);
    else declined.delete(name);
    showExclusions(exclusions);
  };
  const box = h("input", { type: "checkbox", checked: declined.has(name) ? "" : undefined, onchange });
  return h("label.small", box, "Leave as it is");
}

function showExclusions(element) {
  const literal = (name) => name.replace(/[[\]{}*?]/g, "[$&]");
  const lines = Array.from(declined, (name) => `+Exclude=${JSON.stringify(literal(name))}`);
  const text = ["[/Script/Cookweight.CookweightSettings]", ...lines].join("\n");
  const explanation =
    "This page changes nothing. Add these lines to Config/DefaultCookweight.ini, and make the plan again.";
  const title = `To leave ${counted(declined.size, "asset")} alone`;
  fill(element, declined.size > 0 && panel(title, explanation, h("pre", { tabindex: 0 }, text)));
}

function cardHeading(name, figure) {
  const asset = findAsset(name);
  const absence =
    asset === undefined ? `not in the ${audit.basis} total` : assets.users[asset] === 0 && "no map reaches it";
  const place = h("p.quiet.small.clipped", absence && h("span.caution", `${absence} · `), folderOf(name));
  return h("div", h("div.spread", h("h3", assetLink(name)), figure), place);
}

const picture = (png, alt) => png && h("img", { src: `data:image/png;base64,${png}`, alt });

function textureCard(row, decline) {
  const side = (label, png, width, height, bytes) =>
    h(
      "figure",
      picture(png, `${label}, at the worst spot`),
      h("figcaption", h("b", label), ` ${width}×${height}`, h("div", size(bytes))),
    );
  return h(
    "li.panel",
    cardHeading(row.name, h("b.good", signedSize(row.new_bytes - row.bytes))),
    h(
      "div.crops",
      side("Before", row.pictures[0], row.width, row.height, row.bytes),
      side("After", row.pictures[1], row.new_width, row.new_height, row.new_bytes),
    ),
    h("div.spread", h("p.quiet.small", sentence(row.reason)), decline),
  );
}

function meshCard(row, decline) {
  const errorWord = row.basis === "tags" ? "Error about" : "Error";
  const level = ({ triangles, error, screen_size: screenSize }, index) => {
    const from = index > 0 && h("div", `Screen size ${Number(screenSize.toPrecision(2))}`);
    const use = error === undefined ? "The original" : `${errorWord} ${percent(error)}`;
    const caption = h(
      "figcaption",
      h("b", `LOD ${index}`),
      h("div", counted(triangles, "triangle")),
      h("div", use),
      from,
    );
    return h("figure", picture(row.pictures[index], `LOD ${index}`), caption);
  };
  const cost = h("b", signedSize(row.new_bytes - row.bytes));
  const footer = h("div.spread", h("p.quiet.small", sentence(row.reason)), decline);
  const levels = h("div.levels", [row.base ?? row, ...row.lods].map(level));
  return h("li.panel", cardHeading(row.name, cost), placedSaving(row), levels, footer);
}

function placedSaving({ instances, placed_triangles_saved: saved }) {
  if (instances === undefined) return null;
  if (instances === 0) return h("p.quiet.small", "None of these maps places it. Code can still spawn it.");
  return h("p.small", `Saves ${counted(saved, "triangle")} at the last LOD, over ${counted(instances, "instance")}.`);
}
