// The report's data, and walks over its references. Assets are indices into columns, in the order of their names.
// Which assets a map reaches is walked here when asked for, since storing it would take maps times assets.

import { leafOf } from "./format.js";

export const data = JSON.parse(document.getElementById("data").textContent);
export const { assets, audit } = data;
const assetCount = assets.bytes.length;

/** What the savings are a share of. */
export const wholeGameBytes = audit.download?.total_bytes ?? audit.total_bytes;

export const paths = assets.leaf.map((leaf, asset) => assets.folders[assets.folder[asset]] + leaf);
export const cookReason = (asset) => assets.reasons[assets.cooked_because[asset]];
export const classOf = (asset) => assets.classes[assets.class[asset]];

const once = (make) => {
  let value;
  return () => (value ??= make());
};

const assetsByPath = once(() => new Map(paths.map((path, asset) => [path, asset])));
export const findAsset = (path) => assetsByPath().get(path);

export const weightless = new Set(assets.weightless);

/** The assets that count on this basis. */
export const heaviestFirst = once(() => {
  const counted = Array.from(paths.keys()).filter((asset) => !weightless.has(asset));
  return counted.sort((a, b) => assets.bytes[b] - assets.bytes[a]);
});

const leafCounts = new Map();
for (const { name } of audit.maps) leafCounts.set(leafOf(name), (leafCounts.get(leafOf(name)) ?? 0) + 1);

/** A map's short name, or its whole path where two maps have the same. */
export function mapLabel(map) {
  const { name } = audit.maps[map];
  return leafCounts.get(leafOf(name)) > 1 ? name : leafOf(name);
}

const mapsByRoot = new Map(data.map_assets.map((asset, map) => [asset, map]));
export const mapAt = (asset) => mapsByRoot.get(asset);

/** The neighbours of asset `a` are `targets[starts[a]]` up to `targets[starts[a + 1]]`. */
const forward = once(() => {
  const starts = new Uint32Array(assetCount + 1);
  const targets = new Uint32Array(assets.reference_steps.length);
  for (let asset = 0; asset < assetCount; asset++) {
    starts[asset + 1] = starts[asset] + assets.reference_count[asset];
    let target = asset;
    for (let edge = starts[asset]; edge < starts[asset + 1]; edge++) {
      target += assets.reference_steps[edge];
      targets[edge] = target;
    }
  }
  return { starts, targets };
});

const backward = once(() => {
  const starts = new Uint32Array(assetCount + 1);
  const targets = new Uint32Array(forward().targets.length);
  for (const target of forward().targets) starts[target + 1]++;
  for (let asset = 0; asset < assetCount; asset++) starts[asset + 1] += starts[asset];
  const next = starts.slice();
  for (let asset = 0; asset < assetCount; asset++) {
    for (const target of neighbours(forward(), asset)) targets[next[target]++] = asset;
  }
  return { starts, targets };
});

const neighbours = ({ starts, targets }, asset) => targets.subarray(starts[asset], starts[asset + 1]);

export const referrersOf = (asset) => Array.from(neighbours(backward(), asset));

/** Breadth first. Gives each asset's predecessor, or -1 if it was not met. It meets other maps but never passes one. */
function walk(graph, start) {
  const previous = new Int32Array(assetCount).fill(-1);
  const queue = [start];
  previous[start] = start;
  for (const asset of queue) {
    for (let edge = graph.starts[asset]; edge < graph.starts[asset + 1]; edge++) {
      const next = graph.targets[edge];
      if (previous[next] >= 0) continue;
      previous[next] = asset;
      if (!mapsByRoot.has(next)) queue.push(next);
    }
  }
  return previous;
}

/** A test for the assets that `map` reaches. */
export function reachOf(map) {
  const root = data.map_assets[map];
  const previous = walk(forward(), root);
  return (asset) => previous[asset] >= 0 && (asset === root || !mapsByRoot.has(asset));
}

/** The maps that reach `asset`, which is not a map, and the shortest chain from any of them to it. */
export function usersOf(asset) {
  const next = walk(backward(), asset);
  const chainFrom = (map) => {
    const chain = [data.map_assets[map]];
    while (chain.at(-1) !== asset) chain.push(next[chain.at(-1)]);
    return chain;
  };
  return { maps: Array.from(audit.maps.keys()).filter((map) => next[data.map_assets[map]] >= 0), chainFrom };
}
