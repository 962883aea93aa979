// Every map as own and shared bytes, and which maps share with which.

import { addressOf, remember } from "../address.js";
import { assetLink } from "../drawer.js";
import { bar, fill, h, legend, panel, rankedItem, searchBox } from "../elements.js";
import { count, matcher, size } from "../format.js";
import { assets, audit, data, heaviestFirst, mapLabel, paths, reachOf } from "../model.js";
import { Table, numberColumn } from "../table.js";
import { placedColumns, placedPanel } from "./placed.js";

const DETAIL_ROWS = 8;
const LOWER_BOUND = data.sharing.is_exact ? null : "At least this much: the lightest shared assets are left out.";

const totalOf = (map) => audit.maps[map].total_bytes;
export const heaviestMaps = Array.from(audit.maps.keys()).sort((a, b) => totalOf(b) - totalOf(a));

export function mapBar(map) {
  const { own_bytes: own, shared_bytes: shared } = audit.maps[map];
  return bar(
    [
      ["own", own],
      ["shared", shared],
    ],
    totalOf(heaviestMaps[0]),
  );
}

/** A map that reaches an unreadable package may be heavier than it seems. */
export const mapTotal = (map) => `${audit.maps[map].complete ? "" : "≥ "}${size(totalOf(map))}`;

export const mapLegend = () =>
  legend([
    ["own", "Own: no other map uses it"],
    ["shared", "Shared with other maps"],
  ]);

export function mapsView(state) {
  if (audit.maps.length === 0) return panel("Maps", "No map was found.");
  let chosen = heaviestMaps.find((map) => audit.maps[map].name === state.map) ?? heaviestMaps[0];
  const detail = h("div.stack.panels", mapDetail(chosen));
  const onOpen = (map) => {
    chosen = map;
    remember("maps", { map: audit.maps[map].name });
    fill(detail, mapDetail(map)).scrollIntoView({ block: "nearest" });
  };
  const isChosen = (map) => map === chosen;
  const table = new Table({ label: "Maps", columns: mapColumns(), sortedBy: "Total", onOpen, isChosen });
  const search = (query) => {
    const matches = matcher(query);
    return table.show(heaviestMaps.filter((map) => matches(audit.maps[map].name)));
  };
  const tools = h("div.toolbar", searchBox("Search maps", "", search), mapLegend());
  const explanation = `${data.caption}. Removing a map would save its own bytes. Choose one to see what is in it.`;
  return [panel("What each map costs", explanation, tools, search("").element), detail, sharingMatrix()];
}

function mapColumns() {
  const overBudget = new Set(audit.violations.map(({ subject }) => subject));
  const name = (map) => [
    overBudget.has(audit.maps[map].name) && h("span.bad.small", "Over budget "),
    h("span", { title: audit.maps[map].name }, mapLabel(map)),
  ];
  const field = (key) => (map) => audit.maps[map][key];
  const hint = "Each shared asset is split evenly among the maps that use it";
  return [
    { title: "Map", key: (map) => mapLabel(map).toLowerCase(), cell: name },
    { title: "", kind: "optional", cell: mapBar },
    numberColumn("Own", field("own_bytes"), size),
    numberColumn("Shared", field("shared_bytes"), size, { kind: "optional" }),
    { ...numberColumn("Total", totalOf, size), cell: mapTotal },
    numberColumn("Fair share", field("fair_bytes"), size, { kind: "optional", hint }),
    numberColumn("Assets", field("packages"), count, { kind: "optional" }),
    ...placedColumns(),
  ];
}

function mapDetail(map) {
  const heaviest = heaviestFirst().filter(reachOf(map)).slice(0, DETAIL_ROWS);
  const item = (asset) => {
    const part = [assets.users[asset] > 1 ? "shared" : "own", assets.bytes[asset]];
    return rankedItem(assetLink(paths[asset]), size(assets.bytes[asset]), bar([part], assets.bytes[heaviest[0]]));
  };
  const explore = h("a", { href: addressOf("assets", { map: audit.maps[map].name }) }, "Explore all that it reaches");
  const heaviestPanel = panel(`Heaviest in ${mapLabel(map)}`, null, h("ol.ranking", heaviest.map(item)), explore);
  return [h("div.pair", heaviestPanel, partnersPanel(map)), placedPanel(map)];
}

function partnersPanel(map) {
  const partners = data.sharing.pairs.filter(([a, b]) => a === map || b === map).slice(0, DETAIL_ROWS);
  const item = ([a, b, bytes]) => {
    const other = a === map ? b : a;
    const href = addressOf("assets", { map: audit.maps[map].name, with: audit.maps[other].name });
    return rankedItem(h("a.clipped", { href }, mapLabel(other)), size(bytes), bar([["shared", bytes]], partners[0][2]));
  };
  const list = partners.length > 0 ? h("ol.ranking", partners.map(item)) : h("p.quiet", "No other map.");
  return panel(`${mapLabel(map)} shares most with`, LOWER_BOUND, list);
}

function sharingMatrix() {
  const maps = data.sharing.matrix;
  const pairs = data.sharing.pairs.filter(([a, b]) => maps.includes(a) && maps.includes(b));
  if (pairs.length === 0) return null;
  const cell = (row, column) => {
    const bytes = pairs.find(([a, b]) => (a === row && b === column) || (a === column && b === row))?.[2];
    if (!bytes) return h("td.quiet", row === column ? "" : "·");
    const style = { "--heat": `${100 * Math.sqrt(bytes / pairs[0][2])}%` };
    return h("td.heat", { style, title: `${mapLabel(row)} and ${mapLabel(column)}` }, size(bytes));
  };
  const columns = maps.map((map, rank) => h("th", { scope: "col", title: mapLabel(map) }, rank + 1));
  const heading = (map, rank) => h("th", { scope: "row" }, h("span.clipped", h("span.rank", rank + 1), mapLabel(map)));
  const rows = maps.map((map, rank) =>
    h(
      "tr",
      heading(map, rank),
      maps.map((other) => cell(map, other)),
    ),
  );
  const scope = maps.length < audit.maps.length ? `, for the ${maps.length} maps that share most` : "";
  const matrix = h("div.matrix-frame", h("table.matrix", h("tr", h("td"), columns), rows));
  return panel("Which maps share with which", `The bytes that both maps reach${scope}. ${LOWER_BOUND ?? ""}`, matrix);
}
