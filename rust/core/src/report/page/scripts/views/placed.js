// The triangles that one map places, mesh by mesh.

import { assetLink } from "../drawer.js";
import { bar, h, panel, rankedItem } from "../elements.js";
import { count, counted } from "../format.js";
import { data, mapLabel } from "../model.js";
import { numberColumn } from "../table.js";

/** A column for each of the two totals that some map has. */
export function placedColumns() {
  const column = (title, field, hint) => {
    const total = (map) => data.placed[map]?.[field] ?? -1;
    const cell = (map) => {
      const placed = data.placed[map];
      if (!placed || (total(map) === 0 && placed.placement_notes.length > 0)) return h("span.quiet", "–");
      return `${placed.placements_complete ? "" : "≥ "}${count(total(map))}`;
    };
    const isUsed = data.placed.some((placed) => placed?.[field] > 0);
    return isUsed ? [{ ...numberColumn(title, total, count, { kind: "optional", hint }), cell }] : [];
  };
  return [
    ...column("Triangles", "placed_triangles", "Of every placed mesh without Nanite, at LOD 0"),
    ...column("In Nanite", "placed_nanite_triangles", "Source triangles of every placed Nanite mesh"),
  ];
}

export function placedPanel(map) {
  const placed = data.placed[map];
  if (!placed) return null;
  const list = (title, meshes) => {
    if (meshes.length === 0) return null;
    const item = (mesh) => placedItem(mesh, meshes[0].placed_triangles);
    return h("div.stack", title && h("h3", title), h("ol.ranking", meshes.map(item)));
  };
  const [plain, nanite] = [false, true].map((isNanite) => placed.placements.filter((mesh) => mesh.nanite === isNanite));
  const lists = [list(nanite.length > 0 && "Without Nanite", plain), list("With Nanite", nanite)];
  const notes = placed.placement_notes.length > 0 && h("p.quiet.small", placed.placement_notes.join(" "));
  return panel(`Most triangles in ${mapLabel(map)}`, placed.sentence, h("div.pair", lists), notes);
}

function placedItem({ mesh, instances, hidden, triangles, placed_triangles: total }, most) {
  const each = triangles === null ? "" : ` of ${counted(triangles, "triangle")}`;
  const detail = `${counted(instances, "instance")}${each}${hidden > 0 ? `, ${count(hidden)} hidden` : ""}`;
  const share = total !== null && bar([["own", total]], most);
  return rankedItem(assetLink(mesh), total === null ? "unknown" : count(total), share, h("p.quiet.small", detail));
}
