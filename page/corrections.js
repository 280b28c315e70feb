// The corrections of rooms and of elements, and what a new export has made of them.

import { call, link } from "./api.js";
import { button, h, load } from "./dom.js";
import { complain } from "./notices.js";
import { act, allSaved, change, project } from "./project.js";

/** @typedef {import("./calls.js").Correction} Correction */
/** @typedef {import("./calls.js").Corrections} Corrections */
/** @typedef {import("./calls.js").MadeCorrection} Made */
/**
 * What a screen can do with its corrections. With no `reassign`, nothing is chosen yet.
 * @typedef {{
 *   send: (action: { action: "drop", key: string | null } | { action: "accept" }) => unknown,
 *   reassign: ((key: string) => unknown) | false,
 *   howToChoose: string,
 *   show: (storey: number | null, element: number) => unknown,
 * }} Desk
 */

/**
 * The last correction, which may be made in alike places too until anything else is changed.
 * @type {{ correction: Correction, places: import("./calls.js").AlikePlaces, after: string } | undefined}
 */
let latest;

/** @param {Correction} correction @returns {Promise<void>} */
export const correct = (correction) => act("correct", correction);

/** A correction of rooms, to be offered for alike ones afterwards. @param {Correction} correction @returns {Promise<void>} */
export async function correctRooms(correction) {
  try {
    await allSaved();
    // Once it is made, its place is like no other.
    const places = await call("alike", correction);
    const { title, revision } = await change("correct", correction);
    if (title !== null && places.count) latest = { correction, places, after: revision };
  } catch (error) {
    complain(error);
  }
}

/** @returns {import("./dom.js").Child} */
export function repeatOffer() {
  if (!latest || latest.after !== project.state?.revision) return null;
  const { correction, places } = latest;
  // Made anew for all at once, it is one step to undo.
  const repeat = async () => {
    latest = undefined;
    await change("undo", {});
    await change("correct", { ...correction, everywhere: true }).catch((error) =>
      change("redo", {}).then(() => complain(error)),
    );
  };
  return h(
    "section",
    { className: "box offer", ariaLabel: "Такие же места" },
    h("p", "", `Таких же мест в доме: ${places.count}. Этажей с ними: ${places.storeys}.`),
    button("Повторить правку во всех", () => repeat().catch(complain), "primary"),
  );
}

/** @param {import("./calls.js").ElementCorrection} correction @returns {Promise<void>} */
export const correctElement = (correction) => act("correct-element", correction);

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

/** @param {Made} made @param {Desk} desk @returns {HTMLElement} */
function entry({ key, state, lacks, title, cause, storey, element }, { send, reassign, show }) {
  const toChosen = button(
    lacks === "unit" ? "Назначить выбранной квартире" : "Назначить выбранному",
    () => reassign && reassign(key),
  );
  toChosen.disabled = !reassign;
  return h(
    "li",
    "",
    h("p", "", title),
    cause && h("p", "muted", cause),
    state === "carried" && h("p", "muted", "Перенесена."),
    h(
      "p",
      "row wrapped",
      state === "lost" && lacks !== null && toChosen,
      element !== null && button("Показать", () => show(storey, element), "quiet"),
      button("Убрать правку", () => send({ action: "drop", key }), "quiet"),
    ),
  );
}

/** @param {Corrections} made @param {Desk} desk @returns {import("./dom.js").Child} */
export function madeCorrections(made, desk) {
  const inForce = made.holding + made.carried;
  const list = (/** @type {boolean} */ areLost) => {
    const own = made.listed.filter((it) => (it.state === "lost") === areLost);
    const rest = (areLost ? made.lost : inForce) - own.length;
    const entries = own.map((it) => entry(it, desk));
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
          h("p", "muted", `Чтобы назначить правку заново, сначала ${desk.howToChoose}.`),
          list(true),
        ],
        h(
          "p",
          "row",
          made.carried > 0 && button("Принять перенос", () => desk.send({ action: "accept" })),
          made.lost > 1 &&
            button("Убрать неприменённые", () => desk.send({ action: "drop", key: null })),
        ),
      ),
    inForce > 0 && all,
  ];
}

/** @param {Corrections} made @param {string} title @param {string} screen @param {string} opening @returns {import("./dom.js").Part} */
function notice(made, title, screen, opening) {
  const isAffected = made.carried + made.lost > 0;
  return (
    made.listed.length > 0 &&
    h(
      "section",
      isAffected ? "warning" : "box",
      h("h2", "", title),
      h("p", "", isAffected ? summary(made) : `Действуют все: ${made.holding}.`),
      h("a", { className: "button", href: link({ screen }) }, opening),
    )
  );
}

/** For the first screen, where a new export is dropped. @param {HTMLElement} root @returns {Promise<void>} */
export function correctionsNotice(root) {
  const both = Promise.all([call("corrections", {}), call("element-corrections", {})]);
  return load(root, both, ([ofRooms, ofElements]) => [
    notice(ofRooms, "Правки на планах", "floors", "Открыть планы"),
    notice(ofElements, "Правки элементов", "model", "Открыть модель"),
  ]);
}
