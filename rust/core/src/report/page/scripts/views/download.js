// Where the download's bytes go.

import { bar, h, panel, rankedItem } from "../elements.js";
import { count, percent, size } from "../format.js";
import { audit } from "../model.js";

const LINES_NAMED = 4;
const PART_NAMES = {
  game: "The game's own assets",
  engine: "The engine's content",
  plugin: "Plugins",
  unnamed: "Packages with no name",
  shaders: "Shaders",
  overhead: "Indexes and other files",
  beside: "Beside the containers",
};

export function downloadPanel() {
  const { breakdown, notes } = audit.download;
  const item = ({ part, bytes }) => {
    const lines = breakdown.lines.filter((line) => line.part === part);
    const named = lines.slice(0, LINES_NAMED).map((line) => `${line.name} ${size(line.bytes)}`);
    const rest = lines.slice(LINES_NAMED);
    if (rest.length > 0) named.push(`${count(rest.length)} more ${size(rest.reduce((sum, line) => sum + line.bytes, 0))}`);
    return rankedItem(
      h("h3", PART_NAMES[part] ?? part),
      [h("span.quiet.small", `${percent(bytes / breakdown.total_bytes)} `), h("b", size(bytes))],
      bar([[part === "game" ? "own" : "shared", bytes]], breakdown.parts[0].bytes),
      h("p.quiet.small", named.join(" · ")),
    );
  };
  const assumptions = notes.map((note) => h("p.quiet.small", note));
  return panel("Where the bytes go", null, h("ol.ranking", breakdown.parts.map(item)), assumptions);
}
