// The corrections made on plans, and what a new export has made of them.

import { call, link } from "./api.js";
import { button, h, load } from "./dom.js";
import { act } from "./project.js";

/** @typedef {import("./calls.js").Corrections} Corrections */
/** @typedef {import("./calls.js").MadeCorrection} Made */
/** @typedef {(storey: number, element: number) => unknown} Show */

/** @param {import("./calls.js").Correction} correction @returns {Promise<void>} */
export const correct = (correction) => act("correct", correction);

/** The list stays open while the plan is drawn anew. */
let isOpen = false;

/** @param {Corrections} made @returns {string} */
function summary({ holding, carried, lost }) {
  const parts = [
    holding > 0 && `Действуют, как прежде: ${holding}.`,
    carried > 0 && `Перенесены на новую выгрузку по месту, номеру и названию: ${carried}.`,
    lost > 0 && `Не применены: ${lost}.`,
  ];
  return parts.filter(Boolean).join(" ");
}

/** @param {Made} made @param {number[]} rooms those chosen on the plan @param {Show} show @returns {HTMLElement} */
function entry({ key, state, lacks, title, cause, storey, element }, rooms, show) {
  const reassign = button(
    lacks === "room" ? "Назначить выбранному" : "Назначить выбранной квартире",
    () => correct({ action: "reassign", key, rooms }),
  );
  reassign.disabled = !rooms.length;
  return h(
    "li",
    "",
    h("p", "", title),
    cause && h("p", "muted", cause),
    state === "carried" && h("p", "muted", "Перенесена."),
    h(
      "p",
      "row",
      state === "lost" && reassign,
      storey !== null &&
        element !== null &&
        button("Показать", () => show(storey, element), "quiet"),
      button("Убрать правку", () => correct({ action: "drop", key }), "quiet"),
    ),
  );
}

/** @param {Corrections} made @param {import("./calls.js").Room[]} chosen @param {Show} show @returns {import("./dom.js").Child} */
export function madeCorrections(made, chosen, show) {
  const [rooms, inForce] = [chosen.map((it) => it.element), made.holding + made.carried];
  const list = (/** @type {boolean} */ areLost) => {
    const own = made.listed.filter((it) => (it.state === "lost") === areLost);
    const rest = (areLost ? made.lost : inForce) - own.length;
    const entries = own.map((it) => entry(it, rooms, show));
    return h("ul", "made", entries, rest > 0 && h("li", "muted", `И ещё: ${rest}.`));
  };
  const all = h("details", { open: isOpen, ontoggle: () => (isOpen = all.open) });
  all.append(h("summary", "", `Ваши правки: ${inForce}`), list(false));
  return [
    made.carried + made.lost > 0 &&
      h(
        "section",
        { className: "warning", ariaLabel: "Судьба правок" },
        h("p", "", h("b", "", "Ваши правки. "), summary(made)),
        made.lost > 0 && [
          h("p", "muted", "Чтобы назначить правку заново, сначала выберите помещение на плане."),
          list(true),
        ],
        h(
          "p",
          "row",
          made.carried > 0 && button("Принять перенос", () => correct({ action: "accept" })),
          made.lost > 1 &&
            button("Убрать неприменённые", () => correct({ action: "drop", key: null })),
        ),
      ),
    inForce > 0 && all,
  ];
}

/** For the first screen, where a new export is dropped. @param {HTMLElement} root @returns {Promise<void>} */
export function correctionsNotice(root) {
  return load(root, call("corrections", {}), (made) => {
    const isAffected = made.carried + made.lost > 0;
    return (
      made.listed.length > 0 &&
      h(
        "section",
        isAffected ? "warning" : "box",
        h("h2", "", "Правки на планах"),
        h("p", "", isAffected ? summary(made) : `Действуют все: ${made.holding}.`),
        h("a", { className: "button", href: link({ screen: "floors" }) }, "Открыть планы"),
      )
    );
  });
}
