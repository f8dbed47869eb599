// The page is built from elements and text nodes, never from HTML, so nobody's words can become markup.

export const byId = (id) => document.getElementById(id);

/** el("p.small", {title: "…"}, "text", child). Attributes and children that are absent are left out. */
export function el(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter(Boolean));
  return node;
}

export function table(columns, rows) {
  const heads = columns.map((column) => el("th", { scope: "col" }, column));
  const body = [el("thead", {}, el("tr", {}, heads)), el("tbody", {}, rows)];
  return el("div.scroll", { tabindex: 0 }, el("table", {}, body));
}

export function showProblem(message) {
  byId("problem").textContent = message;
  byId("problem").hidden = !message;
}

/** An event handler whose failure is shown to the user. */
export function guarded(action) {
  return async (...details) => {
    try {
      await action(...details);
    } catch (error) {
      showProblem(error.message);
    }
  };
}
