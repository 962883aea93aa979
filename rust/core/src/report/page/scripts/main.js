// Shows the view that the address names, and handles the theme and the search key.

import { addressOf, currentAddress } from "./address.js";
import { drawer } from "./drawer.js";
import { fill, h } from "./elements.js";
import { count } from "./format.js";
import { assets, audit, data } from "./model.js";
import { assetsView, unreachedView } from "./views/assets.js";
import { duplicatesView, growthView, problemsView } from "./views/lists.js";
import { mapsView } from "./views/maps.js";
import { overviewView } from "./views/overview.js";
import { lodsView, texturesView } from "./views/proposals.js";
import { savingsView } from "./views/savings.js";

const VIEWS = [
  { name: "overview", title: "Overview", render: overviewView },
  { name: "savings", title: "Savings", render: savingsView, badge: audit.savings.length },
  { name: "maps", title: "Maps", render: mapsView, badge: audit.maps.length },
  { name: "assets", title: "Assets", render: assetsView },
  { name: "textures", title: "Textures", render: texturesView, badge: data.textures?.cards.length },
  { name: "lods", title: "LODs", render: lodsView, badge: data.meshes?.cards.length },
  { name: "duplicates", title: "Duplicates", render: duplicatesView, badge: audit.duplicates.length },
  {
    name: "unreached",
    title: "Unreached",
    render: unreachedView,
    badge: assets.users.filter((users) => !users).length,
  },
  audit.growth && { name: "growth", title: "Growth", render: growthView },
  { name: "problems", title: "Problems", render: problemsView, badge: data.problems.length + audit.violations.length },
].filter(Boolean);

const main = document.querySelector("main");
const tabs = VIEWS.map(({ name, title, badge }) =>
  h("a", { href: addressOf(name) }, title, badge > 0 && h("span.count", count(badge))),
);

function showView() {
  const { view: name, state } = currentAddress();
  const view = VIEWS.find((known) => known.name === name) ?? VIEWS[0];
  const isSameView = main.dataset.view === view.name;
  drawer.close();
  const hadFocus = main.contains(document.activeElement);
  tabs.forEach((tab, position) => (tab.ariaCurrent = VIEWS[position] === view ? "page" : null));
  fill(main, view.render(state));
  main.dataset.view = view.name;
  if (!isSameView) scrollTo(0, 0);
  // The focused element has just been replaced.
  if (hadFocus) ((isSameView && main.querySelector(".treemap button")) || main).focus({ preventScroll: true });
}

function focusSearch(event) {
  if (event.key !== "/" || drawer.open || event.target.matches('input[type="search"], select')) return;
  event.preventDefault();
  if (!main.querySelector('input[type="search"]')) {
    history.pushState(null, "", addressOf("assets"));
    showView();
  }
  main.querySelector('input[type="search"]').focus();
}

function startTheme() {
  const button = document.getElementById("theme");
  const system = matchMedia("(prefers-color-scheme: dark)");
  const setDark = (isDark) => {
    document.documentElement.dataset.theme = isDark ? "dark" : "light";
    button.textContent = isDark ? "Light theme" : "Dark theme";
  };
  system.addEventListener("change", () => setDark(system.matches));
  button.addEventListener("click", () => setDark(document.documentElement.dataset.theme !== "dark"));
  button.hidden = false;
  setDark(system.matches);
}

startTheme();
const isInTwoBases = audit.saving_basis !== audit.basis;
fill(document.getElementById("caption"), isInTwoBases && "Maps and assets: ", data.caption);
fill(document.querySelector("nav"), tabs);
addEventListener("hashchange", showView);
addEventListener("keydown", focusSearch);
showView();
