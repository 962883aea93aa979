// The plainer views: savings by asset, duplicates, growth since the baseline, and problems.

import { go } from "../address.js";
import { assetLink, openAsset } from "../drawer.js";
import { bar, h, paged, panel, pathLabel, searchBox } from "../elements.js";
import { count, counted, matcher, sentence, signedSize, size } from "../format.js";
import { audit, data, findAsset } from "../model.js";
import { Table, numberColumn } from "../table.js";

export function assetSavingsPanel() {
  const rows = audit.asset_savings.map((saving) => ({ ...saving, name: saving.package }));
  if (rows.length === 0) return null;
  const listed = rows.reduce((sum, row) => sum + row.bytes, 0);
  const columns = [
    nameColumn("Asset"),
    {
      title: "What to do",
      kind: "wide",
      key: (row) => row.kind,
      cell: (row) => h("span", { title: row.detail }, row.detail),
    },
    numberColumn("Saves", (row) => row.bytes, size),
  ];
  const table = searchable(rows, { label: "Savings", columns, sortedBy: "Saves", onOpen: openNamed });
  const rest = audit.saving_bytes - listed;
  const explanation = [
    "An asset with two savings has its bytes split between them.",
    rest > 0 && `The other ${size(rest)} that is counted belongs to no one asset of the game.`,
  ];
  return panel(`${size(listed)} asset by asset`, explanation.filter(Boolean).join(" "), table);
}

const nameColumn = (title) => ({ title, kind: "wide", key: (row) => row.name, cell: (row) => pathLabel(row.name) });

const openNamed = ({ name }) => findAsset(name) !== undefined && openAsset(findAsset(name));

/** A table of rows that have a `name`, with a search box if there are many. */
function searchable(rows, options) {
  const table = new Table(options).show(rows);
  const search = (query) => {
    const matches = matcher(query);
    table.show(rows.filter((row) => matches(row.name)));
  };
  return [rows.length > 12 && h("div.toolbar", searchBox("Search by name", "", search)), table.element];
}

export function duplicatesView() {
  if (audit.duplicates.length === 0) {
    return panel("Duplicates", data.textures === null ? "None were looked for." : "None were found.");
  }
  const member = (name, rank) =>
    h("li.spread", assetLink(name, name), h("span.quiet.small", rank === 0 ? "keep" : "copy"));
  const group = ({ packages, bytes }) => {
    const saving = bytes > 0 ? h("b", `${size(bytes)} to save`) : h("span.quiet", "no copy is known to ship");
    return h(
      "li",
      h("div.spread", h("h3", `${count(packages.length)} alike`), saving),
      paged(h("ul"), packages, member, 12),
    );
  };
  const explanation = `These hold the same content. Merge them with Replace References in the editor. In ${audit.saving_basis} bytes.`;
  return panel("Duplicates", explanation, paged(h("ol.entries"), audit.duplicates, group));
}

export function growthView() {
  const { old_bytes: before, new_bytes: now, maps, assets: changed } = audit.growth;
  const openMap = ({ name, new_bytes: bytes }) => bytes !== null && go("maps", { map: name });
  const title = `${signedSize(now - before)} since the baseline`;
  return [
    panel(title, `From ${size(before)} to ${size(now)}. ${data.caption}.`, changeTable("Map", maps, openMap)),
    changed.length > 0 &&
      panel(`${counted(changed.length, "asset")} changed`, null, changeTable("Asset", changed, openNamed)),
  ];
}

function changeTable(noun, changes, onOpen) {
  if (changes.length === 0) return h("p.quiet", "No map changed in size.");
  const change = (row) => row.new_bytes - row.old_bytes;
  const scale = changes.reduce((most, row) => Math.max(most, Math.abs(change(row))), 0);
  const sizeOr = (absent) => (bytes) => (bytes === null ? h("span.quiet", absent) : size(bytes));
  const columns = [
    nameColumn(noun),
    {
      title: "",
      kind: "optional",
      cell: (row) => bar([[change(row) > 0 ? "over" : "own", Math.abs(change(row))]], scale),
    },
    numberColumn("Before", (row) => row.old_bytes, sizeOr("new"), { kind: "optional" }),
    numberColumn("Now", (row) => row.new_bytes, sizeOr("gone")),
    numberColumn("Change", change, signedSize),
  ];
  return searchable(changes, { label: `${noun}s that changed`, columns, sortedBy: "Change", onOpen });
}

export function problemsView() {
  const problem = ({ file, cause, next_step: nextStep }) =>
    h("li", h("h3", file), h("p", `${sentence(cause)} `, h("span.quiet", nextStep)));
  const culprit = ({ name, bytes }) => h("li.spread", assetLink(name, name), h("span.quiet", size(bytes)));
  const breach = ({ message, assets: culprits }) => h("li", h("h3", message), h("ul", culprits.map(culprit)));
  const ofSeverity = (wanted) => data.problems.filter(({ severity }) => severity === wanted);
  const sections = [
    ["Over budget", "Each breach, with the assets most responsible.", audit.violations, breach],
    [
      "Could not be read",
      "These, and whatever only they refer to, may be missing from the figures.",
      ofSeverity("failure"),
      problem,
    ],
    ["Warnings", null, ofSeverity("warning"), problem],
  ].filter(([, , items]) => items.length > 0);
  if (sections.length === 0) return panel("Problems", "Every file was read, and there are no warnings.");
  return sections.map(([title, explanation, items, render]) =>
    panel(`${title}: ${count(items.length)}`, explanation, paged(h("ul.entries"), items, render, 24)),
  );
}
