/**
 * Links the marks of each element below `root`: pointing at one lights them all, and shows its caption. Each picture is one
 * stop of the Tab key, and the arrow keys move within it.
 * @param {Element} root
 * @param {Record<string, string>} captions
 * @returns {() => void} to be called when more marks have come
 */
function linkElements(root, captions) {
  const marksIn = (/** @type {Element} */ part) =>
    /** @type {(HTMLElement | SVGElement)[]} */ ([...part.querySelectorAll("[data-element]")]);
  const markOf = (/** @type {Event} */ event) =>
    /** @type {HTMLElement | null} */ (/** @type {Element} */ (event.target).closest("[data-element]"));

  // An element stays lit until another is chosen, so that one can scroll to the other pictures.
  function light(/** @type {Event} */ event) {
    const element = markOf(event)?.dataset.element;
    if (element === undefined) return;
    for (const mark of marksIn(root)) mark.classList.toggle("lit", mark.dataset.element === element);
    document.getElementById("caption")?.replaceChildren(captions[element] ?? element);
  }

  function move(/** @type {Event} */ event) {
    const mark = markOf(event);
    const section = mark?.closest("section");
    if (!mark || !section) return;
    const marks = marksIn(section);
    const place = marks.indexOf(mark);
    const { key } = /** @type {KeyboardEvent} */ (event);
    const places = { ArrowLeft: place - 1, ArrowUp: place - 1, ArrowRight: place + 1, ArrowDown: place + 1 };
    const next = marks[{ ...places, Home: 0, End: marks.length - 1 }[key] ?? -1];
    if (!next) return;
    event.preventDefault();
    for (const other of marks) other.tabIndex = other === next ? 0 : -1;
    next.focus();
  }

  function addStops() {
    for (const section of root.querySelectorAll("section")) {
      for (const [place, mark] of marksIn(section).entries()) {
        if (mark.hasAttribute("tabindex")) break;
        mark.tabIndex = place === 0 ? 0 : -1;
        if (mark instanceof SVGElement) mark.setAttribute("role", "img");
        mark.setAttribute("aria-label", mark.dataset.element ?? "");
      }
    }
  }

  root.addEventListener("pointerover", light);
  root.addEventListener("focusin", light);
  root.addEventListener("keydown", move);
  addStops();
  return addStops;
}
