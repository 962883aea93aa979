// The treemap and the list of assets, under the same filters.

import { addressOf, go, remember } from "../address.js";
import { NOT_PROOF, assetSize, openAsset } from "../drawer.js";
import { dropdown, fill, h, panel, pathLabel, searchBox } from "../elements.js";
import { counted, leafOf, matcher, size } from "../format.js";
import { assets, audit, classOf, cookReason, data, heaviestFirst, mapLabel, paths, reachOf } from "../model.js";
import { Table } from "../table.js";
import { groupAssets, treemap } from "../treemap.js";

const OPENED_SHARE = 0.3;

const USES = {
  own: { label: "Used by one map", test: (users) => users === 1 },
  shared: { label: "Shared between maps", test: (users) => users > 1 },
  unreached: { label: "Reached by no map", test: (users) => users === 0 },
};

const mapNamed = (name) => audit.maps.findIndex((map) => map.name === name);

export function assetsView(state) {
  const explanation = `${data.caption}. Choose a block to look inside it, or an asset to see what pulls it in.`;
  return explorer("assets", state, {}, "Where the bytes are", explanation);
}

export function unreachedView(state) {
  const warning = h("p.notice", h("strong", "No reference from a map was found to what is listed here. "), NOT_PROOF);
  const shipping =
    audit.basis === "shipped" ? "All of it is in the build." : "It ships only if something else has it cooked.";
  return [
    warning,
    explorer("unreached", state, { use: "unreached" }, "What no map reaches", `${data.caption}. ${shipping}`),
  ];
}

/** `fixed` are filters that the view does not let go of. */
function explorer(view, state, fixed, title, explanation) {
  const picture = h("div.stack");
  const summary = h("p.quiet", { role: "status" });
  const onOpen = (asset) => openAsset(asset, mapNamed(state.map));
  const table = new Table({ label: "Assets", columns: assetColumns(view), sortedBy: "Size", onOpen });
  const refresh = (change) => {
    Object.assign(state, change);
    const members = filtered({ ...state, ...fixed });
    const bytes = members.reduce((sum, asset) => sum + assets.bytes[asset], 0);
    fill(summary, `${counted(members.length, "asset")}, ${size(bytes)}`);
    summary.dataset.bytes = bytes;
    table.show(members);
    const toList = () => table.element.querySelector(".viewport").focus();
    fill(picture, drillDown(view, state, members, { refresh, onOpen, toList }));
    remember(view, state);
  };
  refresh({});
  const search = searchBox("Search assets", state.search, (text) => refresh({ search: text }));
  const tools = h("div.toolbar", search, view === "assets" && mapFilters(state, refresh), classFilter(state, refresh));
  return panel(title, explanation, tools, picture, summary, table.element);
}

function filtered(state) {
  const maps = [state.map, state.with].map(mapNamed).filter((map) => map >= 0);
  const matches = matcher(state.search ?? "");
  const tests = [
    ...maps.map(reachOf),
    Object.hasOwn(USES, state.use) && ((asset) => USES[state.use].test(assets.users[asset])),
    state.class && ((asset) => classOf(asset) === state.class),
    state.folder && ((asset) => paths[asset].startsWith(state.folder)),
    state.search && ((asset) => matches(paths[asset])),
  ];
  return tests.filter(Boolean).reduce((members, test) => members.filter(test), heaviestFirst());
}

function mapFilters(state, refresh) {
  const maps = audit.maps.map(({ name }, map) => [name, mapLabel(map)]).sort((a, b) => a[1].localeCompare(b[1]));
  const uses = Object.entries(USES).map(([use, { label }]) => [use, label]);
  return [
    dropdown("Map", [["", "All maps"], ...maps], state.map ?? "", (map) => refresh({ map, with: "" })),
    dropdown("Use", [["", "Any use"], ...uses], state.use ?? "", (use) => refresh({ use })),
  ];
}

function classFilter(state, refresh) {
  const classes = Array.from(assets.classes)
    .sort()
    .map((name) => [name, name]);
  return dropdown("Class", [["", "All classes"], ...classes], state.class ?? "", (name) => refresh({ class: name }));
}

function assetColumns(view) {
  const usedBy = (asset) => {
    const users = assets.users[asset];
    return users === 1 ? mapLabel(assets.owner[asset]) : h("span.quiet", users ? counted(users, "map") : "No map");
  };
  const reasonCell = (asset) => cookReason(asset) || h("span.quiet", "no reference found");
  return [
    {
      title: "Asset",
      kind: "wide",
      key: (asset) => assets.leaf[asset].toLowerCase(),
      cell: (asset) => pathLabel(paths[asset]),
    },
    { title: "Class", kind: "optional", key: classOf, cell: classOf },
    view === "assets"
      ? { title: "Used by", kind: "optional", key: (asset) => assets.users[asset], cell: usedBy }
      : { title: "Why it may be cooked", kind: "optional", key: cookReason, cell: reasonCell },
    { title: "Size", kind: "number", key: (asset) => assets.bytes[asset], cell: assetSize },
  ];
}

function drillDown(view, state, members, { refresh, onOpen, toList }) {
  const narrow = (change) => () => go(view, { ...state, by: "", ...change });
  const groupings = {
    folder: () => byFolder(members, narrow, onOpen),
    class: () => ({ keyOf: classOf, describe: (name) => ({ label: name, open: narrow({ class: name }) }) }),
    ...(view === "assets" && { map: () => byMap(narrow) }),
  };
  const by = Object.hasOwn(groupings, state.by) ? state.by : "folder";
  const choice = (name) => {
    const onclick = () => {
      refresh({ by: name });
      document.querySelector('.switch [aria-pressed="true"]').focus();
    };
    return h("button", { type: "button", "aria-pressed": name === by, onclick }, `By ${name}`);
  };
  const { keyOf, describe } = groupings[by]();
  const controls = h("div.toolbar.spread", crumbs(view, state), h("div.switch", Object.keys(groupings).map(choice)));
  return [controls, treemap(groupAssets(members, keyOf), describe, toList)];
}

/** A key is a subfolder's path, or an asset. A folder that would fill much of the picture is opened at once. */
function byFolder(members, narrow, onOpen) {
  const bytesIn = assets.folders.map(() => 0);
  for (const asset of members) bytesIn[assets.folder[asset]] += assets.bytes[asset];
  const total = bytesIn.reduce((sum, bytes) => sum + bytes, 0);
  const subfolders = assets.folders.map(() => "");
  const toOpen = [""];
  for (const opened of toOpen) {
    const weights = new Map();
    assets.folders.forEach((folder, id) => {
      if (!folder.startsWith(opened)) return;
      const subfolder = (subfolders[id] = folder.slice(0, folder.indexOf("/", opened.length) + 1));
      if (subfolder) weights.set(subfolder, (weights.get(subfolder) ?? 0) + bytesIn[id]);
    });
    toOpen.push(...Array.from(weights.keys()).filter((subfolder) => weights.get(subfolder) > total * OPENED_SHARE));
  }
  const describe = (key) =>
    typeof key === "string"
      ? { label: `${leafOf(key.slice(0, -1))}/`, path: key, open: narrow({ folder: key }) }
      : { label: assets.leaf[key], path: paths[key], open: () => onOpen(key) };
  return { keyOf: (asset) => subfolders[assets.folder[asset]] || asset, describe };
}

/** Each map's block is its own bytes, so that the blocks add up. */
function byMap(narrow) {
  const keyOf = (asset) => ["unreached", assets.owner[asset]][assets.users[asset]] ?? "shared";
  const describe = (key) =>
    typeof key === "string"
      ? { label: USES[key].label, open: narrow({ use: key }) }
      : { label: mapLabel(key), open: narrow({ map: audit.maps[key].name, use: "own" }) };
  return { keyOf, describe };
}

function crumbs(view, state) {
  const parts = (state.folder ?? "").split("/");
  const link = (part, depth) => {
    const href = addressOf(view, { ...state, folder: `${parts.slice(0, depth + 1).join("/")}/` });
    return part !== "" && [h("span.quiet", "/"), h("a", { href }, part)];
  };
  const partner = mapNamed(state.with) >= 0 && h("span.quiet", `· also in ${mapLabel(mapNamed(state.with))}`);
  return h(
    "div.crumbs",
    h("a", { href: addressOf(view, { ...state, folder: "" }) }, "All folders"),
    parts.map(link),
    partner,
  );
}
