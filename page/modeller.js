// Classes, property sets and GlobalIds stay folded until the user asks for them.

import { h } from "./dom.js";

/** @param {import("./dom.js").Child[]} children @returns {HTMLElement} */
export function forModeller(...children) {
  return h("details", "modeller", h("summary", "", "Для проектировщика"), ...children);
}
