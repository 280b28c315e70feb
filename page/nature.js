// What an element is, as its card shows it and lets the user correct it.

import { correctElement } from "./corrections.js";
import { button, h, select, toggle } from "./dom.js";

/** @typedef {import("./calls.js").Trait} Trait */

/** Most corrections are of a type, so the choice outlives the card. */
let ofType = true;

/** @param {boolean | null} flag @returns {string} */
const word = (flag) => (flag === null ? "" : flag ? "да" : "нет");

/** @param {number} element @param {import("./calls.js").Card} card @returns {import("./dom.js").Part} */
export function natureEditor(element, { nature, roles, makes }) {
  if (!nature) return null;
  const hasKin = nature.type_label !== null && nature.of_type > 1;
  const set = (/** @type {Trait} */ fact, /** @type {string} */ value) =>
    correctElement({ action: "nature", element, fact, value, of_type: hasKin && ofType });
  /** @type {(title: string, fact: Trait, control: HTMLElement, evidence?: string | null) => import("./dom.js").Part[]} */
  const field = (title, fact, control, evidence) => [
    h("label", "", title, control),
    nature.supplied?.split(" ").includes(fact)
      ? h(
          "p",
          "evidence",
          "Задано вами. ",
          button("Снова по модели", () => set(fact, ""), "quiet"),
        )
      : evidence && h("p", "evidence", evidence),
  ];
  /** @type {(title: string, fact: Trait, options: string[][], value: string, evidence?: string | null) => import("./dom.js").Part[]} */
  const choice = (title, fact, options, value, evidence) => {
    const all = value ? options : [["", "не определено"], ...options];
    return field(
      title,
      fact,
      select(title, all, value, (it) => set(fact, it)),
      evidence,
    );
  };

  const role = select("Роль", [], "", (it) => set("role", it));
  for (const family of new Set(roles.map((it) => it.family))) {
    const own = roles.filter((it) => it.family === family);
    const options = own.map(({ value, title }) =>
      h("option", { value, selected: value === nature.role }, title),
    );
    role.append(h("optgroup", { label: family ?? "" }, options));
  }
  const material = h("input", {
    value: nature.material ?? "",
    ariaLabel: "Материал",
    placeholder: "например, бетон B25",
    onchange: () => set("material", material.value),
  });
  return h(
    "section",
    { className: "editor nature", ariaLabel: "Что это" },
    h("h3", "", nature.is_inferred ? "Что это: определено программой" : "Что это"),
    hasKin &&
      toggle(
        `исправлять у всех элементов этого типа: ${nature.of_type}`,
        ofType,
        (it) => (ofType = it),
      ),
    field("Роль", "role", role, nature.role_evidence),
    choice(
      "Исполнение",
      "make",
      makes.map((it) => [it.value, it.title]),
      nature.make ?? "",
      nature.make_evidence,
    ),
    field("Материал", "material", material, nature.material_evidence),
    choice(
      "Положение",
      "external",
      [
        ["да", "Наружный"],
        ["нет", "Внутренний"],
      ],
      word(nature.is_external),
    ),
    choice(
      "Часть здания",
      "underground",
      [
        ["нет", "Надземная"],
        ["да", "Подземная"],
      ],
      word(nature.is_underground),
    ),
  );
}
