// Each lever with its edit, and a running total as choices are ticked.

import { addressOf } from "../address.js";
import { bar, fill, h, panel } from "../elements.js";
import { count, percent, size } from "../format.js";
import { audit, data, wholeGameBytes } from "../model.js";
import { assetSavingsPanel } from "./lists.js";

const EDITS_SHOWN = 6;
const VIEW_OF_SAVING = { textures: "textures", duplicates: "duplicates", "no-reference": "unreached" };

/** The ids of the choices that the reader has ticked, kept while they move between views. */
const ticked = new Set(audit.savings.filter((saving) => saving.planned && !saving.counted).map(({ id }) => id));

export function savingsView() {
  if (audit.savings.length === 0) return panel("Savings", ["No saving was found.", ...audit.saving_notes].join(" "));
  const total = h("div.running");
  const boxes = new Map();
  const refresh = () => {
    boxes.forEach((box, id) => (box.checked = ticked.has(id)));
    fill(total, runningTotal());
  };
  const levers = audit.savings.map((saving) => leverItem(saving, choiceBox(saving, boxes, refresh)));
  refresh();
  const explanation = [
    `In ${audit.saving_basis} bytes. A choice shows what it would add to the counted savings. Tick it to see the total.`,
    ...audit.saving_notes,
  ];
  return [panel("Ways to save", explanation.join(" "), h("ol.entries.levers", levers)), assetSavingsPanel(), total];
}

/** Where choices claim the same bytes, each takes its share of what the others leave. */
function tickedBytes() {
  const saved = ({ bytes, shares }) => bytes * (1 - [...ticked].reduce((kept, id) => kept * (1 - (shares[id] ?? 0)), 1));
  return Math.round(data.overlaps.reduce((sum, overlap) => sum + saved(overlap), 0));
}

function runningTotal() {
  const bytes = audit.saving_bytes + tickedBytes();
  const chosen = audit.savings.filter((saving) => ticked.has(saving.id) || (saving.optional && saving.planned));
  const takes = chosen.filter((saving) => !saving.by_hand).map(({ id }) => ` --take ${id}`);
  const doubt = chosen.some((saving) => !saving.verified) ? " Some of these figures are not verified." : "";
  return h(
    "section.panel",
    h(
      "p",
      { role: "status", "data-bytes": bytes },
      h("b", `${size(bytes)} saved`),
      `, ${percent(bytes / wholeGameBytes)} of the game, which would be ${size(wholeGameBytes - bytes)}.${doubt}`,
    ),
    h("pre", `cookweight audit PROJECT${takes.join("")} --plan plan.json`),
  );
}

function choiceBox(saving, boxes, refresh) {
  const isRuledOut = audit.savings.some((other) => other.counted && saving.excludes.includes(other.id));
  const onchange = (event) => {
    if (event.target.checked) {
      saving.excludes.forEach((rival) => ticked.delete(rival));
      ticked.add(saving.id);
    } else {
      ticked.delete(saving.id);
    }
    refresh();
  };
  const box = h("input", { type: "checkbox", value: saving.id, onchange });
  box.disabled = saving.counted || isRuledOut;
  box.checked = saving.counted;
  if (!box.disabled) boxes.set(saving.id, box);
  return box;
}

function leverItem(saving, box) {
  const view = VIEW_OF_SAVING[saving.id];
  return h(
    "li",
    h("div.spread", h("label", box, h("h3", saving.title)), h("span", savingFigure(saving))),
    savingBar(saving),
    h("p.quiet.small", h("code", saving.id), ` ${stateOf(saving)}`),
    h("p", saving.advice, view && [" ", h("a", { href: addressOf(view) }, "See them.")]),
    h("p", h("b", "Gives up: "), saving.gives_up),
    editsOf(saving),
  );
}

function stateOf({ counted: isCounted, optional, verified, by_hand: isByHand }) {
  const standing = isCounted ? (optional ? "Taken, and counted." : "Counted.") : "Your choice.";
  return [standing, !verified && "Its figure is not verified.", isByHand && "No plan can do it."].filter(Boolean).join(" ");
}

export function savingFigure({ bytes, low_bytes: low, high_bytes: high, measured }) {
  const guess = audit.download?.measured === false ? "predicted" : "estimated";
  let how = measured ? "measured" : guess;
  if (!measured && low < high) how = low === 0 ? "at most" : `${size(low)} to ${size(high)}, about`;
  return [h("span.quiet.small", `${how} `), h("b", size(bytes))];
}

export const savingBar = (saving) => bar([[saving.counted ? "own" : "unreached", saving.bytes]], audit.savings[0].bytes);

function editsOf({ edits }) {
  if (edits.length === 0) return null;
  const lines = h("pre", edits.map(({ file, text }) => `${file}: ${text}`).join("\n"));
  return edits.length <= EDITS_SHOWN ? lines : h("details", h("summary", `Its ${count(edits.length)} edits`), lines);
}
