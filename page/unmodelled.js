// The built-in sets of works that nobody models, and the form of one such work.

import { amount, button, fill, h } from "./dom.js";
import { complain } from "./notices.js";
import { change } from "./project.js";
import { items, normSearch, ruleFor } from "./rule.js";

/** @typedef {import("./calls.js").UnmodelledWork} UnmodelledWork */
/** @typedef {import("./calls.js").StoredRule} StoredRule */

/** @param {string} text @returns {number} */
function numberOf(text) {
  return text.trim() ? Number(text.replace(",", ".")) : NaN;
}

/** @param {string} label @param {string} value @param {number[]} limits @returns {[HTMLElement, HTMLInputElement]} */
function numberField(label, value, [lowest, highest]) {
  const check = () => {
    const typed = numberOf(input.value);
    const range = `от ${amount(lowest, 3)} до ${amount(highest, 3)}`;
    input.setCustomValidity(typed >= lowest && typed <= highest ? "" : `Нужно число ${range}`);
  };
  const input = h("input", { value, inputMode: "decimal", oninput: check });
  check();
  return [h("label", "", label, input), input];
}

/** @param {UnmodelledWork} work @param {StoredRule | undefined} old @param {() => void} close @returns {HTMLElement} */
export function unmodelledForm(work, old, close) {
  const given = old ?? { ...ruleFor(""), set_name: work.set_name };
  const stated = (/** @type {string} */ title) =>
    items(given.pick)
      .map((it) => it.split("=").map((part) => part.trim()))
      .find(([name]) => name.toLowerCase() === title.toLowerCase())?.[1];
  const sizes = work.sizes.map((it) =>
    numberField(`${it.title}, ${it.about}`, stated(it.title) ?? amount(it.usual, 3), [
      it.lowest,
      it.highest,
    ]),
  );
  const factor = numberField("Коэффициент", String(given.factor ?? 1).replace(".", ","), [0, 100]);
  const name = h("input", { value: given.name ?? "", placeholder: work.name });
  const section = h("input", { value: given.section ?? "", placeholder: work.section });
  const [norms, codes] = [h("div", "row"), new Set(items(given.norms))];
  /** @returns {void} */
  const showNorms = () =>
    fill(
      norms,
      codes.size > 0 && "Нормы:",
      [...codes].map((it) => button(`${it} ×`, () => (codes.delete(it), showNorms()), "quiet")),
    );

  /** @param {import("./calls.js").WorkRule | undefined} rule @returns {Promise<void>} */
  const store = async (rule) => {
    form.inert = true;
    await change("change-rule", { old, rule }).then(close, complain);
    form.inert = false;
  };
  const save = () => {
    if (![...sizes, factor].every((it) => it[1].reportValidity())) return;
    const typed = work.sizes.map((it, at) => `${it.title} = ${sizes[at][1].value.trim()}`);
    const times = numberOf(factor[1].value);
    store({
      ...ruleFor([`Вне модели = ${work.title}`, ...typed].join("; ")),
      set_name: given.set_name,
      name: name.value.trim() || null,
      section: section.value.trim() || null,
      factor: times === 1 ? null : times,
      norms: [...codes].join("; ") || null,
    });
  };
  const form = h(
    "div",
    "",
    h("h2", "", work.name),
    h("p", "", `Оценка, в ${work.unit}. ${work.assumption}.`),
    sizes.map((it) => it[0]),
    h("label", "", "Наименование", name),
    h("div", "pairs", h("label", "", "Раздел", section), factor[0]),
    norms,
    normSearch(
      (code) => (codes.add(code), showNorms()),
      () => work.unit,
      false,
    ),
    h(
      "div",
      "row",
      button(old ? "Сохранить" : "Добавить в ведомость", save, "primary"),
      old && button("Убрать работу", () => store(undefined), "quiet"),
    ),
  );
  showNorms();
  return form;
}

/** @param {UnmodelledWork[]} works @param {(work: UnmodelledWork) => void} open @returns {import("./dom.js").Child[]} */
export function unmodelledList(works, open) {
  const entry = (/** @type {UnmodelledWork} */ it) =>
    button(it.row === null ? it.title : `✓ ${it.title}`, () => open(it));
  const sets = [...new Set(works.map((it) => it.set_name))];
  return [
    h("h2", "", "Работы, которых нет в модели"),
    h("p", "muted", "Их можно оценить по форме здания и проёмам. Они входят и в библиотеку."),
    ...sets.map((name) => h("div", "row", works.filter((it) => it.set_name === name).map(entry))),
  ];
}
