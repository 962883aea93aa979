// The view and its filters live in the address, so that Back works and a colleague can be sent to the same place.

export function addressOf(view, state = {}) {
  const query = String(new URLSearchParams(Object.entries(state).filter(([, value]) => value)));
  return `#${view}${query && "?"}${query}`;
}

export function currentAddress() {
  const [view, query] = location.hash.slice(1).split("?");
  return { view, state: Object.fromEntries(new URLSearchParams(query)) };
}

export function go(view, state) {
  location.hash = addressOf(view, state);
}

/** Notes a change that the view has already shown, without a new step in the history. */
export function remember(view, state) {
  history.replaceState(null, "", addressOf(view, state));
}
