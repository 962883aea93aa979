// The answers first: the total, the budget, the room left, and what could be saved.

import { addressOf } from "../address.js";
import { bar, h, legend, panel, rankedItem } from "../elements.js";
import { count, counted, percent, sentence, signedSize, size } from "../format.js";
import { audit, data, mapLabel, wholeGameBytes } from "../model.js";
import { downloadPanel } from "./download.js";
import { heaviestMaps, mapBar, mapLegend, mapTotal } from "./maps.js";
import { savingBar, savingFigure } from "./savings.js";

const OVERVIEW_ROWS = 8;
const SAVINGS_SHOWN = 8;

export function overviewView() {
  return [
    incompleteNotice(),
    breachNotice(),
    h("div.tiles", totalTile(), savingTile(), budgetTile(), roomTile()),
    audit.download === null ? savingsPanel() : h("div.pair", downloadPanel(), savingsPanel()),
    h("div.pair", heaviestMapsPanel(), compositionPanel()),
  ];
}

function incompleteNotice() {
  const failures = data.problems.filter(({ severity }) => severity === "failure").length;
  const link = h("a", { href: addressOf("problems") }, `${counted(failures, "file")} could not be read`);
  return failures > 0 && h("p.notice", h("strong", "Incomplete. "), link, ", so the figures here may be too low.");
}

function breachNotice() {
  const { violations } = audit;
  const lines = violations.slice(0, 3).map(({ message }) => h("li", `${message}.`));
  const rest =
    violations.length > 3 &&
    h("li", h("a", { href: addressOf("problems") }, `All ${count(violations.length)} breaches`));
  return violations.length > 0 && h("div.notice.breach", h("strong", "Over budget"), h("ul", lines, rest));
}

const tile = (title, figure, ...below) => h("section.panel", h("h2", title), h("p.figure", figure), below);
const remark = (...text) => h("p.quiet.small", text);

function totalTile() {
  const growth = audit.growth && audit.growth.new_bytes - audit.growth.old_bytes;
  const since =
    audit.growth && remark(h("a", { href: addressOf("growth") }, `${signedSize(growth)} since the baseline`));
  const contents = `${counted(audit.maps.length, "map")}, ${counted(audit.packages, "asset")}`;
  const atLeast = audit.complete ? "" : ", at least";
  if (audit.download === null) {
    return tile(`Total${atLeast}`, size(audit.total_bytes), remark(contents), remark(data.caption), since);
  }
  const { total_bytes: total, low_bytes: low, high_bytes: high, label } = audit.download;
  const range = low < high && ` Likely ${size(low)} to ${size(high)}.`;
  return tile(`Download${atLeast}`, size(total), remark(sentence(label), range), remark(contents), since);
}

function budgetTile() {
  if (audit.room === null) {
    const remedy = audit.budget_note ?? [h("code", "cookweight init"), " sets one."];
    return tile("Budget", h("span.quiet", "None"), remark(remedy));
  }
  const [budget, total] = [audit.room.budget_bytes, audit.total_bytes];
  const isOver = total > budget;
  const verdict = isOver
    ? h("span.bad", `${size(total - budget)} over`)
    : h("span.good", `${size(budget - total)} left`);
  const parts = [
    ["own", Math.min(total, budget)],
    ["over", total - budget],
  ];
  const basis = audit.saving_basis !== audit.basis && remark(`In ${audit.basis} bytes.`);
  const used = budget > 0 && ` · ${percent(total / budget)} used`;
  return tile("Budget", size(budget), bar(parts, Math.max(total, budget), "tracked"), remark(verdict, used), basis);
}

function roomTile() {
  const { more_maps_min: least = null, more_maps_max: most, assumption } = audit.room ?? {};
  const title = "More maps that fit";
  if (least === null) return tile(title, h("span.quiet", "Unknown"), remark("It takes a budget, and a map to go by."));
  if (audit.room.free_bytes < 0) return tile(title, "None", remark("The game is already over budget."));
  const range = most > least ? `${count(least)} to ${count(most)}` : count(least);
  return tile(title, range, h("details.quiet.small", h("summary", "Estimated from today's maps"), assumption));
}

function savingTile() {
  if (data.textures === null && audit.savings.length === 0) {
    return tile("Could save", h("span.quiet", "Unknown"), remark("It takes a full audit of the project."));
  }
  const { saving_bytes: sure, optional_bytes: optional } = audit;
  const share = sure > 0 && `${percent(sure / wholeGameBytes)} of it, with no byte counted twice. `;
  const choices = optional > 0 && h("a", { href: addressOf("savings") }, `Up to ${size(optional)} more by choice`);
  return tile("Could save", size(sure), remark(share), remark(choices));
}

function savingsPanel() {
  const item = (saving) =>
    rankedItem(h("h3", h("a", { href: addressOf("savings") }, saving.title)), savingFigure(saving), savingBar(saving));
  const largest = audit.savings.slice(0, SAVINGS_SHOWN);
  const key = legend([
    ["own", "Counted"],
    ["unreached", "Your choice"],
  ]);
  const all = h("a", { href: addressOf("savings") }, "Every saving, with its edit and what it gives up");
  if (largest.length === 0) return panel("Savings", ["None were found.", ...audit.saving_notes].join(" "));
  return panel(`Savings, in ${audit.saving_basis} bytes`, key, h("ol.ranking", largest.map(item)), all);
}

function heaviestMapsPanel() {
  if (audit.maps.length === 0) return panel("Maps", "No map was found, so every asset counts as unreached.");
  const item = (map) => {
    const { name } = audit.maps[map];
    const link = h("a.clipped", { href: addressOf("maps", { map: name }), title: name }, mapLabel(map));
    return rankedItem(link, mapTotal(map), mapBar(map));
  };
  const all =
    audit.maps.length > OVERVIEW_ROWS && h("a", { href: addressOf("maps") }, `All ${count(audit.maps.length)} maps`);
  return panel(`Heaviest maps, in ${audit.basis} bytes`, mapLegend(), h("ol.ranking", heaviestMaps.slice(0, OVERVIEW_ROWS).map(item)), all);
}

function compositionPanel() {
  const own = audit.maps.reduce((sum, map) => sum + map.own_bytes, 0);
  const shared = audit.total_bytes - own - audit.unreached_bytes - audit.overhead_bytes;
  const parts = [
    ["own", "Used by one map", own],
    ["shared", "Shared between maps", shared],
    ["unreached", "Reached by no map", audit.unreached_bytes],
    ["overhead", audit.cook_rule === "build" ? "Indexes, shaders and loose files" : "Overhead", audit.overhead_bytes],
  ].filter(([, , bytes]) => bytes > 0);
  const whole = bar(
    parts.map(([kind, , bytes]) => [kind, bytes]),
    audit.total_bytes,
    "tall",
  );
  const sentences = [data.meaning, audit.what_ships, data.not_cooked, ...audit.notes].filter(Boolean);
  return panel(`${size(audit.total_bytes)} of ${audit.basis} bytes`, sentences.join(" "), whole, legend(parts));
}
