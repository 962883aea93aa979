// A sortable table that only makes elements for the rows in sight.

import { fill, h } from "./elements.js";

const ROW_HEIGHT = 34;
const ROWS_DRAWN = 24;
/** Browsers limit an element's height, so a longer list scrolls in proportion. */
const MAX_HEIGHT = 8_000_000;
const KEY_STEPS = { ArrowDown: 1, ArrowUp: -1, PageDown: 15, PageUp: -15, End: Infinity, Home: -Infinity };

let tablesMade = 0;

/**
 * A column has a `title`, a `cell(row)`, a `kind` of classes, and a `key(row)` if it sorts.
 * Rows start in descending order of the column titled `sortedBy`.
 */
export class Table {
  #id = `table-${tablesMade++}`;
  #options;
  #sort;
  #rows = [];
  #active = 0;
  #head = h("div.head", { role: "row", "aria-rowindex": 1 });
  #drawn = h("div.rows");
  #spacer = h("div.spacer", this.#drawn);
  #viewport = h("div.viewport", { role: "rowgroup", tabindex: 0 }, this.#spacer);
  #empty = h("p.empty", "Nothing matches.");

  constructor(options) {
    this.#options = options;
    this.#sort = { column: options.columns.find(({ title }) => title === options.sortedBy), direction: -1 };
    this.#viewport.ariaLabel = `${options.label}: arrow keys move, Enter opens`;
    this.#viewport.addEventListener("scroll", () => this.#draw());
    this.#viewport.addEventListener("keydown", (event) => this.#onKey(event));
    fill(
      this.#head,
      options.columns.map((column) => this.#heading(column)),
    );
    this.element = h(
      "div.table",
      { role: "grid", "aria-label": options.label },
      this.#head,
      this.#viewport,
      this.#empty,
    );
    this.element.style.setProperty("--row-height", `${ROW_HEIGHT}px`);
  }

  show(rows) {
    const { column, direction } = this.#sort;
    const keys = rows.map(column.key);
    const order = Array.from(rows.keys());
    order.sort((a, b) => direction * (Number(keys[a] > keys[b]) - Number(keys[a] < keys[b])));
    this.#rows = order.map((position) => rows[position]);
    this.#options.columns.forEach((other, position) => {
      const word = direction > 0 ? "ascending" : "descending";
      this.#head.children[position].ariaSort = other === column ? word : null;
    });
    this.element.ariaRowCount = rows.length + 1;
    this.#empty.hidden = rows.length > 0;
    this.#viewport.hidden = rows.length === 0;
    this.#spacer.style.height = `${Math.min(MAX_HEIGHT, rows.length * ROW_HEIGHT)}px`;
    this.#active = 0;
    this.#viewport.scrollTop = 0;
    this.#draw();
    return this;
  }

  #heading(column) {
    const onclick = () => {
      const first = column.kind?.includes("number") ? -1 : 1;
      this.#sort = { column, direction: this.#sort.column === column ? -this.#sort.direction : first };
      this.show(this.#rows);
    };
    const title = column.key ? h("button.link", { type: "button", onclick }, column.title) : column.title;
    return h(`div.cell.${column.kind ?? ""}`, { role: "columnheader", title: column.hint }, title);
  }

  /** Pixels of rows that pass for each pixel scrolled. */
  #pace() {
    const height = this.#rows.length * ROW_HEIGHT;
    const inSight = this.#viewport.clientHeight;
    return height > MAX_HEIGHT ? (height - inSight) / (MAX_HEIGHT - inSight) : 1;
  }

  #draw() {
    const offset = this.#viewport.scrollTop * this.#pace();
    const first = Math.max(0, Math.floor(offset / ROW_HEIGHT) - 2);
    this.#drawn.style.top = `${this.#viewport.scrollTop - offset + first * ROW_HEIGHT}px`;
    fill(
      this.#drawn,
      this.#rows.slice(first, first + ROWS_DRAWN).map((row, step) => this.#row(row, first + step)),
    );
    this.#viewport.setAttribute("aria-activedescendant", `${this.#id}-${this.#active}`);
  }

  #row(row, position) {
    const { columns, isChosen } = this.#options;
    const classes = `${position === this.#active ? "active" : ""}.${isChosen?.(row) ? "chosen" : ""}`;
    const onclick = () => this.#open(position);
    return h(
      `div.${classes}`,
      { role: "row", id: `${this.#id}-${position}`, "aria-rowindex": position + 2, onclick },
      columns.map((column) => h(`div.cell.${column.kind ?? ""}`, { role: "gridcell" }, column.cell(row))),
    );
  }

  #open(position) {
    this.#active = position;
    this.#options.onOpen(this.#rows[position]);
    this.#draw();
  }

  #onKey(event) {
    if (event.key === "Enter") this.#open(this.#active);
    else if (event.key in KEY_STEPS) this.#moveTo(this.#active + KEY_STEPS[event.key]);
    else return;
    event.preventDefault();
  }

  #moveTo(position) {
    this.#active = Math.max(0, Math.min(this.#rows.length - 1, position));
    const top = this.#active * ROW_HEIGHT;
    const offset = this.#viewport.scrollTop * this.#pace();
    const wanted = Math.max(Math.min(offset, top), top + ROW_HEIGHT - this.#viewport.clientHeight);
    this.#viewport.scrollTop = wanted / this.#pace();
    this.#draw();
  }
}

export function numberColumn(title, key, format, { kind = "", hint } = {}) {
  return { title, key, cell: (row) => format(key(row)), kind: `number.${kind}`, hint };
}
