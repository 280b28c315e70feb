// A schedule's charts. They are laid out by src/render/gantt.rs and styled by common.css, as in the report.

import { h } from "./dom.js";

/** @param {number} share @returns {string} */
const percent = (share) => `${100 * share}%`;

/** @template {HTMLElement} T @param {T} element @param {Partial<CSSStyleDeclaration>} style @returns {T} */
function styled(element, style) {
  Object.assign(element.style, style);
  return element;
}

/** @param {import("./calls.js").GanttBar | null} bar @returns {HTMLElement} */
function stripe(bar) {
  if (!bar) return styled(h("i"), { visibility: "hidden" });
  return styled(h("i", { role: "img", title: bar.title }), {
    background: bar.color,
    marginLeft: percent(bar.start),
    width: percent(bar.length),
  });
}

/** @param {[string, import("./calls.js").GanttLayout][]} charts with their titles @returns {HTMLElement} */
export function gantts(charts) {
  const drawn = charts.flatMap(([title, { legend, ticks, rows }]) => [
    h("h2", "", title),
    h(
      "div",
      "chart",
      h(
        "span",
        "legend",
        legend.flatMap(([background, meaning]) => [styled(h("i"), { background }), meaning]),
      ),
      h(
        "div",
        "months",
        ticks.map(([share, label]) => styled(h("small", "", label), { left: percent(share) })),
      ),
      rows.flatMap(([label, bars]) => {
        const dates = bars.flatMap((it) => (it ? h("small", "muted", it.title) : []));
        return [h("span", "", label), h("div", "task", bars.map(stripe), dates)];
      }),
    ),
  ]);
  return h("div", { className: "scroll gantt", tabIndex: 0, ariaLabel: "График" }, drawn);
}
