// A document's plans, one at a time. A sheet, such as an apartment's, can be had as a file of its own.

import { call } from "./api.js";
import { button, h, load, select } from "./dom.js";
import { plan } from "./plan.js";
import { save } from "./project.js";

/**
 * @param {import("./calls.js").Subject} subject @param {import("./calls.js").Outline} outline
 * @param {{ title: string }} chosen changed in place, so that it outlasts an update
 * @returns {HTMLElement[]}
 */
export function sheets(subject, { sheets: titles, has_sheets }, chosen) {
  const stage = h("div", "stage");
  let sheet = Math.max(0, titles.indexOf(chosen.title));
  const draw = () =>
    load(stage, call("sheet", { subject, sheet }), ({ drawing, lines }) =>
      drawing
        ? [h("p", "muted", lines.join(" · ")), plan(drawing, { view: [], pick: () => {} }).node]
        : h(
            "div",
            "scroll",
            lines.map((it) => h("p", "", it)),
          ),
    );
  const choose = (/** @type {string} */ at) => {
    [sheet, chosen.title] = [Number(at), titles[Number(at)]];
    draw();
  };
  draw();
  return [
    h(
      "div",
      "row",
      select(
        "Лист",
        titles.map((it, at) => [String(at), it]),
        String(sheet),
        choose,
      ),
      has_sheets &&
        button("PDF этого листа", () =>
          save("Подготовка листа", "download-sheet", { subject, sheet }),
        ),
    ),
    stage,
  ];
}
