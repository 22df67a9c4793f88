"use strict";
const captions = new Map(Object.entries(JSON.parse(document.getElementById("captions").textContent)));
const marks = new Map();
for (const mark of document.querySelectorAll("[data-element]")) {
  mark.setAttribute("tabindex", "0");
  marks.set(mark.dataset.element, [...(marks.get(mark.dataset.element) ?? []), mark]);
}

// An element stays lit until another is chosen, so that one can scroll to the other pictures.
let lit = [];
function light(event) {
  const element = event.target.closest?.("[data-element]")?.dataset.element;
  if (element === undefined) return;
  lit.forEach((mark) => mark.classList.remove("lit"));
  lit = marks.get(element);
  lit.forEach((mark) => mark.classList.add("lit"));
  document.getElementById("caption").textContent = captions.get(element) ?? element;
}
document.addEventListener("pointerover", light);
document.addEventListener("focusin", light);
