// Small helpers for the document. A string that passes through them stays text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
function byId(id, kind) {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`the page lacks #${id}`);
}

function button(/** @type {string} */ label, /** @type {() => void} */ press) {
  const made = element("button", "", label);
  made.type = "button";
  made.addEventListener("click", press);
  return made;
}

/** Lets the keyboard reach a box that may scroll. */
function scrollable(/** @type {HTMLElement} */ box, /** @type {string} */ label) {
  box.tabIndex = 0;
  box.setAttribute("role", "group");
  box.setAttribute("aria-label", label);
  return box;
}

/** An error or a warning. Its lines after the first keep their layout, since they may point at a place. */
function notice(/** @type {"error" | "warning"} */ kind, /** @type {string} */ text) {
  const [first, ...rest] = text.split("\n");
  const made = element("div", kind, element("p", "", element("strong", "", `${kind}: `), first));
  if (rest.length === 0) return made;
  const [before, carets = "", after = ""] = rest
    .join("\n")
    .replace(/^\n/, "")
    .split(/(?<=\n +)(\^+)(?=\n|$)/);
  const place = element("span", "", carets);
  const lines = element("pre", "", before, place, after);
  made.append(lines);
  // On a narrow screen the place may be far to the right.
  requestAnimationFrame(() => {
    if (carets) lines.scrollLeft = place.offsetLeft - lines.offsetLeft - lines.clientWidth / 2;
  });
  return made;
}
