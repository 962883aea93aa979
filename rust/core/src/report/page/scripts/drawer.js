// One asset in detail: its size, who uses it, and the chain that pulls it in.

import { addressOf } from "./address.js";
import { dropdown, fill, h, paged } from "./elements.js";
import { count, counted, folderOf, leafOf, size } from "./format.js";
import { assets, audit, classOf, cookReason, data, findAsset, paths, weightless } from "./model.js";
import { mapAt, mapLabel, referrersOf, usersOf } from "./model.js";

export const NOT_PROOF =
  "That is not proof that it is unused: code, config and the asset manager can load an asset by its name.";

export const drawer = document.querySelector("dialog");
drawer.addEventListener("click", (event) => event.target === drawer && drawer.close());

const unreadable = new Set(assets.unreadable);

export function assetSize(asset) {
  if (weightless.has(asset)) return "not counted";
  return unreadable.has(asset) ? h("span.caution", "unreadable") : size(assets.bytes[asset]);
}

/** The chain shown first is that of `preferredMap`, if it reaches the asset. */
export function openAsset(asset, preferredMap) {
  const close = h("button", { type: "button", onclick: () => drawer.close() }, "Close");
  const title = h("div", h("h2", { id: "asset-name" }, assets.leaf[asset]), h("p.quiet", folderOf(paths[asset])));
  fill(
    drawer,
    h("div", h("div.spread", title, close), facts(asset), chainSection(asset, preferredMap), referrers(asset)),
  );
  if (!drawer.open) drawer.showModal();
  close.focus();
}

/** A name that opens its asset, or plain text if the asset is not among those weighed. */
export function assetLink(path, label = leafOf(path)) {
  const asset = findAsset(path);
  if (asset === undefined) return h("span.clipped", { title: path }, label);
  return h("button.link.clipped", { type: "button", title: path, onclick: () => openAsset(asset) }, label);
}

function facts(asset) {
  const savings = audit.asset_savings.filter((other) => other.package === paths[asset]);
  const rows = [
    ["Class", classOf(asset)],
    ["Size", [assetSize(asset), h("span.quiet", ` · ${data.caption}`)]],
    ...savings.map(({ bytes, detail }) => ["Could save", [size(bytes), h("span.quiet", ` · ${detail}`)]]),
    cookReason(asset) && ["Likely cooked because", cookReason(asset)],
  ];
  return h(
    "dl.facts",
    rows.filter(Boolean).map(([term, value]) => [h("dt", term), h("dd", value)]),
  );
}

function chainSection(asset, preferredMap) {
  if (mapAt(asset) !== undefined) {
    return h("p", h("a", { href: addressOf("assets", { map: paths[asset] }) }, "See everything that this map reaches"));
  }
  const { maps, chainFrom } = usersOf(asset);
  if (maps.length === 0) return h("p.notice", h("strong", "No map reaches it. "), NOT_PROOF);
  const chain = h("section");
  const link = (step) => h("li", assetLine(step), h("div.quiet.small", `${classOf(step)} in ${folderOf(paths[step])}`));
  const showChain = (map) => fill(chain, paged(h("ol.chain"), chainFrom(Number(map)), link));
  const first = maps.includes(preferredMap) ? preferredMap : maps[0];
  showChain(first);
  const options = maps.map((map) => [map, `From ${mapLabel(map)}`]);
  const title =
    maps.length > 1 ? `Pulled in by ${counted(maps.length, "map")}` : `Pulled in by ${mapLabel(first)} alone`;
  return h("section", h("h3", title), maps.length > 1 && dropdown("Map", options, first, showChain), chain);
}

const assetLine = (asset) => h("div.spread", assetLink(paths[asset]), h("span.quiet", assetSize(asset)));

function referrers(asset) {
  const found = referrersOf(asset);
  const list = paged(h("ul"), found, (referrer) => h("li", assetLine(referrer)), 12);
  return found.length > 0 && h("section", h("h3", `Referred to directly by ${count(found.length)}`), list);
}
