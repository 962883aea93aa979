// Builders for the page's elements. Strings only ever become text nodes, so no name can be markup.

import { count, folderOf, leafOf, size } from "./format.js";

/** `selector` is a tag with classes: `p.quiet.small`. Attributes are optional, and `on…` ones are listeners. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length > 0) element.className = classes.filter(Boolean).join(" ");
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "style") Object.entries(value).forEach((style) => element.style.setProperty(...style));
    else if (value !== undefined) element.setAttribute(name, value);
  }
  return fill(element, children);
}

/** Replaces an element's children. Arrays are flattened, and `false`, `null` and `undefined` are left out. */
export function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child !== false && child !== null && child !== undefined) element.append(child);
  }
  return element;
}

export function panel(title, explanation, ...children) {
  return h(
    "section.panel",
    h("hgroup", h("h2", title), explanation && (explanation.nodeType ? explanation : h("p", explanation))),
    children,
  );
}

/** `parts` are `[class, bytes]`. The whole width stands for `scale` bytes. */
export function bar(parts, scale, variant = "") {
  const segment = ([kind, bytes]) => h(`span.${kind}`, { style: { width: `${(100 * bytes) / scale}%` } });
  return h(`div.bar.${variant}`, { "aria-hidden": true }, parts.filter(([, bytes]) => bytes > 0).map(segment));
}

/** `items` are `[class, label, bytes]`, where bytes may be left out. */
export function legend(items) {
  const item = ([kind, label, bytes]) => h("li", h(`span.swatch.${kind}`), label, bytes >= 0 && h("b", size(bytes)));
  return h("ul.legend", items.map(item));
}

export const rankedItem = (label, figure, ...below) => h("li", h("div.spread", label, h("span", figure)), below);

export function pathLabel(path) {
  return h("span", { title: path }, leafOf(path), h("span.folder", folderOf(path)));
}

export function searchBox(label, value, onChange) {
  const oninput = (event) => onChange(event.target.value);
  return h("input", { type: "search", placeholder: label, "aria-label": label, spellcheck: false, value, oninput });
}

/** `options` are `[value, text]`. */
export function dropdown(label, options, chosen, onChange) {
  const element = h(
    "select",
    { "aria-label": label, onchange: () => onChange(element.value) },
    options.map(([value, text]) => h("option", { value }, text)),
  );
  element.value = chosen;
  return element;
}

export function toggle(label, onChange) {
  const onclick = () => {
    const isPressed = element.ariaPressed !== "true";
    element.ariaPressed = isPressed;
    onChange(isPressed);
  };
  const element = h("button", { type: "button", "aria-pressed": false, onclick }, label);
  return element;
}

/** Fills `list` with a page of `items` at a time, and returns it with the button that adds the next. */
export function paged(list, items, render, pageLength = 48) {
  const more = h("button.more", { type: "button" });
  const addPage = () => {
    const added = items.slice(list.childElementCount, list.childElementCount + pageLength).map(render);
    list.append(...added);
    more.textContent = `Show more (${count(items.length - list.childElementCount)} left)`;
    more.hidden = list.childElementCount === items.length;
    return added[0];
  };
  more.addEventListener("click", () => {
    const first = addPage();
    first.tabIndex = -1;
    first.focus();
  });
  addPage();
  return [list, more];
}
